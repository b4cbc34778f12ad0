"""AspectFun as it is written: its tree, parser and printer."""
