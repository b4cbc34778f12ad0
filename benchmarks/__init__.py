"""Benchmarks on pytest-benchmark, and the report that sets their ratios beside the targets."""
