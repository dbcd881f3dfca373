"""From a design to a hull: one module or package for each method."""
