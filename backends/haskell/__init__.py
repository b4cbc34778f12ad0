"""The Haskell back end: aspect-free code as one module, and the engine that builds it with GHC."""
