"""The theorems of PolyAML and F_A, and the generators of their programs."""
