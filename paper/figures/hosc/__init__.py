"""The examples of HOSC, and of PEPM, its earlier form."""
