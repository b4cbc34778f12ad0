"""What Z3 proves for all cases, each with a wrong twin that must have a model."""
