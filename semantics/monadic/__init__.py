"""The evaluator for monadic code."""
