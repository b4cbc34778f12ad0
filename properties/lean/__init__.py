"""The tie between the Python and the definitions that Lean's theorems are about."""
