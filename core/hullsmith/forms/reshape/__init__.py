"""Reshaping any surface hull. Each function gives a new hull, closed and symmetric."""
