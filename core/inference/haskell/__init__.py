"""What a Haskell module has beyond a script: imports and exports, kinds, records, classes and instances."""
