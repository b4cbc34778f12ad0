"""Rules of the papers that are wrong as printed, each with a program that shows it."""
