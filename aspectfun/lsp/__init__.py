"""The language server. `server` speaks the protocol, and the other modules answer in plain Python."""
