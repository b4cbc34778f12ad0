"""Certificates for `aspectfun-check`, the checker that `lean/` proves sound. `lean/README.md` has their format."""
