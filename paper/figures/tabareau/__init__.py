"""The examples of Tabareau."""
