"""The theorems of MinAML and the λ2-calculus."""
