"""Scope checking, type inference and elaboration of the parsed tree to EA."""
