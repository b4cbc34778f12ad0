"""The theorems of the monadic weaver."""
