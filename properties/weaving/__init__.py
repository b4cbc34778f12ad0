"""The theorems about static weaving."""
