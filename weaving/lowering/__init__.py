"""From woven code to aspect-free code: pruning, chain expansion, representations and erasure."""
