"""Syntax, types, inference, the explicitly typed term language and its checker."""
