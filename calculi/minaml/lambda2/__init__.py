"""The λ2-calculus (Tabareau §4): λ-terms, and aspects as 2-cells between them."""
