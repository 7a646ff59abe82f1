"""Python values as the text and arrays of a request. Each function takes the keyword, for its errors."""
import math
import numbers
import operator
import os
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._data import path_text
from ._errors import InputError
from ._formula import Formula
from ._numbers import number_text
from ._sympy import is_sympy, sympy_text


class SymPyExpression(Protocol):
    @property
    def free_symbols(self) -> Any:
        """Stands for sympy.Expr, which need not be installed."""


class Columns(Protocol):
    def keys(self) -> Iterable[Any]:
        """A dict has these two methods, and so has a pandas.DataFrame."""

    def __getitem__(self, name: Any, /) -> Any:
        """The numbers of one column."""


Integer: TypeAlias = SupportsIndex | str | SymPyExpression
Value: TypeAlias = float | Fraction | Decimal | np.number[Any] | str | Formula | SymPyExpression
Values: TypeAlias = str | Iterable[Value]
Settings: TypeAlias = Mapping[Any, Value] | str | Iterable[str]
Extent: TypeAlias = int | Values
Extents: TypeAlias = Extent | Iterable[Extent]
Ranges: TypeAlias = Mapping[Any, Any] | str | Iterable[str]
File: TypeAlias = str | os.PathLike[str]
Variation: TypeAlias = tuple[str, NDArray[np.float64] | None, list[str]]
Column: TypeAlias = tuple[str, NDArray[np.float64], list[str]]


def refused(keyword: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"`{keyword}` takes {wanted}, not {type(value).__name__}")


def is_bool(value: object) -> bool:
    return isinstance(value, (bool, np.bool_))


def is_file(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def is_sequence(value: object) -> bool:
    """Whether it has entries in an order of their own, and is not text."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, bytearray, Mapping, Set))


def entries(keyword: str, wanted: str, value: Any) -> list[Any]:
    if not is_sequence(value):
        raise refused(keyword, wanted, value)
    return list(value)


def flag(keyword: str, value: object) -> bool:
    if not is_bool(value):
        raise refused(keyword, "True or False", value)
    return bool(value)


def word(keyword: str, value: object) -> str:
    if not isinstance(value, str):
        raise refused(keyword, "a str", value)
    if "\0" in value:
        raise InputError(f"`{keyword}` holds a null character", keyword)
    return value


def words(keyword: str, value: Any) -> list[str]:
    several = [value] if isinstance(value, str) else entries(keyword, "a str or a list of them", value)
    return [word(keyword, entry) for entry in several]


def file_text(keyword: str, value: Any) -> str:
    if not is_file(value):
        raise refused(keyword, "a path", value)
    return word(keyword, path_text(value))


def integer_text(keyword: str, value: Any) -> str:
    if isinstance(value, str) or (is_sympy(value) and value.is_Symbol):
        return word(keyword, str(value))
    try:
        if not is_bool(value):
            return number_text(operator.index(value))
    except TypeError:
        pass
    raise refused(keyword, "an integer", value)


def shortest_decimal(value: Any) -> Decimal:
    is_binary = isinstance(value, (float, np.floating))
    return Decimal(np.format_float_scientific(value, trim="-") if is_binary else str(value))


def expression_text(keyword: str, value: Any) -> str:
    """A number or a formula. A floating-point number is the shortest decimal that rounds to it."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, (str, Formula)):
        return word(keyword, str(value))
    if is_sympy(value):
        try:
            return sympy_text(value)
        except ValueError as error:
            raise InputError(f"`{keyword}`: {error}", keyword) from None
    if is_bool(value) or not isinstance(value, (numbers.Real, Decimal)):
        raise refused(keyword, "a real number or a formula", value)
    if isinstance(value, numbers.Rational):
        return number_text(Fraction(int(value.numerator), int(value.denominator)))
    decimal = shortest_decimal(value)
    if not decimal.is_finite():
        raise InputError(f"`{keyword}`: {value} is not a finite number", keyword)
    return number_text(decimal) if abs(decimal.adjusted()) > 15 else f"{decimal:f}"


def real_text(keyword: str, value: Any) -> str:
    """For a field that lce rounds to a double, which takes no formula such as log(1 + sqrt(2))/2."""
    is_constant = is_sympy(value) and value.is_number and value.is_real
    return expression_text(keyword, float(value) if is_constant else value)


def values_text(keyword: str, value: Any) -> str:
    """A list of numbers, as in "1,-1/2"."""
    return ",".join(expression_text(keyword, entry) for entry in (value if is_sequence(value) else [value]))


def vectors_text(keyword: str, value: Any) -> str:
    """A list of vectors, as in "0,0;1/2,0"."""
    return ";".join(values_text(keyword, entry) for entry in (value if is_sequence(value) else [value]))


def name_text(keyword: str, key: Any) -> str:
    if not (isinstance(key, str) or (is_sympy(key) and key.is_Symbol)):
        raise refused(keyword, "names as its keys", key)
    return word(keyword, str(key))


def fields_text(keyword: str, value: Any) -> str:
    names = list(value) if is_sequence(value) else [value]
    if not all(isinstance(name, str) or (is_sympy(name) and name.is_Symbol) for name in names):
        raise refused(keyword, "names, in their order (ranges go into a model file)", value)
    return ",".join(name_text(keyword, name) for name in names)


def settings(keyword: str, value: Any) -> list[str]:
    """Each as "name=value"."""
    if isinstance(value, Mapping):
        return [f"{name_text(keyword, key)}={expression_text(keyword, value[key])}" for key in value]
    several = list(value) if is_sequence(value) else [value]
    if not all(isinstance(entry, str) for entry in several):
        raise refused(keyword, "a dict from names to values", value)
    return words(keyword, several)


def column_text(keyword: str, value: Any) -> str:
    """The name of a column, or its number."""
    return word(keyword, value) if isinstance(value, str) else integer_text(keyword, value)


def cumulants_text(keyword: str, value: Any) -> str:
    return ",".join(settings(keyword, value))


def extent_text(keyword: str, value: Any) -> str:
    def length(entry: Any) -> str:
        if isinstance(entry, (float, np.floating)) or (is_sympy(entry) and entry.is_number):
            if entry == math.inf:
                return "inf"
            if float(entry).is_integer():  # an array that holds inf holds floats
                entry = int(entry)
        return integer_text(keyword, entry)

    return ",".join(map(length, value if is_sequence(value) else [value]))


def extent_texts(keyword: str, value: Any) -> list[str]:
    """One extent or lattice, or several: (6, 6, "inf") is one, but ["6,6,6", "inf"] is two."""
    several = list(value) if is_sequence(value) else [value]
    is_list = (all(isinstance(entry, str) and not entry.isdigit() for entry in several)
               or any(is_sequence(entry) or (isinstance(entry, str) and "," in entry) for entry in several))
    return [extent_text(keyword, entry) for entry in (several if is_list else [several])]


def shard_text(keyword: str, value: Any) -> str:
    if isinstance(value, str):
        return word(keyword, value)
    return "/".join(integer_text(keyword, part) for part in entries(keyword, 'a pair (3, 7) or "3/7"', value))


def column(keyword: str, name: str, value: Any) -> Column:
    """The name, the values as floats, and unless they were given so, also exactly."""
    if not is_sequence(value):
        raise refused(keyword, f"a list or an array for {name!r}", value)
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise InputError(f"`{keyword}`: the values of {name!r} have masked entries", keyword)
    if not hasattr(value, "dtype"):
        value = list(value)
        plain = set(map(type, value)) <= {float, np.float64}
        value = np.array(value, np.float64) if plain else np.fromiter(value, object, len(value))
    array = np.asarray(value)
    if array.ndim != 1:
        raise InputError(f"`{keyword}`: the values of {name!r} have the shape {array.shape}, but must form "
                         "one row, as those of numpy.ravel do", keyword)
    if array.dtype.kind in "iu" or array.dtype == np.float64:
        floats = np.ascontiguousarray(array, np.float64)
        is_rounded = array.dtype.kind in "iu" and bool((np.abs(floats) >= 2**53).any())
        return name, floats, list(map(str, array.tolist())) if is_rounded else []
    texts = [expression_text(keyword, entry) if is_sympy(entry) and entry.is_Rational
             else real_text(keyword, entry) for entry in array]
    try:
        exact = list(map(Fraction, texts))
        return name, np.array(list(map(float, exact)), np.float64), list(map(str, exact))
    except (ValueError, ArithmeticError):
        raise InputError(f"`{keyword}`: the values of {name!r} must be numbers that a float holds",
                         keyword) from None


def variations(keyword: str, value: Any) -> list[Variation]:
    if not isinstance(value, Mapping):
        return [(text, None, []) for text in settings(keyword, value)]
    named = [(name_text(keyword, key), entry) for key, entry in value.items()]
    return [(f"{name}={word(keyword, entry)}", None, []) if isinstance(entry, str)
            else column(keyword, name, entry) for name, entry in named]


def columns(keyword: str, value: Any) -> list[Column]:
    """Those of a dict, a pandas.DataFrame or a structured array."""
    keys = value.keys() if hasattr(value, "keys") else getattr(getattr(value, "dtype", None), "names", None)
    if keys is None:
        raise refused(keyword, "a path or a dict of columns", value)
    table = [column(keyword, name_text(keyword, key), value[key]) for key in keys]
    if len({len(floats) for _, floats, _ in table}) != 1:
        lengths = ", ".join(f"{name!r} has {len(floats)}" for name, floats, _ in table) or "there are none"
        raise InputError(f"`{keyword}` needs columns of one length, but {lengths}", keyword)
    return table


def matrix_rows(keyword: str, value: Any) -> list[list[int]]:
    def entry(number: Any) -> int:
        if isinstance(number, (float, np.floating)) and float(number).is_integer():  # as from numpy.zeros
            number = int(number)
        if not isinstance(number, (numbers.Integral, np.bool_)):
            raise refused(keyword, "integers as its entries", number)
        if abs(int(number)) >= 2**31:
            raise InputError(f"`{keyword}`: an entry is too large to be a number of lines", keyword)
        return int(number)

    wanted = "a path or a list of rows"
    rows = entries(keyword, wanted, value.tolist() if hasattr(value, "tolist") else value)
    if not rows:
        raise InputError(f"`{keyword}` is empty: give a row for each vertex", keyword)
    return [list(map(entry, entries(keyword, "lists as its rows", row))) for row in rows]
