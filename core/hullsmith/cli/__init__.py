"""The command line. A command parses, calls the core and prints; it computes nothing."""
