"""A polynomial or a closed form."""
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from . import _core, _latex
from ._numbers import number_from_text, number_text
from ._sympy import SYMBOL, sympy_formula

# lce::Formula as tuples. A power is (kind of base, name, operands, exponent, lce::Symbol), where each operand
# is a Terms. A term is the text of its coefficient, and its powers.
Power: TypeAlias = tuple[int, str, tuple[Any, ...], int, tuple[Any, ...]]
Terms: TypeAlias = tuple[tuple[str, tuple[Power, ...]], ...]


class Formula:
    """An exact sum of terms in some symbols. `str` writes it in the notation that lce reads."""

    class Term(NamedTuple):
        """The coefficient, times each key of `powers` to that power.

        A key is a symbol, or in a closed form also a bracket or a function: "v4", "(N + 2)", "exp(-delta)".
        """
        coefficient: Fraction
        powers: dict[str, int]

    def __init__(self, terms: Terms) -> None:
        self._terms = terms

    @property
    def terms(self) -> list[Term]:
        """None at all if the formula is 0."""
        def base(power: Power) -> str:
            kind, name, operands, _, symbol = power
            alone: Power = (kind, name, operands, 1, symbol)
            return name if kind == SYMBOL else _core.plain_text((("1", (alone,)),))

        return [Formula.Term(Fraction(number_from_text(number)), {base(power): power[3] for power in powers})
                for number, powers in self._terms]

    def sympy(self) -> Any:
        """As a SymPy expression, in plain symbols such as sympy.Symbol("N")."""
        return sympy_formula(self._terms)

    def _sympy_(self) -> Any:
        return self.sympy()

    def __eq__(self, other: object) -> bool:
        """Whether both have the same terms, or this is that number. No algebra is done."""
        if isinstance(other, Formula):
            return self._terms == other._terms
        if isinstance(other, (int, Fraction)):
            return self._terms == terms_of(other)
        return NotImplemented

    def __hash__(self) -> int:
        value = number_or_formula(self._terms)
        return hash(self._terms if isinstance(value, Formula) else value)

    def __str__(self) -> str:
        return _core.plain_text(self._terms)

    def __repr__(self) -> str:
        text = _core.plain_text(self._terms[:40])
        if len(text) > 100:
            text = text[:100] + (f" ... ({len(self._terms)} terms)" if len(self._terms) > 1 else " ...")
        return f"<lce.Formula {text}>"

    def _repr_latex_(self) -> str:
        return _latex.aligned(["&" + line for line in _latex.formula_lines(self._terms, 20)])


def number_or_formula(terms: Terms) -> Fraction | Formula:
    if len(terms) > 1 or (terms and terms[0][1]):
        return Formula(terms)
    return Fraction(number_from_text(terms[0][0]) if terms else 0)


def terms_of(value: int | Fraction | Decimal | Formula) -> Terms:
    if isinstance(value, Formula):
        return value._terms
    return ((number_text(value), ()),) if value else ()
