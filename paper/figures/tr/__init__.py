"""The examples of TR, and of SAS, its short form. Those that SCP repeats are with SCP."""
