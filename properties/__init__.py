"""The papers' theorems, tested on generated programs."""
