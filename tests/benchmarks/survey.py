"""The figures in docs/validation.md, which take too long for the tests: `make survey`."""

import sys
import tempfile
from collections import Counter
from pathlib import Path

import hullsmith
from hullsmith.analysis.quantities import as_row
from tests.checks import assert_sound_ship, file_figures, integration_errors, target_errors
from tests.fairness import inflections_by_end
from tests.hulls import SAMPLE_NAMES, SHIP_NAMES, generated, sample
from tests.random_designs import random_design
from tests.real_ships import PUBLISHED, likeness

DESIGNS = 500


def random_designs():
    built, worst, bends = 0, 0, Counter()
    for seed in range(DESIGNS):
        try:
            hull = generated(random_design(seed))
        except hullsmith.HullsmithError as error:
            print(f"  seed {seed}: {error}")
            continue
        assert_sound_ship(hull)
        errors = target_errors(hullsmith.design_of(hull), as_row(hullsmith.hydrostatics(hull)))
        built, worst = built + 1, max(worst, *errors.values())
        for family in inflections_by_end(hull):
            bends.update(family.ravel().tolist())
    print(f"  {built} of {DESIGNS} built; the worst miss is {worst:.3f} of its tolerance")
    print(f"  half lines, by their inflections: {dict(sorted(bends.items()))}")
    return built >= 0.99 * DESIGNS


def main():
    print("Random designs")
    enough = random_designs()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print("Targets on a mesh of the re-read .3dm: the worst miss, of its tolerance")
        for ship in SHIP_NAMES:
            design = hullsmith.design_of(sample(ship))
            hullsmith.save(sample(ship), folder / "hull.3dm")
            errors = target_errors(design, file_figures(folder / "hull.3dm", design, 24))
            bends = max(family.max() for family in inflections_by_end(sample(ship)))
            print(f"  {ship:<15} {max(errors.values()):.3f}; at most {bends} inflections")
        print("Against the real ships")
        for ship in PUBLISHED:
            figures = likeness(ship, folder)
            print(f"  {ship:<15}", ", ".join(f"{key} {v:.2%}" for key, v in figures.items()))
    print("Against a finer integration: the worst quantity")
    for ship in SAMPLE_NAMES:
        key, error = max(integration_errors(sample(ship)).items(), key=lambda item: item[1])
        print(f"  {ship:<15} {error:.1e} in {key}")
    return 0 if enough else 1


if __name__ == "__main__":
    sys.exit(main())
