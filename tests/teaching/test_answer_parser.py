"""The notebook's parser and the page's, against expressions whose values are known."""

import json
import math
import random
from pathlib import Path

import pytest
from typed import TYPED

from solarnb import publishing
from solarnb.publishing._boxes import tables
from solarnb.teaching.exercises import exercises
from solarnb.teaching.exercises._language import spellings
from solarnb.teaching.exercises._marking import mark
from solarnb.teaching.exercises._parser import evaluate, parse, tidied

AT = {"φ": 0.4, "δ": -0.3, "ω": 2.1, "ω_s": 1.3, "f": 1.7}
OWN = spellings(list(AT))
NAMES = {"φ": "phi", "δ": "delta", "ω": "omega", "ω_s": "omega_s", "f": "f"}


def expression(rng, depth):
    """A value, and its text in each style. Every text can stand as a factor."""
    kinds = ["symbol", "trig"] if depth == 0 else ["+", "-", "*", "/", "^", "root", "abs", "call"]
    kind, letter = rng.choice(kinds), rng.choice(list(AT))
    name, k, n = rng.choice(["sin", "cos", "tan"]), rng.choice([2, 3, 0.5]), rng.choice([2, 3])
    up = "²³"[n - 2]
    if kind == "symbol":
        tight = letter.replace("_", "")
        return k * AT[letter], f"({k}*{NAMES[letter]})", f"({k} {letter})", f"({k}{tight})"
    if kind == "trig":
        python = f"({name}({k}*{NAMES[letter]})**{n})"
        value = getattr(math, name)(k * AT[letter]) ** n
        return value, python, f"{name}{up}{k}{letter}", f"{name}^{n}({k}{NAMES[letter]})"
    (x, *a), (y, *b) = expression(rng, depth - 1), expression(rng, rng.randrange(depth))
    value, *forms = {
        "+": (x + y, "({} + {})", "[{} + {}]", "({}+{})"),
        "-": (-x - y, "(-{} - {})", "(−{} − {})", "(–{}–{})"),
        "*": (x * y, "({}*{})", "({} {})", "({}{})"),
        "/": (x / (2 + y * y), "({}/(2 + {}**2))", "({} ÷ (2 + ({})²))", "({}/(2+({})^2))"),
        "^": (-(x**n), f"(-{{}}**{n})", f"(−({{}}){up})", f"(-({{}})^{n})"),
        "root": (abs(x) ** 0.5, "sqrt(abs({}))", "√|({})|", "(abs({})^½)"),
        "abs": (abs(x) * k, f"(abs({{}})*{k})", f"({k}|{{}}|)", f"({k}×|{{}}|)"),
        "call": (math.atan(x), "atan({})", "tan⁻¹({})", "Arctan[{}]"),
    }[kind]
    return value, *(form.format(p, q) for form, p, q in zip(forms, a, b, strict=True))


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page()
    page.set_content(tables())
    for part in "parser", "marker":
        page.add_script_tag(
            path=Path(publishing.__file__).with_name("static") / f"answer-{part}.js"
        )
    page.evaluate("window.language = JSON.parse(document.scripts[0].textContent)")
    return page


def test_both_parsers_read_a_random_expression_in_any_style(page):
    rng = random.Random(0)
    cases = [expression(rng, rng.randrange(4)) for _ in range(300)]
    texts = [text for _, *styles in cases for text in styles]
    values = pytest.approx([value for value, *styles in cases for _ in styles], rel=1e-9)
    assert [float(evaluate(parse(tidied(text), OWN), AT)) for text in texts] == values
    read, shown = page.evaluate(
        """([texts, own, at]) => {
            const {parse, tidied, evaluate, written} = answerParser(language);
            const trees = texts.map(text => parse(tidied(text), own));
            const again = trees.map(tree => parse(tidied(written(tree)), own));
            return [trees, again].map(all => all.map(tree => evaluate(tree, at)));
        }""",
        json.loads(json.dumps([texts, OWN, AT])),
    )
    assert read == values
    assert shown == values, "the preview must mean what was read"


@pytest.mark.parametrize(
    "text, value",
    [("-2^2", -4), ("2^3^2", 512), ("2^-1", 0.5), ("8/4/2", 1), ("1-2-3", -4), ("1/2f", 0.85)]
    + [("1/f f", 1 / 1.7**2), ("√4 f", 3.4), ("|1-|-3||", 2), ("sin 30° f", 0.85)]
    + [("cosωsinδ", math.cos(2.1) * math.sin(-0.3)), ("sin ωs/2", math.sin(1.3) / 2)],
)
def test_what_binds_tighter(text, value):
    assert evaluate(parse(tidied(text), OWN), AT) == pytest.approx(value)


def test_both_markers_say_the_same_of_mistyped_answers(page):
    rng, tries = random.Random(1), []
    for label, typed, *_ in TYPED * 12:
        at = rng.randrange(len(typed) + 1)
        extra = rng.choice([*"()[]|+-*/^,.;:= 019eEx°'%²½√πφ_\\", "", "", "sin", " h"])
        tries.append((exercises()[label], typed[:at] + extra + typed[at + rng.randrange(2) :]))
    on_page = page.evaluate(
        "tries => JSON.parse(tries).map(one => answerMarker(language).verdict(...one))",
        json.dumps([(task.scheme, text) for task, text in tries]),
    )
    for (task, text), said in zip(tries, on_page, strict=True):
        assert said == mark(task, text), text
