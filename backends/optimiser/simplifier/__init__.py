"""The rewrites that only unfold definitions or move bindings, and so keep the order of evaluation."""
