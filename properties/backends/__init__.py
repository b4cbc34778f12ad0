"""The back ends give the outcome that the semantics of EA defines."""
