"""One lazy intermediate language, with its analyses and rewrites. It knows no target."""
