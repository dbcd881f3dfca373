"""From the triangles in a stranger's file to a closed, outward mesh, or a refusal."""
