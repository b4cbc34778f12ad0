"""Haskell from the optimiser's language, with effects in direct style. GHC only generates the code."""
