"""Lines and pictures of a `Hull`."""
