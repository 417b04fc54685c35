"""Equations printed the way the lectures write them: sin φ sin δ, not sin(δ) sin(φ)."""

import re
from typing import Any

import sympy as sp
from IPython.display import display
from sympy.printing.latex import LatexPrinter

from .symbols import ANGLES, beta, omega, phi

_TRIG = sp.sin, sp.cos, sp.tan


def _place_in_product(factor: sp.Expr) -> tuple[int, int, str]:
    base = factor.as_base_exp()[0]
    if isinstance(factor, sp.exp):
        return 6, 0, str(factor)
    if not isinstance(base, _TRIG):
        if base.is_Atom:
            return int(not base.is_number) + (base in ANGLES), 0, str(base)
        if base.has(phi) and base.has(omega):
            return 4, ANGLES.index(beta), ""
        return 5 if base.has(*ANGLES) else 3, 0, str(base)
    angle = next((i for i, one in enumerate(ANGLES) if base.has(one)), len(ANGLES))
    if base.args[0].is_Dummy:
        angle = 0
    return 4, angle, f"{base.args[0]}{_TRIG.index(base.func)}"


def _place_in_sum(term: sp.Expr) -> tuple[bool, bool, int, bool, str]:
    negative = term.as_coeff_Mul()[0] < 0
    by_hour = term.has(omega) + term.has(sp.sin(omega))
    return (
        bool(negative),
        not term.is_number,
        by_hour,
        term != phi,
        str(-term if negative else term),
    )


class _Printer(LatexPrinter):
    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        return sorted(expr.args, key=_place_in_sum)

    def _print_Add(self, expr: sp.Add, order: Any = None) -> str:
        (bottom, *others) = {term.as_coeff_mul()[0].q for term in expr.args}
        if bottom == 1 or others or any(sp.denom(term) != bottom for term in expr.args):
            return super()._print_Add(expr, order)
        return rf"\frac{{{self._print(expr * bottom)}}}{{{bottom}}}"

    def _print_Function(self, expr: sp.Function, exp: str | None = None) -> str:
        if not isinstance(expr, _TRIG):
            return super()._print_Function(expr, exp)
        inner = self._print(expr.args[0])
        inner = inner if expr.args[0].is_Symbol else rf"\left({inner}\right)"
        return rf"\{expr.func.__name__}{'' if exp is None else f'^{{{exp}}}'} {inner}"

    def _print_atan2(self, expr: sp.atan2) -> str:
        y, x = map(self._print, expr.args)
        return rf"\text{{atan2}}\left({y},\; {x}\right)"

    def _print_ExpBase(self, expr: sp.exp, exp: str | None = None) -> str:
        return self._do_exponent(rf"\exp\left({self._print(expr.args[0])}\right)", exp)

    def _print_Dummy(self, expr: sp.Dummy) -> str:
        return expr.name

    def _product(self, factors: list[sp.Expr], alone: bool) -> str:
        if len(factors) == 1 and alone:
            return self._print(factors[0])
        ordered = sorted(factors, key=_place_in_product)
        parts = [rf"\left({self._print(f)}\right)" if f.is_Add else self._print(f) for f in ordered]
        return r"\,".join(parts) or "1"

    def _print_Mul(self, expr: sp.Mul) -> str:
        number, factors = expr.as_coeff_mul()
        top, bottom = [sp.Integer(abs(number.p))], [sp.Integer(number.q)]
        for factor in factors:
            below = factor.is_Pow and factor.exp.is_negative
            (bottom if below else top).append(1 / factor if below else factor)
        top, bottom = ([f for f in side if f != 1] for side in (top, bottom))
        text = self._product(top, alone=bool(bottom))
        if bottom:
            text = rf"\frac{{{text}}}{{{self._product(bottom, alone=True)}}}"
        return "- " + text if number < 0 else text


def _latitude_first(call: sp.Function) -> sp.Expr:
    """SymPy turns sin(φ - β) into -sin(β - φ); turn it back."""
    sign = -1 if call.args[0].coeff(phi).is_negative else 1
    return call.func(sign * sp.Dummy(rf"({latex(sign * call.args[0])})"))


def latex(expr: Any, terms_per_line: int | None = None) -> str:
    """An expression as LaTeX. A long sum can be broken into lines, for an aligned block."""
    names: dict[sp.Expr, sp.Expr] = {
        call: _latitude_first(call)
        for call in sp.sympify(expr).atoms(*_TRIG)
        if call.args[0].is_Add and call.has(phi)
    }
    expr = sp.sympify(expr).xreplace(names)
    printer = _Printer({"inv_trig_style": "power", "ln_notation": True, "mat_delim": "("})
    if terms_per_line is None or not expr.is_Add:
        return printer.doprint(expr)
    terms = [printer.doprint(term) for term in printer._as_ordered_terms(expr)]
    for i in range(1, len(terms)):
        start = r"\\ &\quad " if i % terms_per_line == 0 else ""
        terms[i] = start + ("" if terms[i].startswith("-") else "+ ") + terms[i]
    return " ".join(terms)


def show(
    name: Any,
    value: Any,
    terms_per_line: int | None = None,
    *,
    after: str = "",
    number: str | None = None,
    key: bool = False,
) -> None:
    """Display the equation ``name = value``. The name is LaTeX text or an expression.

    ``number``, such as ``"5.3"``, is what the text cites it by. ``key`` sets it off in a box.
    """
    if number is not None and not (isinstance(number, str) and re.fullmatch(r"\d+\.\d+", number)):
        raise ValueError(f'number is {number!r}, but must be text such as "5.3".')
    left = name if isinstance(name, str) else latex(name)
    right = latex(value, terms_per_line) + after
    line, plain = f"{left} = {right}", f"{name} = {value}"
    if terms_per_line:
        line = rf"\begin{{aligned}} {left} &= {right} \end{{aligned}}"
    if key:
        line = rf"\boxed{{{line}}}"
    if number:
        line, plain = rf"{line} \tag{{{number}}}", f"{plain}    ({number})"
    display({"text/latex": f"$${line}$$", "text/plain": plain}, raw=True)
