"""Conversions to and from SymPy, which is imported only when one is asked for."""
from __future__ import annotations

import importlib
import re
import sys
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._numbers import number_from_text

if TYPE_CHECKING:
    from ._formula import Power, Terms

SYMBOL, PI, FUNCTION, BRACKET = range(4)  # lce::Power::Base

# lce's name of each function, and SymPy's.
FUNCTIONS = {name: name for name in "sqrt exp log sin cos tan atan sinh cosh tanh".split()}
FUNCTIONS.update({name: name for name in "asin acos asinh acosh atanh erf erfc sign zeta".split()})
FUNCTIONS.update(abs="Abs", pow="Pow", Gamma="gamma")
BESSEL_ORDERS = {"I0": 0, "I1": 1}

# SymPy's further functions that lce reads, and writes in terms of those above.
READ_FUNCTIONS = "cot sec csc coth sech csch factorial loggamma besseli Max Min Heaviside".split()
VARIABLES = ("phi", "Phi", "φ", "Φ", "u", "U")  # of actions


def imported() -> Any:
    try:
        return importlib.import_module("sympy")
    except ImportError as error:
        raise ImportError("this needs SymPy: pip install sympy", name="sympy") from error


def sympy_number(number: Fraction | Decimal) -> Any:
    if isinstance(number, Decimal):
        return imported().Float(str(number), len(number.as_tuple().digits))
    return imported().Rational(number.numerator, number.denominator)


def sympy_formula(terms: Terms) -> Any:
    """Builds the tree from its parts. No text is parsed, so N, S, gamma and lambda are mere symbols."""
    sympy = imported()
    powers: dict[Power, Any] = {}

    def base(kind: int, name: str, operands: tuple[Terms, ...]) -> Any:
        if kind == SYMBOL:
            return sympy.Symbol(name)
        if kind == FUNCTION and name in BESSEL_ORDERS:
            return sympy.besseli(BESSEL_ORDERS[name], total(operands[0]))
        if kind == FUNCTION:
            return getattr(sympy, FUNCTIONS[name])(*map(total, operands))
        return sympy.pi if kind == PI else total(operands[0])

    def power(factor: Power) -> Any:
        if factor not in powers:
            powers[factor] = base(*factor[:3]) ** factor[3]
        return powers[factor]

    def total(products: Terms) -> Any:
        return sympy.Add(*(sympy.Mul(sympy_number(number_from_text(number)), *map(power, factors))
                           for number, factors in products))

    return total(terms)


def is_sympy(value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get("sympy"), "Expr", ()))


def sympy_text(expression: Any) -> str:
    """In the notation that lce reads. Raises ValueError for a part that the notation lacks."""
    sympy = imported()
    replaced = {sympy.E: sympy.Symbol("exp(1)")}
    for part in sympy.preorder_traversal(expression):
        if part.is_Float:  # one with the 53 bits of a float counts as that float does
            replaced[part] = sympy.Rational(repr(float(part)) if part._prec == 53 else str(part))
        elif part.is_Symbol:
            if not re.fullmatch(r"\\?[^\W\d_]\w*", str(part)):
                raise ValueError(f"the name {str(part)!r} is not a letter followed by letters, digits and _")
        elif type(part).__name__ in ("gamma", "zeta"):  # lce would read the Greek letter as a factor
            if type(part).__name__ in map(str, expression.free_symbols) or any(
                    str(symbol) in VARIABLES for symbol in part.free_symbols):
                raise ValueError(f"lce has no notation for {part}")
        elif not (part.is_Rational or part.is_Add or part.is_Mul or part in (sympy.pi, sympy.E)
                  or type(part).__name__ in (*FUNCTIONS.values(), *READ_FUNCTIONS)):
            raise ValueError(f"lce has no notation for {part}")
    return str(expression.xreplace(replaced))
