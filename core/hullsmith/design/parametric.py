"""The `[form]` table of the parametric method."""

from __future__ import annotations

from hullsmith.design.parameter import Parameter
from hullsmith.design.presets import PRESETS
from hullsmith.units import AREA, DEGREES, LENGTH, PERCENT, RATIO

BY_TYPE = "from the preset"
SECTION = "beam × draft"

# fmt: off
FORM = (
    Parameter("preset", "The type of ship, which sets the defaults of the rest",
              "a blend of the types of like proportions", choices=(*PRESETS,)),
    Parameter("parallel_length", "Length of the parallel middle body",
              "from cp", LENGTH, 0, 0.75, "lpp"),
    Parameter("parallel_centre_percent",
              "Its centre, or the largest section where there is none, forward of midships",
              "from cp and LCB", PERCENT, -15, 15),
    Parameter("bilge_radius", "Radius of the midship bilge; another way to state cm",
              "from cm", LENGTH, 0.002, 0.5, "beam"),
    Parameter("deadrise", "Rise of the floor at midships", "from cm", DEGREES, 0, 35),
    Parameter("side_flare", "Outward lean of the side at midships", "from cm", DEGREES, 0, 30),
    Parameter("fore_sections", "Sections of the entrance, from V (-1) to U (1)",
              BY_TYPE, RATIO, -1, 1),
    Parameter("aft_sections", "Sections of the run, from V (-1) to U (1)", BY_TYPE, RATIO, -1, 1),
    Parameter("entrance_angle", "Half angle of entrance of the design waterline",
              "follows the waterline's fullness", DEGREES, 3, 80),
    Parameter("stem_rake", "Forward lean of the stem from the vertical", BY_TYPE, DEGREES, 0, 60),
    Parameter("forefoot", "Length over which the keel curves up into the stem",
              BY_TYPE, LENGTH, 0.005, 0.3, "lpp"),
    Parameter("bow_flare", "Hollow flare of the bow, from none (0) to a full round deck (1)",
              BY_TYPE, RATIO, 0, 1),
    Parameter("bulb_area", "Section area of the bulb at the forward perpendicular; 0 for no bulb",
              BY_TYPE, AREA, 0, 0.25, SECTION),
    Parameter("bulb_length", "How far the bulb reaches ahead of the forward perpendicular",
              BY_TYPE, LENGTH, 0, 0.08, "lpp"),
    Parameter("bulb_height", "Height of the centre of the bulb's area",
              "about half the draft", LENGTH, 0.2, 0.7, "draft"),
    Parameter("overhang", "How far the transom lies abaft the aft perpendicular, at the waterline",
              BY_TYPE, LENGTH, 0, 0.2, "lpp"),
    Parameter("transom_immersion", "Depth of the transom's foot below the waterline; below 0, dry",
              BY_TYPE, LENGTH, -1, 0.9, "draft"),
    Parameter("transom_area", "Immersed area of the transom; 0 for a dry one",
              "follows transom_immersion", AREA, 0, 0.8, SECTION),
    Parameter("transom_beam", "Breadth of the transom at the deck",
              "from the preset and the waterplane", LENGTH, 0.15, 1.2, "beam"),
    Parameter("transom_waterline_beam", "Breadth of an immersed transom at the waterline",
              "free", LENGTH, 0.05, 1, "beam"),
    Parameter("transom_rake", "Aft lean of the transom from the vertical",
              BY_TYPE, DEGREES, -35, 35),
    Parameter("stern", "What lies under the run: a single screw's boss, a skeg, or nothing",
              BY_TYPE, choices=("boss", "skeg", "open")),
    Parameter("sternpost", "Aft end of the skeg, or of the hull above the boss, from the AP",
              BY_TYPE, LENGTH, 0, 0.25, "lpp"),
    Parameter("skeg_width", "Breadth of the skeg or boss just ahead of the sternpost",
              BY_TYPE, LENGTH, 0.005, 0.2, "beam"),
    Parameter("shaft_height", "Height of the centre of the boss",
              "just under half-way up the sternpost", LENGTH, 0.1, 0.55, "draft"),
    Parameter("sheer_forward", "Rise of the deck from midships to the stem head",
              BY_TYPE, LENGTH, -0.3, 1.5, "depth"),
    Parameter("sheer_aft", "Rise of the deck from midships to the transom",
              BY_TYPE, LENGTH, -0.3, 1, "depth"),
)
# fmt: on
