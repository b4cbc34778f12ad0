"""The examples of PolyAML."""
