"""The examples of Monascheme."""
