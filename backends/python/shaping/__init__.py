"""The passes that fit the optimiser's language to Python, before any of its syntax is made."""
