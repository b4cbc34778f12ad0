"""Matching types, and the two solvers that answer the weaver's questions: unification and Z3."""
