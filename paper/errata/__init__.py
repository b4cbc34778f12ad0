"""Where the papers are wrong as printed: each suspicion with a program that settles it, and its repair."""
