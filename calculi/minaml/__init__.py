"""MinAML with execution levels and exceptions (Tabareau, AOSD 2012), and its translation to the λ2-calculus."""
