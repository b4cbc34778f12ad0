"""Each theorem of the papers, with its tests and its standing."""
