"""The papers' judgements: selection, predicates, release, weave and the side conditions."""
