"""A monadic aspect weaver for Python, after Monascheme (Figueroa, Tanter and Tabareau, FOAL 2012)."""
