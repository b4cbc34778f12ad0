"""Control-flow pointcuts: TR §6."""
