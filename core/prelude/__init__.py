"""The prelude: its text in AspectFun, and the cache that spares each run from inferring it."""
