"""The results of `series`, `derive` and `merge`."""
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from typing import Any

from . import _core, _latex
from ._data import Data, from_data, to_data
from ._formula import Formula, terms_of
from ._listener import Listener
from ._numbers import brief_text, number_from_text, number_text, rounded
from ._reports import Printable
from ._sympy import imported, sympy_number

LINES_OF_COEFFICIENT = 3  # in a notebook


@dataclass(frozen=True, repr=False, eq=False)
class Captioned(Printable):
    observable: str
    lattice: str
    model: str
    variable: str

    def _caption(self) -> Data:
        return {name: getattr(self, name) for name in ("observable", "lattice", "model", "variable")}

    def _title(self) -> str:
        return f"{self.observable} on {self.lattice}" + (f" ({self.model})" if self.model else "")


@dataclass(frozen=True, repr=False)
class Series(Captioned):
    """The series sum_n coefficients[n] x^n of a model whose parameters all have values.

    `format` takes "text", "json", "csv", "latex", "mathematica" and "sympy".

    Attributes:
        observable, lattice, model: What it is the series of: "chi2", "sc", "phi4, lambda = 11/10".
        variable: What x is: "K", "kappa" for K/2, "tanh" for tanh K, or "t" for the transmissivity.
        coefficients: From order 0. Each is a Fraction if it is exact, and otherwise a correctly rounded
            Decimal. Decimal("0E-90") is a number smaller than 1e-90 that lce could not tell from zero.
            For a complex series, these are the real parts.
        imaginary: The imaginary parts, likewise. Empty if the series is real.
        certified: False if the digits rest on an estimate of the error of an integral, not on a bound.
    """
    coefficients: list[Fraction | Decimal]
    imaginary: list[Fraction | Decimal] = field(default_factory=list, kw_only=True)
    certified: bool = field(default=True, kw_only=True)

    _task = "series"

    @property
    def order(self) -> int:
        """The highest power."""
        return len(self.coefficients) - 1

    @property
    def exact(self) -> bool:
        """Whether no coefficient is rounded."""
        return not any(isinstance(number, Decimal) for number in (*self.coefficients, *self.imaginary))

    def sympy(self) -> list[Any]:
        """The coefficients as SymPy's Rational, or Float with all their digits. Complex ones hold sympy.I."""
        return [sympy_number(real) + imported().I * sympy_number(imaginary) if imaginary
                else sympy_number(real) for real, imaginary in self._parts()]

    def _parts(self) -> list[tuple[Fraction | Decimal, Fraction | Decimal]]:
        return list(zip_longest(self.coefficients, self.imaginary, fillvalue=Fraction(0)))

    @staticmethod
    def _from_data(data: Data) -> "Series":
        real, imaginary = ([number_from_text(number["text"]) for number in data[part]]
                           for part in ("coefficients", "imaginary"))
        return Series(data["observable"], data["lattice"], data["model"], data["variable"], real,
                      imaginary=imaginary, certified=data["certified"])

    def _data(self, format: str | None = None) -> Data:
        def number(value: Fraction | Decimal) -> Data:
            return {"text": number_text(value), "exact": not isinstance(value, Decimal),
                    "value": rounded(value)}

        return {**self._caption(), "coefficients": list(map(number, self.coefficients)),
                "imaginary": list(map(number, self.imaginary)), "certified": self.certified}

    def __setstate__(self, state: Data) -> None:
        """Older pickles hold real series only."""
        vars(self).update({"imaginary": [], **state})

    def _title(self) -> str:
        return super()._title() + ("" if self.certified else " (not certified)")

    def __repr__(self) -> str:
        def brief(real: Fraction | Decimal, imaginary: Fraction | Decimal) -> str:
            sign = " - " if imaginary < 0 else " + "
            return brief_text(real) + (f"{sign}{brief_text(imaginary).lstrip('-')} i" if imaginary else "")

        first = ", ".join(brief(*parts) for parts in self._parts()[:4]) + (", ..." if self.order >= 4 else "")
        return f"<lce.Series {self._title()} in {self.variable} to order {self.order}: {first}>"

    def _repr_latex_(self) -> str:
        def lines(number: Fraction | Decimal) -> list[str]:
            return ([_latex.decimal_line(number)] if isinstance(number, Decimal)
                    else _latex.formula_lines(terms_of(number), LINES_OF_COEFFICIENT))

        def imaginary_lines(number: Fraction | Decimal) -> list[str]:
            return ("{} + i\\,(" + "\n".join(lines(number)) + ")").split("\n") if number else []

        return _latex.series_table(self._title(), self.variable, [
            lines(real) + imaginary_lines(imaginary) for real, imaginary in self._parts()])


@dataclass(frozen=True, repr=False)
class SymbolicSeries(Captioned):
    """The series sum_n coefficients[n] x^n, with polynomials or closed forms as its coefficients.

    `format` takes "text", "json", "csv", "latex", "mathematica" and "sympy".

    Attributes:
        observable, lattice, model: What it is the series of. The model is "" if the cumulants are open.
        variable: What x is: "K", "kappa" for K/2, "tanh" for tanh K, or "t" for the transmissivity.
        coefficients: From order 0, with one term for each monomial.
        symbols: The names that occur in them: the cumulants v2, v4, ..., N, or parameters of the model.
    """
    coefficients: list[Formula]
    symbols: list[str]

    _task = "derive"

    @property
    def order(self) -> int:
        """The highest power."""
        return len(self.coefficients) - 1

    def collected(self) -> list[Formula]:
        """The coefficients with their common factors taken out, as in 36*v2^3 + (N + 2)*v2*v4."""
        # Not a field: this is the extension's own form of the series, until it is first asked for.
        known = vars(self).get("_collected", self.coefficients)
        if isinstance(known, _core.Derived):
            with Listener() as listener:
                known = vars(self)["_collected"] = list(map(Formula, _core.collected(known, listener)))
        return list(known)

    def sympy(self, *, collected: bool = False) -> list[Any]:
        """The coefficients as SymPy expressions from order 0, in plain symbols such as sympy.Symbol("N")."""
        return [formula.sympy() for formula in (self.collected() if collected else self.coefficients)]

    @staticmethod
    def _from_data(data: Data) -> "SymbolicSeries":
        result = from_data(SymbolicSeries, data)
        vars(result)["_collected"] = data["derived"]
        return result

    def _data(self, format: str | None = None) -> Data:
        collected = _core.is_collected(format or "text")
        return {**self._caption(), "symbols": self.symbols, "collected": collected,
                "coefficients": to_data(self.collected() if collected else self.coefficients)}

    def __getstate__(self) -> Data:
        return {**vars(self), "_collected": self.collected()}

    def __repr__(self) -> str:
        names = self.symbols if len(self.symbols) <= 6 else [*self.symbols[:4], "...", self.symbols[-1]]
        return (f"<lce.SymbolicSeries {self._title()} in {self.variable} to order {self.order}, "
                f"with the symbols {', '.join(names) or 'none'}>")

    def _repr_latex_(self) -> str:
        return _latex.series_table(self._title(), self.variable, [
            _latex.formula_lines(terms_of(formula), LINES_OF_COEFFICIENT) for formula in self.collected()])
