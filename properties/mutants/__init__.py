"""Seeded faults, and the runner that shows which theorem catches each."""
