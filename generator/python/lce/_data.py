"""Dataclasses from the extension's dicts, and back. The annotations of the fields say how."""
import dataclasses
import functools
import os
import types
import typing
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from ._formula import Formula, number_or_formula, terms_of

Data: TypeAlias = dict[str, Any]
Kind = TypeVar("Kind")


def path_text(path: "str | bytes | os.PathLike[Any]") -> str:
    """The extension encodes text as UTF-8, whatever the encoding of file names is."""
    return os.fsencode(path).decode(errors="surrogateescape")


@functools.cache
def reader(hint: Any) -> Callable[[Any], Any]:
    """The function that makes a value of the type `hint`."""
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        present = number_or_formula if Formula in parts else reader(parts[0])
        return lambda data: None if data is None else present(data)
    if origin is list:
        entry = reader(parts[0])
        return lambda data: list(map(entry, data))
    if origin is dict:
        value = reader(parts[1])
        return lambda pairs: {key: value(data) for key, data in pairs}
    if dataclasses.is_dataclass(hint):
        hints = typing.get_type_hints(hint)
        readers = {field.name: reader(hints[field.name]) for field in dataclasses.fields(hint)}
        return lambda data: hint(**{name: read(data[name]) for name, read in readers.items()})
    if hint is Path:
        return lambda data: Path(os.fsdecode(data.encode(errors="surrogateescape")))
    return lambda data: hint(data) if hint in (int, Formula) else data


def from_data(kind: type[Kind], data: Data) -> Kind:
    hint: Any = kind
    return typing.cast(Kind, reader(hint)(data))


def to_data(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(to_data, value))
    if isinstance(value, dict):
        return list(value.items())
    if isinstance(value, (Fraction, Formula)):
        return terms_of(value)
    if isinstance(value, Path):
        return path_text(value)
    if dataclasses.is_dataclass(value):
        return {field.name: to_data(getattr(value, field.name)) for field in dataclasses.fields(value)}
    return value
