"""Hypothesis strategies for AspectFun programs."""
