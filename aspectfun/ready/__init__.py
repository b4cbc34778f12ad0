"""The ready aspects, a tracer and a profiler, and the reports that are made from their messages."""
