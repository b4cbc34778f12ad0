"""Values and the meaning of each primitive, for every interpreter."""
