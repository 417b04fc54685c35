"""How people write answers, and what the marker says back.

These are tables so that the page can be handed the same ones. So every pattern here means the
same to Python and to JavaScript.
"""

import re
from math import degrees
from typing import NamedTuple

LONGEST, DEEPEST = 400, 30

# How far a formula may be out: enough for a constant rounded to three figures.
ROUNDING = 5e-3

SAYS = {
    "right": "Right.",
    "wrong": "Not yet. {0}",
    "follows": "That follows from your {0}. Mend ({1}) first.",
    "unanswered": "Not answered yet.",
    "long": f"That is too long to read: keep it within {LONGEST} characters.",
    "deep": "That is nested too deeply to read.",
    "open": "A bracket is open: close “{0}”.",
    "stray": "I cannot read “{0}” there.",
    "unfinished": "It stops too soon: something is missing at the end.",
    "arguments": "{0} takes {1} in its brackets.",
    "calculus": "Work out the integral or derivative, and give the result.",
    "unit": "The number is right, but check the unit.",
    "sign": "The size is right, but check the sign.",
    "turn": "That is the same direction, but give it from −180° to 180°.",
    "close": "That is close. Look for a small term left out, or a step rounded too soon.",
    "order": "The numbers are right, but in the other order.",
    "part right": "The {0} is right.",
    "part wrong": "For the {0}: {1}",
    "spare": "Write it with {0} alone, without {1}.",
    "unknown": "I do not know “{1}”: write it with {0} alone.",
    "partly": "That holds for some values, but not at {0}.",
    "square": "That is equal to it, but is not yet written as a perfect square.",
}
ORDINALS = "first", "second", "third", "fourth", "fifth", "sixth"

# Unicode's own tidying would turn x² into x2 and º into o, so these come before it.
BEFORE_UNICODE = [
    ("([⁺⁻]?[⁰¹²³⁴-⁹]+)", r"^\1 "),
    ("([₀-₉ₐ-ₜᵣ]+)", r"_\1"),
    (r"(\d+) ?([¼-¾⅐-⅞])", r"(\1+\2)"),
    ("([¼-¾⅐-⅞])", r"(\1)"),
    ("[º˚∘]", "°"),
]
_BRACED = r" ?\{((?:[^{}]|\{[^{}]*\})*)\}"
AFTER_UNICODE = [
    ("[\u200b-\u200f\ufeff$]", ""),
    (r"\^\{?(?:\\circ|o(?![a-z]))\}?", "°"),
    (r"\\(?:text|mathrm)\{([^{}]*)\}", r"\1"),
    (r"\\[dt]?frac ?(\d)(\d)", r"(\1/\2)"),
    *[(rf"\\[dt]?frac{_BRACED}{_BRACED}", r"((\1)/(\2))")] * 2,  # twice, for one within another
    (r"\\cdot|\\times|[×·⋅∗•]", "*"),
    (r"\\(?:left|right|[,;!])|\\|\b(?:sp|np|sympy|numpy|math)\.", " "),
    ("[‐-―−]", "-"),
    ("[÷⁄∕]", "/"),
    (r"\*\*", "^"),
    ("[′’‘]", "'"),
    ("''|[”“]", '"'),
    ("[≈≃~]", "="),
    (r"\s+", " "),
    (r"^ | $", ""),
    (r"[.,;]$", ""),
]

_DECIMAL = r"\d+(?:\.\d+)?"
_DEGREES = r"°|deg\.?|degs|degrees?"
_HOURS = "h|hrs?|hours?"
_MINUTES = "min(?:ute)?s?"
# "1,163" may be either, so a number is read both ways.
COMMAS = [
    [(r"(\d)\.(?=\d{3}(?:\.\d{3})*,\d)", r"\1"), (r"(\d),(?=\d)", r"\1.")],
    [(r"(\d),(?=(?:\d\d,)*\d{3}(?!\d))", r"\1")],
]
IN_NUMBERS = [
    # Words before a number, a remark after it, and the ways to say that it is a ratio.
    (r"\b(?:minus|negative) ", "-"),
    (r"^.*=|^[a-z ]+:|^[a-z_ ]*[>≥]", ""),
    (r"^ ?(?:(?!a?(?:rc)?(?:sin|cos|tan)|sec|co?t|csc|sqrt|exp|l[no]|pi |e |not )[a-z]+\.? )+", ""),
    (r" \([a-z ]{3,}\)$|^ ?[*x]|: ?1$|-? ?fold$", ""),
    (r"(\d) (?=\d{3}(?![\d/]))", r"\1"),
    (r"(\d) ?e ?([-+]?) ?(\d)", r"\1e\2\3"),
    (r"\^ ?[({]([-+]?\d+)[)}]", r"^\1 "),
    (r"(\d+) (\d+/\d+)", r"(\1+\2)"),
    (rf"(\d+) ?° ?(\d+) ?' ?({_DECIMAL}) ?\"", r"(\1+\2/60+\3/3600)°"),
    (rf"(\d+) ?(?:{_DEGREES}) ?({_DECIMAL}) ?(?:'|{_MINUTES}$)", r"(\1+\2/60)°"),
    (r"(\d+):(\d\d):(\d\d)$", r"(\1+\2/60+\3/3600) h"),
    (rf"(\d+) ?(?::|(?:{_HOURS})(?:,| and)?) ?({_DECIMAL}) ?(?:{_MINUTES}|m|h)?$", r"(\1+\2/60) h"),
    # A unit of angle inside a function's brackets.
    (rf"(\d) ?(?:{_DEGREES})(?= ?[-+*)])", r"\1°"),
    (r"([\d.]+) ?rad(?:ian)?s?(?= ?\))", r"(\1*180/π)°"),
    (r"([\d)]) ?x ?(?=[\d(])", r"\1*"),
    (r"^ | $", ""),
]
IN_LISTS = [(r"^(?:\D*= ?)?[\[({]([^\[\]()]*)[\])}]", r"\1")]
SEPARATORS = [";", ",? and |&", ", ", ",", r" (?=[-+]?\.?\d)"]
# Words after a formula, unless they offer a second one.
REMARK = r"[,;] (?!.*\b(?:or\b|sin(?!ce)|cos|tan))[^=+*/^()\d]*[a-z]{2}[^=+*/^()\d]*$"
CALCULUS = r"[∫∂]|integra|deriv|diff|\bint(?![a-z])|\bd ?/ ?d"

GREEK = {
    **dict(alpha="α", beta="β", gamma="γ", delta="δ", epsilon="ε", eta="η", theta="θ", pi="π"),
    **dict(rho="ρ", sigma="σ", tau="τ", phi="φ", psi="ψ", omega="ω", Gamma="Γ", ell="ℓ"),
}
_LOOK_ALIKES = {
    **{"φ": "|varphi|[Φø∅Ø]", "ω": "|Ω", "δ": "|[Δẟ]", "β": "|ß", "π": "|Π"},
    **{"ε": "|varepsilon|eps"},
}
# These count only in a question that has the Greek letter, and not the Latin one.
_STAND_INS = {"ω": "w", "δ": "d", "β": "b", "γ": "g", "ℓ": "l"}
_LETTERS = {
    letter: f"{letter}|{name}{_LOOK_ALIKES.get(letter, '')}" for name, letter in GREEK.items()
}
FUNCTIONS = {
    **{name: name for name in ("sin", "cos", "sec", "exp", "abs", "max", "min")},
    **{f"a{name}": f"a(?:rc)?{name}" for name in ("sin", "cos", "tan", "tan2")},
    **dict(tan="tan|tg", cot="cotan|cot|ctg", csc="csc|cosec", sqrt="sqrt|√", log="log|ln"),
}


class Word(NamedTuple):
    pattern: str
    flags: str
    name: str


WORDS = [Word(pattern, "i", name) for name, pattern in (FUNCTIONS | _LETTERS).items()]


def written(name: str) -> str:
    """A SymPy symbol's name as the marker writes it: omega_s is ω_s."""
    stem, bar, subscript = re.sub(r"[\\{}]|^\\?var", "", name).partition("_")
    return GREEK.get(stem, stem) + bar + subscript


def spellings(symbols: list[str]) -> list[Word]:
    """The ways to type a question's own symbols. In a tie, the earlier wins."""
    patterns, stems = {}, [symbol.partition("_")[0].lower() for symbol in symbols]
    for symbol in symbols:
        stem, _, subscript = symbol.partition("_")
        latin = f"|{_STAND_INS[stem]}" if _STAND_INS.get(stem, stem.lower()) not in stems else ""
        pattern = f"(?:{_LETTERS.get(stem, re.escape(stem))}{latin})"
        if subscript:  # the s of "ωsin δ" is no subscript
            pattern += rf"(?:_\{{{subscript}\}}|(?:_|(?!sin|cos|tan|sec|sqrt|exp)){subscript})"
        patterns[symbol] = pattern
    own = [Word(pattern, flags, name) for flags in ("", "i") for name, pattern in patterns.items()]
    return [*own, Word("[x.]", "", "*")]


class Unit(NamedTuple):
    """A number in this unit is ``size × number + zero`` in a measure that its family shares."""

    pattern: str
    size: float
    name: str
    zero: float = 0


_AREA = r"(?:m ?\^?2|sq\.? ?m|m\.? ?sq|square met(?:re|er)s?)"
# It may be left out, as it often is in speech.
_PER_AREA = rf"(?: ?(?:/|per) ?\(?{_AREA}| ?[*.]? ?m ?\^?-2)?"
_PERIOD = r"(?: ?(?:[-/*.]|per|an?)? ?(?:d|day|yr|year|h|hr|hour)(?: ?\^?-1)?)?"
_EACH = " ?(?:/|per|an?)? ?"
_PERCENT = "%|per ?cent"
_CELSIUS = rf"(?:{_DEGREES})? ?(?:c|celsius)|{_DEGREES}"


def _family(units: dict[str, tuple[str, float]], per: str = "", after: str = "") -> list[Unit]:
    return [Unit(f"(?:{p}){after}", size, name + per) for name, (p, size) in units.items()]


_POWER = {"W": ("w|watts?", 1), "kW": ("kw|kilowatts?", 1e3), "MW": ("mw|megawatts?", 1e6)}
_ENERGY = {"J": ("j", 1), "kJ": ("kj", 1e3), "MJ": ("mj|megajoules?", 1e6), "GJ": ("gj", 1e9)}
_HEAT = {**_ENERGY, "Wh": ("wh", 3600), "kWh": ("kw ?h", 3.6e6), "MWh": ("mw ?h", 3.6e9)}
_FAMILIES = [
    _family({"°": (_DEGREES, 1), "radians": ("rads?|radians?", degrees(1))}),
    _family({"hours": (_HOURS, 1), "minutes": (_MINUTES, 1 / 60)}, "", "(?: (?:a|per) day)?"),
    _family({"": (r"times|x|\*|suns", 1), "%": (_PERCENT, 0.01)}),
    _family({"m": ("m|met(?:re|er)s?", 1), "cm": ("cm", 0.01), "mm": ("mm", 0.001)}),
    _family({"m²": (_AREA, 1)}),
    _family({"K": (f"k|kelvins?|{_CELSIUS}", 1)}),  # a difference of temperature
    [Unit(_CELSIUS, 1, "°C"), Unit("°? ?k|kelvins?", 1, "kelvins", -273.15)],
    _family(
        {
            "degrees an hour": (rf"(?:{_DEGREES})(?:{_EACH}(?:{_HOURS})(?:\^-1)?)?", 1),
            "degrees a minute": (rf"(?:{_DEGREES}){_EACH}{_MINUTES}(?:\^-1)?", 60),
            "degrees a second": (rf"(?:{_DEGREES}){_EACH}s(?:ec|econd)?(?:\^-1)?", 3600),
            "radians an hour": (rf"rad(?:ian)?s?{_EACH}(?:{_HOURS})(?:\^-1)?", degrees(1)),
        }
    ),
    _family({"collectors": ("collectors?|panels?", 1)}),
    _family(_POWER),
    _family(_POWER, "/m²", rf"{_PER_AREA} ?\)?"),
    _family(_HEAT, "", _PERIOD),
    _family(_HEAT, "/m²", rf"{_PERIOD}{_PER_AREA}{_PERIOD} ?\)?"),
]

# An azimuth in the words that the book uses for one.
BEARINGS = [
    Unit(f"(?:{_DEGREES})? ?{side[0]}(?:{side[1:]})? of {pole[0]}(?:{pole[1:]})?", size, "", zero)
    for side, pole, size, zero in [
        ("west", "south", 1, 0),
        ("east", "south", -1, 0),
        ("west", "north", -1, 180),
        ("east", "north", 1, -180),
    ]
]


def units_like(unit: str) -> list[Unit]:
    """The units that an answer may come in, with their sizes in the one asked for, itself first."""
    for family in _FAMILIES:
        for own in family:
            if own.name == unit:
                ordered = sorted(family, key=lambda other: other is not own)
                return [
                    one._replace(size=one.size / own.size, zero=(one.zero - own.zero) / own.size)
                    for one in ordered
                ]
    return [Unit(re.escape(unit.replace("²", "^2 ").strip()), 1, unit)]
