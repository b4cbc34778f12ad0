"""Recurrences for the cost of a run, solved with SymPy and compared with counts from runs."""
