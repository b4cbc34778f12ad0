"""The papers' worked examples: a folder for each paper, and in it a module with a `FIGURE` for each example."""
