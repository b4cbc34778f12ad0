"""How many mechanical mutations of the compiler and the semantics the theorems catch."""
