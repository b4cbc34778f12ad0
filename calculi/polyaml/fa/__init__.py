"""F_A, the explicitly typed core calculus that gives PolyAML its meaning (PolyAML §4)."""
