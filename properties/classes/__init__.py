"""The theorems on Haskell modules: classes, instances and advice with contexts."""
