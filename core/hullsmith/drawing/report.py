"""One HTML file that holds everything, and fetches nothing. A new analysis adds a section."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape
from importlib import resources

from hullsmith import __version__
from hullsmith.analysis.fairness import fairness
from hullsmith.analysis.hydrostatics import hydrostatic_table, hydrostatics
from hullsmith.analysis.quantities import filled_quantities
from hullsmith.drawing import curvature_plots, plots
from hullsmith.drawing.numerals import figure, numerals
from hullsmith.drawing.sheet import Sheet, printable
from hullsmith.drawing.svg import data_url, svg
from hullsmith.drawing.title_block import particulars
from hullsmith.forms.targets import check_targets, stated_kg
from hullsmith.geometry.hull import Hull
from hullsmith.units import LENGTH

TABLES = (
    "draft volume displacement lcb kb waterplane_area lcf wetted_area tpc mct",
    "draft bmt kmt bml kml lwl bwl cb cm cp cwp",
)
POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


@dataclass(frozen=True)
class Subject:
    """The hull, with the two drawings that `build` also writes by themselves."""

    hull: Hull
    picture: bytes
    lines: Sheet


def report(subject: Subject) -> bytes:
    hull = subject.hull
    filled = {title: body for title, section in SECTIONS.items() if (body := section(subject))}
    style = resources.files(__package__).joinpath("report.css").read_text("utf-8")
    links = "".join(f'<a href="#s{k}">{title}</a>' for k, title in enumerate(filled))
    sections = "\n".join(
        f'<section id="s{k}"><h2>{title}</h2>\n{body}</section>'
        for k, (title, body) in enumerate(filled.items())
    )
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>{_text(hull.name)}</title>
<style>{style}</style></head><body>
<header><h1>{_text(hull.name)}</h1>
<p>Hull report, by Hullsmith {__version__}. x is forward, y to port and z up.</p>
<nav>{links}</nav></header>
{sections}
</body></html>
""".encode()


def _text(text: str) -> str:
    return escape(printable(text), quote=False)


def _table(head: Sequence[str], rows: Iterable[Sequence[str]], kind: str) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{_text(cell)}</{tag}>' for cell in cells)}</tr>"

    heading = f"<thead>{row(head, 'th')}</thead>" if head else ""
    body = "\n".join(row(cells, "td") for cells in rows)
    return f'<div class="scroll"><table class="{kind}">{heading}<tbody>{body}</tbody></table></div>'


def _listing(results: Sequence[object], units: str) -> str:
    rows = (
        (q.symbol, figure(q.of(result, units)), q.unit.label(units), q.meaning)
        for result in results
        for q in filled_quantities([result])
    )
    return _table((), rows, "listing")


def _drawing(sheet: Sheet, description: str) -> str:
    return f'<img alt="{description}" src="{data_url(svg(sheet), "image/svg+xml")}">'


def _method(text: str) -> str:
    return f'<p class="method"><b>Method.</b> {_text(text)}</p>'


def _items(sentences: Iterable[str]) -> str:
    items = "".join(f"<li>{_text(sentence)}</li>" for sentence in dict.fromkeys(sentences))
    return items and f"<ul>{items}</ul>"


def _warnings(subject: Subject) -> str:
    found = _items(subject.hull.warnings + hydrostatics(subject.hull).warnings)
    return found and f'<div class="warnings">{found}</div>'


def _the_hull(subject: Subject) -> str:
    hull = subject.hull
    figures = "".join(
        f"<div><dt>{name}</dt><dd>{value} {unit}</dd></div>"
        for name, value, unit in particulars(hull)
    )
    made_of = (
        f"The hull is a closed solid of {len(hull.faces)} NURBS faces."
        if hull.mesh is None
        else f"The hull is a closed mesh of {len(hull.mesh.triangles):,} triangles."
    )
    picture = f'<img alt="Shaded views" src="{data_url(subject.picture, "image/png")}">'
    return f"<dl>{figures}</dl>{picture}{_method(made_of)}{_items(hull.notes)}"


def _targets(subject: Subject) -> str:
    units, rows = subject.hull.units, []
    for r in check_targets(subject.hull):
        figures = numerals([r.wanted / r.unit.factor(units), r.achieved / r.unit.factor(units)])
        rows.append((r.key, *figures, r.unit.label(units), "met" if r.met else "NOT MET"))
    method = _method("Each result is measured on the finished surface, at the design draft.")
    head = ("Target", "Wanted", "Achieved", "Unit", "")
    return _table(head, rows, "targets") + method if rows else ""


def _lines(subject: Subject) -> str:
    return _drawing(subject.lines, "Lines plan") + _method(
        "Each line is a plane cut through the hull itself. The scale holds for the drawing on its "
        "own sheet, not as it is reduced here."
    )


def _afloat(subject: Subject) -> str:
    hull = subject.hull
    row = hydrostatics(hull, kg=stated_kg(hull))
    return _listing([row], hull.units) + _method(
        f"Upright at a draft of {LENGTH.show(row.draft, hull.units)}, in water of {hull.density:g} "
        "kg/m³. By the divergence theorem each quantity is an integral over the wetted surface. "
        f"Coefficients are on {row.length_basis.capitalize()} and the waterline beam."
    )


def _against_draft(subject: Subject) -> str:
    hull, tables = subject.hull, []
    rows = hydrostatic_table(hull, kg=stated_kg(hull))
    declared = {q.key: q for q in filled_quantities(rows)}
    for keys in TABLES:
        shown = [declared[key] for key in keys.split() if key in declared]
        head = [f"{q.symbol} [{q.unit.label(hull.units)}]".removesuffix(" []") for q in shown]
        columns = [numerals([q.of(row, hull.units) for row in rows], 5) for q in shown]
        tables.append(_table(head, zip(*columns), "figures"))
    curves = _drawing(plots.hydrostatic_curves(hull, stated_kg(hull)), "Hydrostatic curves")
    method = _method("The same integrals at each draft, with no trim. The design draft is dashed.")
    return "".join(tables) + curves + method


def _sections(subject: Subject) -> str:
    return (
        _drawing(plots.form_plot(subject.hull), "Curves of form")
        + _drawing(plots.bonjean_plot(subject.hull), "Bonjean curves")
        + _method("Section areas follow from the cut of each station, by Green's theorem.")
    )


def _fairness(subject: Subject) -> str:
    hull = subject.hull
    source = (
        "Curvatures are those of the surface, from its two fundamental forms."
        if hull.mesh is None
        else "Curvatures are estimated from the angles between triangles, so the meshing shows."
    )
    return (
        _listing([fairness(hull)], hull.units)
        + _drawing(curvature_plots.curvature_map(hull), "Curvature maps")
        + _drawing(curvature_plots.comb_plot(hull), "Curvature combs")
        + _method(
            f"{source} An inflection counts once a line has turned back by 1°, and a knuckle is "
            "none. The longest teeth of a comb are shortened."
        )
    )


SECTIONS: dict[str, Callable[[Subject], str]] = {
    "Warnings": _warnings,
    "The hull": _the_hull,
    "Targets": _targets,
    "Lines plan": _lines,
    "Hydrostatics at the design draft": _afloat,
    "Hydrostatics against draft": _against_draft,
    "Sections": _sections,
    "Fairness": _fairness,
}
