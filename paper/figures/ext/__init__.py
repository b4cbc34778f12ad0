"""The examples of EXT."""
