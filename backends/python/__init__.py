"""The Python back end: expanded programs become Python functions."""
