"""Control-flow pointcuts: their conditions, and the stack that compiled code passes."""
