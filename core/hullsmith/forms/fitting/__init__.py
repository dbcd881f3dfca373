"""From offsets, or from a mesh, to a fair B-spline hull."""
