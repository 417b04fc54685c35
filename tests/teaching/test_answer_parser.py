"""The notebook's parser and the page's, against expressions whose values are known."""

import json
import math
import random

import by_hand
import pytest
from posing import each_problem, printed, three_figures
from typed import TYPED, asked

from solarnb.teaching.exercises import mark_parts, question
from solarnb.teaching.exercises._language import spellings
from solarnb.teaching.exercises._marking import mark
from solarnb.teaching.exercises._parser import evaluate, parse, tidied
from solarnb.teaching.exercises.page import LANGUAGE, SCRIPTS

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
    for script in SCRIPTS:
        page.add_script_tag(path=script)
    page.evaluate("text => window.language = JSON.parse(text)", json.dumps(LANGUAGE))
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
        tries.append((asked(label), typed[:at] + extra + typed[at + rng.randrange(2) :]))
    on_page = page.evaluate(
        "tries => JSON.parse(tries).map(one => answerMarker(language).verdict(...one))",
        json.dumps([(task.scheme, text) for task, text in tries]),
    )
    for (task, text), said in zip(tries, on_page, strict=True):
        assert said == mark(task.scheme, text), text


@each_problem
def test_both_markers_carry_errors_forward_alike(page, label):
    rng, scripts = random.Random(label), []
    for version in question(label).versions * 3:
        tasks = [part.exercise for part in version.parts.values()]

        def spoil(i, answer, tasks=tasks):
            return answer - rng.choice([0, 0, 0.9, 3, 7]) * tasks[i].within

        answers = by_hand.SOLUTIONS[label](three_figures, spoil=spoil, **printed(version))
        forms = [
            [f"{x:.4g}"] * 5 + [f"{x:.3f}{task.unit}".replace(".", ","), "", "?", "0", "1/0"]
            for x, task in zip(answers, tasks, strict=True)
        ]
        scripts.append((version.schemes, [rng.choice(one) for one in forms]))
    on_page = page.evaluate(
        """scripts => JSON.parse(scripts).map(([schemes, texts]) =>
            answerMarker(language).verdicts(Object.values(schemes), texts))""",
        json.dumps(scripts),
    )
    said = [mark_parts(one, dict(zip(one, texts, strict=True))).values() for one, texts in scripts]
    assert on_page == [[verdict.message for verdict in script] for script in said]
    assert any(verdict.follows for script in said for verdict in script)
