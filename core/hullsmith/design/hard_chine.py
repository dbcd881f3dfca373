"""The `[form]` table of the hard-chine method, and its types of boat."""

from __future__ import annotations

from dataclasses import dataclass

from hullsmith.design.parameter import Parameter
from hullsmith.units import DEGREES, LENGTH, RATIO

BOW_STATION = 0.8  # of Lpp: where `deadrise_bow` is measured


@dataclass(frozen=True)
class Boat:
    deadrise: float
    warp: float  # the deadrise at the transom, of that at midships
    chine_flat: float  # of the beam
    chine_at_stem: float  # of the depth
    transom_chine_beam: float  # of the chine beam
    keel_rise: float  # of the draft
    stem_rake: float
    transom_rake: float
    side_flare: float
    bow_flare: float
    sheer_forward: float  # of the depth


BOATS = {
    "planing": Boat(19, 0.88, 0.03, 0.68, 0.96, 0.0, 42, 12, 10, 0.5, 0.14),
    "workboat": Boat(15, 0.55, 0.0, 0.68, 0.88, 0.55, 25, 6, 6, 0.4, 0.3),
    "skiff": Boat(0, 0, 0.0, 0.22, 0.82, 0.55, 25, 12, 16, 0.0, 0.25),
}
BY_TYPE, TUNED = "from the preset", "from the preset, or tuned"

# fmt: off
FORM = (
    Parameter("preset", "The type of boat, which sets the defaults of the rest", "planing",
              choices=(*BOATS,)),
    Parameter("deadrise", "Deadrise at midships; 0 with no other gives a flat bottom",
              TUNED, DEGREES, 0, 45),
    Parameter("deadrise_transom", "Deadrise at the transom", "follows deadrise", DEGREES, 0, 45),
    Parameter("deadrise_bow", f"Deadrise at {BOW_STATION:g} of Lpp", "free", DEGREES, 0, 70),
    Parameter("chine_beam", "Breadth over the chines at midships; another way to state side_flare",
              "from side_flare", LENGTH, 0.4, 1, "beam"),
    Parameter("transom_chine_beam", "Breadth over the chines at the transom",
              TUNED, LENGTH, 0.3, 1, "beam"),
    Parameter("chine_height", "Height of the chine at midships; another way to state deadrise",
              "from deadrise", LENGTH, 0, 0.8, "depth"),
    Parameter("chine_height_bow", "Height at which the chine meets the stem",
              BY_TYPE, LENGTH, 0.02, 0.95, "depth"),
    Parameter("chine_flat", "Width of the level flat inside each chine; 0 for none",
              BY_TYPE, LENGTH, 0, 0.12, "beam"),
    Parameter("keel_rise", "Height of the keel at the transom", TUNED, LENGTH, 0, 1.3, "draft"),
    Parameter("stem_rake", "Forward lean of the stem from the vertical", BY_TYPE, DEGREES, 0, 60),
    Parameter("transom_rake", "Aft lean of the transom from the vertical",
              BY_TYPE, DEGREES, -30, 30),
    Parameter("side_flare", "Outward lean of the side at midships", BY_TYPE, DEGREES, 0, 40),
    Parameter("bow_flare", "Hollow flare of the bow, from straight (0) to strong (1)",
              BY_TYPE, RATIO, 0, 1),
    Parameter("sheer_forward", "Rise of the deck from midships to the stem head",
              BY_TYPE, LENGTH, 0, 1, "depth"),
    Parameter("sheer_aft", "Rise of the deck from midships to the transom",
              "0", LENGTH, -0.3, 0.5, "depth"),
)
# fmt: on
