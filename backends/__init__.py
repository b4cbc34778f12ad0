"""Compilers from aspect-free code to Python and Haskell."""
