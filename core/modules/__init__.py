"""Programs made of Haskell modules: finding them, keeping them compiled, and linking them."""
