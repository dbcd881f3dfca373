"""Tables of offsets, as people write them, read into sections."""
