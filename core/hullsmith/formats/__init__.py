"""One module for each file format, behind one table keyed by suffix. Each works on bytes."""
