"""Patches, the closed `Hull`, and what is integrated, sliced and meshed on them."""
