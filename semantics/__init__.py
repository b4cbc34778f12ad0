"""The definition of what a program means. It imports only `core`."""
