"""The examples of SCP."""
