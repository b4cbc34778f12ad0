"""Side effects made pure: A-normal form, the monadification schemes and their monads."""
