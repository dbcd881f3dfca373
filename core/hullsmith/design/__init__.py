"""What a designer may state, and the checks on what was stated."""
