"""The cflow workloads, and what each analysis makes of them."""
