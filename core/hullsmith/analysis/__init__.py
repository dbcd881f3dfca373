"""Functions of a `Hull` that return frozen dataclasses."""
