"""An executable reference for typed, functional aspect-oriented programming."""
