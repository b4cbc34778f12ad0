"""The tracer and the profiler, on generated programs."""
