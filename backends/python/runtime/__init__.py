"""What compiled programs call. `emit` copies from these modules the definitions that a program needs."""
