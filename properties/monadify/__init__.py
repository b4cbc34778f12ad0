"""The theorems of HOSC and PEPM, and those that the full scheme, the cache and the machine need."""
