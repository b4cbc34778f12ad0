"""The theorems about the language and its definition."""
