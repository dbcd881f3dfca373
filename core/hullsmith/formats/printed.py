"""A sheet as PDF or PNG, through matplotlib."""

from __future__ import annotations

import io
import logging
import warnings
from typing import Any

from hullsmith.drawing.sheet import Sheet
from hullsmith.optional import require

POINTS = 72 / 25.4  # a millimetre
PNG_WIDTH = 2800
ALIGN = {0: "left", 0.5: "center", 1: "right"}
# DejaVu Sans comes with matplotlib. Any of the others that is installed supplies what it lacks.
FONTS = ("DejaVu Sans", "Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")


def printed(sheet: Sheet, kind: str) -> bytes:
    def module(name: str) -> Any:
        return require(f"matplotlib.{name}", f"A {kind.upper()} drawing")

    figure = module("figure").Figure((sheet.width / 25.4, sheet.height / 25.4))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    for (left, bottom, width, height), pixels in sheet.pictures:
        axes.imshow(pixels, extent=(left, left + width, bottom, bottom + height), aspect="auto")
    for pen, lines in sheet.by_pen().items():
        style = {"colors": pen.colour, "linestyles": "--" if pen.dashed else "-", "zorder": 2}
        drawn = module("collections").LineCollection(lines, linewidths=pen.width * POINTS, **style)
        axes.add_collection(drawn, autolim=False)
    installed = {font.name for font in module("font_manager").fontManager.ttflist}
    halo = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}
    for label in sheet.labels:
        axes.text(
            label.x,
            label.baseline,
            label.text,
            size=label.size * POINTS,
            color=label.colour,
            ha=ALIGN[label.anchor],
            family=[font for font in FONTS if font in installed],
            bbox=halo if label.haloed else None,
            parse_math=False,
            usetex=False,
        )
    axes.set(xlim=(0, sheet.width), ylim=(0, sheet.height))
    metadata = {"Title": sheet.title, **({"CreationDate": None} if kind == "pdf" else {})}
    settings = {"pdf.fonttype": 42, "savefig.bbox": None, "path.simplify": False}
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    content = io.BytesIO()
    with warnings.catch_warnings(), module("style").context(["default", settings]):
        warnings.filterwarnings("ignore", "Glyph .* missing")  # it is drawn as a box
        figure.savefig(content, format=kind, dpi=PNG_WIDTH / sheet.width * 25.4, metadata=metadata)
    return content.getvalue()
