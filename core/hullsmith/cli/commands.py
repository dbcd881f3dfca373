"""What each command does."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import hullsmith
from hullsmith.analysis.sections import ordinary_stations
from hullsmith.cli import figures, printing
from hullsmith.design.starter import design_text, starter_design
from hullsmith.errors import ConditionError, FileError
from hullsmith.formats.csv_table import results_csv
from hullsmith.formats.files import write_files
from hullsmith.formats.table import encoded

HEADLINE = ("displacement", "cb", "cp", "wetted_area", "kmt", "lwl")


@dataclass(frozen=True)
class Conditions:
    """The options of `hydrostatics`, as typed."""

    drafts: list[str]
    displacements: list[str]
    trim: str
    heel: str
    vcg: str | None
    density: float | None


def new(method: str, file: Path | None, preset: str | None) -> None:
    design = starter_design(method, preset)
    path = file or Path(f"{design.method}.toml")
    if path.suffix.lower() != ".toml":
        raise FileError(f"Cannot write {path}: a design file's name must end in .toml.")
    if path.exists():
        raise FileError(f"{path} exists already. Give another name, or delete it first.")
    write_files({path: design_text(design).encode()})
    print(f"Wrote {path}. Edit it, then run: hullsmith build {path} -o out")


def build(source: Path, folder: Path, as_json: bool) -> None:
    hull = hullsmith.load(source)
    kg = _stated_kg(hull)
    results, afloat = hullsmith.check_targets(hull), hullsmith.hydrostatics(hull, kg=kg)
    model, picture, table = (
        folder / f"{source.stem}{ending}" for ending in (".3dm", ".png", "-hydrostatics.csv")
    )
    check_output(source, model)
    contents = {path: encoded(hull, path) for path in (model, picture)}
    contents[table] = results_csv(hullsmith.hydrostatic_table(hull, kg=kg), hull.units)
    write_files(contents)

    warnings = _distinct(hull.warnings, afloat.warnings)
    if as_json:
        targets = [
            {"key": r.key, "wanted": r.wanted, "achieved": r.achieved, "met": r.met}
            for r in results
        ]
        files = [str(path) for path in contents]
        printing.print_json(hull.name, [afloat], warnings, targets=targets, files=files)
        return
    parts = [hull.name, printing.targets_text(results, hull.units) if results else ""]
    parts.append(printing.results_text([afloat], hull.units, HEADLINE))
    parts.append("\n".join(f"Wrote {path}" for path in contents))
    print("\n\n".join(filter(None, parts)))
    printing.print_warnings(warnings)


def hydrostatics(
    source: Path, asked: Conditions, sections: bool, output: Path | None, as_json: bool
) -> None:
    if asked.drafts and asked.displacements:
        raise ConditionError("Give --draft or --displacement, not both: each fixes the other.")
    if output is not None and output.suffix.lower() != ".csv":
        raise FileError(f"Cannot write {output}: the table's name must end in .csv.")
    drafts = figures.series("--draft", asked.drafts, figures.LENGTHS)
    weights = figures.series("--displacement", asked.displacements, figures.MASSES)
    hull = hullsmith.load(source)
    attitude: dict[str, Any] = {
        "trim": figures.trim_angle(asked.trim, hull.lpp),
        "heel": figures.figure("--heel", asked.heel, figures.ANGLES),
    }
    kg = (
        _stated_kg(hull)
        if asked.vcg is None
        else figures.figure("--vcg", asked.vcg, figures.LENGTHS)
    )
    options = {**attitude, "density": asked.density, "kg": kg}
    if drafts:
        try:
            rows = hullsmith.hydrostatic_table(hull, drafts, **options)
        except ConditionError as error:
            if hull.units == "m" or asked.drafts[0][-1:].isalpha():
                raise
            hint = f"A bare --draft is in metres; add {hull.units} for the design's unit."
            raise ConditionError(f"{error} {hint}") from None
    else:
        rows = [hullsmith.hydrostatics(hull, displacement=w, **options) for w in weights]
    rows = rows or [hullsmith.hydrostatics(hull, **options)]
    stations = ordinary_stations(hull)
    curves = [
        hullsmith.area_curve(hull, row.draft, stations=stations, **attitude)
        for row in (rows if sections else ())
    ]
    if output is not None:
        write_files({output: results_csv(rows, hull.units)})

    warnings = _distinct(hull.warnings, *(row.warnings for row in rows))
    if as_json:
        areas = {"stations": stations.tolist(), "section_areas": [c.areas.tolist() for c in curves]}
        printing.print_json(hull.name, rows, warnings, **(areas if sections else {}))
        return
    basis = rows[0].length_basis.capitalize()
    density = hull.density if asked.density is None else asked.density
    print(f"{hull.name}: water of {density:g} kg/m³, coefficients on {basis}\n")
    print(printing.results_text(rows, hull.units))
    if sections:
        print(f"\nImmersed section areas\n\n{printing.sections_text(curves, hull.units)}")
    printing.print_warnings(warnings)


def export(source: Path, output: Path, as_json: bool) -> None:
    hull = hullsmith.load(source)
    check_output(source, output)
    hullsmith.save(hull, output)
    if as_json:
        printing.print_json(hull.name, [], hull.warnings, files=[str(output)])
        return
    print(f"Wrote {output}, in {hull.units}")
    printing.print_warnings(hull.warnings)


def _stated_kg(hull: hullsmith.Hull) -> float | None:
    design = hullsmith.design_of(hull)
    return None if design is None else design.loading.get("vcg")


def check_output(source: Path, output: Path) -> None:
    if output.exists() and output.samefile(source):
        raise FileError(f"Cannot write {output}: it is the file being read. Give another name.")
    if output.exists() and output.suffix.lower() == ".toml":  # someone may have typed it
        raise FileError(f"{output} exists already. Give another name, or delete it first.")


def _distinct(*groups: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(warning for group in groups for warning in group))
