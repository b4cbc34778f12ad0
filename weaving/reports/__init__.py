"""What the weaver can say about its work: explanations, derivations and claims."""
