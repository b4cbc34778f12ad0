"""The papers' figures and errata, computed from the implementation."""
