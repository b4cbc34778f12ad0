"""Calls between Python and a program's functions, on ordinary Python values."""
