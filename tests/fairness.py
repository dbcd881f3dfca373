"""Ripples in a hull's lines, found without the package's own slicing."""

import numpy as np

from hullsmith.geometry.splines import divided

LEAST_TURN = np.radians(1)  # a bend counts once the line has turned this far


def contour(points, axis, level):
    """Where each column of a grid, keel to sheer, last rises through a level, or else NaN."""
    values = points[..., axis]
    rising = (values[:-1] < level) & (values[1:] >= level)
    row, column = len(rising) - 1 - rising[::-1].argmax(axis=0), np.arange(values.shape[1])
    low, high = values[row, column], values[row + 1, column]
    t = (level - low) / np.where(rising.any(axis=0), high - low, np.nan)
    return points[row, column] + t[:, None] * (points[row + 1, column] - points[row, column])


def inflections(line):
    """How often a plane polyline changes the way that it bends."""
    line = line[~np.isnan(line).any(axis=1)]
    headings = np.unwrap(np.arctan2(*np.diff(line, axis=0).T[::-1]))
    count, way, extreme = -1, 0, headings[0] if len(headings) else 0
    for heading in headings:
        if way * (heading - extreme) > 0:
            extreme = heading
        elif abs(heading - extreme) > LEAST_TURN:
            count, way, extreme = count + 1, np.sign(heading - extreme), heading
    return max(count, 0)


def inflections_by_end(hull):
    """For waterlines and for buttocks: the inflections of each, aft and forward of midships."""
    shell = hull.patches[0]
    points = shell.grid(divided(shell.knots_u, 60), divided(shell.knots_v, 6))
    split = np.searchsorted(points[-1, :, 0], hull.midships)
    families = (
        (2, hull.draft * np.array([0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1.0, 1.15]), [0, 1]),
        (1, hull.bounds[1, 1] * np.array([0.25, 0.4, 0.55, 0.7, 0.85]), [0, 2]),
    )
    return [
        np.array(
            [
                [
                    inflections(end)
                    for end in np.split(contour(points, axis, level)[:, plane], [split])
                ]
                for level in levels
            ]
        )
        for axis, levels, plane in families
    ]
