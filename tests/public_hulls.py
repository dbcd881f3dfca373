"""Other people's files: how to read each, a draft, and the volume measured independently."""

import hullsmith
from tests.places import opencascade, public_hull

SERIES_60 = {
    "stations": [0, 0.5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9.5, 10],
    "station_spacing": 12,
    "waterlines": [0, 0.075, 0.25, 0.5, 0.75, 1, 1.25, 1.5],
    "waterline_spacing": 6.4,
    "half_beam": 8,
}
# Options, draft, volume and tolerance.
PUBLIC = {
    "dtmb5415.stl": ({}, 6.15, 8386.5, 0.002),
    "kvlcc2_half.stl": ({}, 20.8, 311545, 0.005),
    "tanker246.gdf": ({}, 0, 92312, 0.002),
    "kcs.iges": ({"scale": 31.6, "bow": "-x"}, 0, 52050, 0.002),
    "series_60.iges": ({"bow": "-x"}, 0, 7690, 0.002),
    "hull160.3dm": ({"bow": "-x"}, 0, 18624, 0.002),
    "cartopper.csv": ({}, 6 * 0.0254, 11966 * 0.0254**3, 0.015),
    "s60_cb70.txt": (SERIES_60, 6.4, 0.699 * 120 * 16 * 6.4, 0.015),
    "cargo146_offsets.txt": ({"station_spacing": 7.3, "waterline_spacing": 1.5}, 9, 24569, 0.015),
    "secline.dat": ({}, 6, 8656.11, 0.015),
    "freeship_round_hull.txt": ({}, 2.5, 26.27, 0.015),
    "hull_30fr.gf": ({}, 6, 6363, 0.015),
}


def public(name):
    if name.endswith(".iges"):
        opencascade("IGESControl")
    return hullsmith.load(public_hull(name), **PUBLIC[name][0])


def volume_error(name):
    _, draft, volume, _ = PUBLIC[name]
    return hullsmith.hydrostatics(public(name), draft).volume / volume - 1
