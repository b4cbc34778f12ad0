"""Programs of modules in the whole of Haskell, judged by GHC and run on every engine."""
