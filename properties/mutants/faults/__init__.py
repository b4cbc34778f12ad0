"""The seeded faults: each module has `MUTANTS` for one area of the product."""
