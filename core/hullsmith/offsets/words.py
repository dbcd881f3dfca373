"""What labels mean, in English and Portuguese. They are matched in lower case without accents."""

from __future__ import annotations

import re

_MEANINGS = {
    "breadths": r"half.?(breadth|beam|width)s?|breadths?|widths?|(meias?|semi).?(bocas?|larguras?)",
    "heights": r"heights?|alturas?",
    "diagonal": r"diag(onals?|onais)?",
    "station": r"sta(?:tion)?s?|stn|st|frames?|sections?"
    r"|balizas?|bal|cavernas?|(?:esta|se)c(?:ao|oes)",
    "position": r"x|length|positions?|posicao|distance|distancia|longitudinal|comprimento",
    "waterline": r"[dl]?wl|w\.l|water.?lines?|la|l\.a"
    r"|linhas? d.{1,2}agua|linhas? de agua|z|drafts?|calados?",
    "buttock": r"butt(ock)?s?|bl|b|planos? do alto|linhas? do alto|pa|y",
    "sheer": r"sheer|gunwale|deck|rail|tosado|borda|conves",
    "chine": r"chines?|knuckles?|quinas?",
    "worked out": r"areas?|totals?|totais|sums?|soma|volumes?|moments?|momentos?|simpson|remarks?",
    "full breadths": r"full.?(breadth|beam|width)s|bocas (totais|inteiras)",
    "units": r"units?|unidades?|dimensions|dimensoes|offsets|cotas|all|todas",
    "keel": r"keel|rabbet|bottom|profile|fairbody|centre.?line|center.?line|quilha|fundo|perfil",
}
_PATTERNS = {
    name: re.compile(rf"(?<![a-z])(?:{words})(?![a-z])") for name, words in _MEANINGS.items()
}
FIGURE_WITH_UNIT = re.compile(r"\d[\d.,]* ?(?:[a-z]+\b|['\"])")
INITIAL = re.compile(r"(?<![a-z])(?<!in )(?<!em )(?<!: )[a-z]\.(?= ?[a-z])")  # as in M.V. Osprey
_SPACING = r"(\d+(?:-\d+-\d+|[.,]\d+)? ?(?:[a-z]+|['\"])?)(?![\w'\"]|[-.,]\d)"


def means(text: str, meaning: str) -> bool:
    return bool(_PATTERNS[meaning].search(text))


def meaning_of(text: str, *among: str) -> str | None:
    return next((meaning for meaning in among if means(text, meaning)), None)


def without(text: str, *meanings: str) -> str:
    for meaning in meanings:
        text = _PATTERNS[meaning].sub("", text)
    return text.strip()


def after(text: str, meaning: str) -> str:
    """What follows the word with this meaning, or else all of it."""
    return _PATTERNS[meaning].split(text)[-1]


def noted_spacing(notes: str, of: str) -> str | None:
    """The spacing that a note gives for the stations or the waterlines, as it is written."""
    unframed = re.sub(r"frames?|cavernas?", "-", notes)
    notes = unframed if means(unframed, of) else notes  # frames are stations only by themselves
    subject = rf"(?<![a-z])(?:{_MEANINGS[of]})(?![a-z])"
    found = (
        re.search(rf"{subject} (?:are |spaced |at )*{_SPACING} apart", notes)
        or re.search(
            rf"{subject} (?:spacing|interval|spaced|every|a cada)\W*(?:is |of |de )?{_SPACING}",
            notes,
        )
        or re.search(
            rf"(?:spacing|espacamento) (?:of |entre |d[ae]s? )?{subject}\W*(?:is |de )?{_SPACING}",
            notes,
        )
    )
    return None if found is None else found[1]


def first_station_is_forward(notes: str) -> bool:
    station = rf"(?:{_MEANINGS['station']})\.? ?[01]\b"
    forward = r"forward|fwd|fp|bow|stem|proa|vante"
    return bool(
        re.search(rf"{station}(?: is| at| the| na| a| e| fica| =|:)* ?(?:{forward})\b", notes)
    )
