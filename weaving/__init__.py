"""The static weaver: from EA to aspect-free code."""
