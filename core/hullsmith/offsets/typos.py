"""Offsets that lie off both the section and the line along the ship that pass through them.

A real feature, such as the turn of a bilge, shows in the stations on both sides. A slip of the pen
shows in one. So an offset is suspect if it stands off the curve through the same line's other
stations, and a typo if putting it on that curve also takes a kink out of its section.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from hullsmith.geometry.arrays import Floats
from hullsmith.offsets.sections import Offset, Section

LEAST_SLIP = 0.02  # of the half-beam
PLAIN = 4.0  # times the doubt of a prediction: so far off, it needs no kink to give it away
LEAST_GAIN = 0.6  # radians of kink, times how many doubts it is off
MOST_TYPOS = 20


@dataclass(frozen=True)
class Typo:
    offset: Offset
    mended: Offset
    where: str

    @property
    def distance(self) -> float:
        return abs(self.offset.y - self.mended.y) + abs(self.offset.z - self.mended.z)


def without_typos(sections: tuple[Section, ...]) -> tuple[tuple[Section, ...], list[Typo]]:
    """Mend the plainest, and look again, since a typo also casts doubt on its neighbours."""
    half_beam = float(np.median(np.sort([s.points[:, 0].max() for s in sections])[-3:]))
    typos: list[Typo] = []
    while len(typos) < MOST_TYPOS:
        suspects = [
            found for k in range(len(sections)) for found in _suspects(sections, k, half_beam)
        ]
        if not suspects:
            break
        _, index, typo = max(suspects, key=lambda found: found[0])
        typos.append(typo)
        offsets = (typo.mended if o is typo.offset else o for o in sections[index].offsets)
        section = replace(sections[index], offsets=tuple(sorted(offsets, key=lambda o: (o.z, o.y))))
        sections = (*sections[:index], section, *sections[index + 1 :])
    return sections, typos


def _suspects(
    sections: tuple[Section, ...], index: int, half_beam: float
) -> Iterator[tuple[float, int, Typo]]:
    """Each with how much fairer its section would be without it."""
    section = sections[index]
    if not any(offset.line for offset in section.offsets):
        return
    others = [sections[k] for k in np.argsort([abs(s.x - section.x) for s in sections])[1:7]]
    lines = [{offset.line: offset for offset in other.offsets} for other in others]
    for place, offset in enumerate(section.offsets):
        along = [(o.x, line[offset.line]) for o, line in zip(others, lines) if offset.line in line]
        if not offset.line or len(along) < 4:
            continue
        # A flat of bottom may end anywhere short of the bilge.
        on_flat = offset.z == section.offsets[0].z and offset.y <= section.points[place:, 0].min()
        x, points = np.array([at for at, _ in along]), np.array([(o.y, o.z) for _, o in along])
        for axis in (1,) if on_flat else (0, 1):
            miss, doubt = _off_curve(x - section.x, points[:, axis], (offset.y, offset.z)[axis])
            if abs(miss) < max(LEAST_SLIP * half_beam, doubt):
                continue
            mended = section.points
            mended[place, axis] -= miss
            gain = _roughness(section.points) - _roughness(mended)
            # The more doubtful the line, the plainer the kink must be. A chine boat's section,
            # or the end of any section, may show none.
            sure = abs(miss) / max(doubt, 0.01 * half_beam)
            inside = x.min() < section.x < x.max()
            plain = gain * min(sure, 4) > LEAST_GAIN or (inside and sure > PLAIN and gain > -0.05)
            if plain and mended[place, 0] >= 0 and (inside or len(mended) > 4):
                y, z = mended[place].tolist()
                typo = Typo(offset, replace(offset, y=y, z=z), offset.where.split(" and ")[-axis])
                yield gain + abs(miss) / half_beam, index, typo


def _off_curve(x: Floats, values: Floats, value: float) -> tuple[float, float]:
    """How far `value` at 0 is from the curve through the nearest others, and how sure that is."""

    def through(which: list[int]) -> float:
        at = x[which] / np.abs(x).max()
        return float(np.linalg.solve(np.vander(at, increasing=True), values[which])[0])

    cubic = through([0, 1, 2, 3])
    doubt = max(abs(through(which) - cubic) for which in ([0, 1, 2], [0, 1, 3]))
    if not x.min() < 0 < x.max():  # at the end of a line, where it may well turn sharply
        doubt = 2 * doubt + 0.3 * abs(values[0] - values[1])
    return value - cubic, doubt


def _roughness(points: Floats) -> float:
    """How much a section turns back on itself, in radians: 0 if it bends only one way."""
    steps = np.diff(points[np.lexsort(points.T)], axis=0)
    steps = steps[np.abs(steps).sum(axis=1) > 0]
    turns = np.diff(np.arctan2(steps[:, 1], steps[:, 0]))
    return float(np.abs(turns).sum() - abs(turns.sum()))
