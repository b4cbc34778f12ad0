"""The certificate of a weaving, which the checker in `lean/` reads. `lean/README.md` has the format."""
