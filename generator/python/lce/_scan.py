"""The result of `scan`."""
import enum
import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._data import Data, from_data, to_data
from ._reports import Plottable
from ._series import Captioned

Floats: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True)
class Axis:
    """One entry of `vary`: the parameter, the number of its values, and whether they are in equal ratios."""
    name: str
    points: int
    logarithmic: bool


@dataclass(frozen=True, repr=False, eq=False)
class Scan(Captioned, Plottable):
    """A series at many points, in floating point. Each array has a row for each point.

    The last varied parameter runs fastest, so `coefficients.reshape(*scan.shape, -1)` is the grid.
    `format` takes "csv", "text" and "json".

    Attributes:
        observable, lattice, model, variable: As for a Series.
        points: The value of each parameter in each row.
        coefficients: Of shape (rows, order + 1). A row is NaN where the model has no series. The array
            is complex if the series may be.
        errors: The relative error of the worst coefficient in each row.
        statuses: The Scan.Status of each row.
        causes: Why a row has no series, by its index.
        critical_coupling, exponent: With `analyze=True`, the arrays `value` and `error`, which are NaN
            where there is no clear singularity. Otherwise None.
        nu: The same for the exponent of the correlation length, with `nu=True`.
        axes: The varied parameters.
        tolerance: The relative error that was allowed.
        digits, diagnostics: The arguments of `scan`, which `format` follows.
    """

    class Status(enum.IntEnum):
        """The arithmetic that a row needed to meet the tolerance, or that it has no series."""
        DOUBLE = 0
        DOUBLE_DOUBLE = 1
        CERTIFIED = 2
        UNDEFINED = 3
        ESTIMATED = 4  # the error of an integral over several fields is an estimate, not a bound

    class Estimates(NamedTuple):
        """An Estimate for each row."""
        value: Floats
        error: Floats

    points: dict[str, Floats]
    coefficients: NDArray[Any]
    errors: Floats
    statuses: NDArray[np.uint8]
    causes: dict[int, str]
    critical_coupling: Estimates | None
    exponent: Estimates | None
    axes: list[Axis]
    tolerance: float
    digits: int | None
    diagnostics: bool
    nu: Estimates | None = field(default=None, kw_only=True)

    _task = "scan"

    @property
    def order(self) -> int:
        """The highest power."""
        return self.coefficients.shape[1] - 1

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of rows of the argument `points`, if there was one, and of values along each axis."""
        grid = tuple(axis.points for axis in self.axes)
        return grid if len(grid) == len(self.points) else (len(self.errors) // math.prod(grid), *grid)

    def format(self, format: str = "csv") -> str:
        """Exactly what the command prints with this `--format`: "csv", "text" or "json"."""
        return super().format(format)

    @staticmethod
    def _from_data(data: Data, diagnostics: bool) -> "Scan":
        def estimates(name: str) -> Scan.Estimates | None:
            if not data["analyzed"]:
                return None
            return Scan.Estimates(*(
                np.array([row[name][part] if row else math.nan for row in data["critical_points"]])
                for part in ("value", "error")))

        nu = Scan.Estimates(*(np.array([row[part] if row else math.nan for row in data["nu"]])
                              for part in ("value", "error"))) if data["with_nu"] else None
        # These arrays are views of the memory that the extension has filled.
        points = np.frombuffer(data["points"]).reshape(-1, len(data["parameters"]))
        coefficients: NDArray[Any] = np.frombuffer(data["coefficients"])
        if data["is_complex"]:
            coefficients = coefficients.astype(np.complex128)
            coefficients.imag = np.frombuffer(data["imaginary"])
        return Scan(data["observable"], data["lattice"], data["model"], data["variable"],
                    points=dict(zip(data["parameters"], points.T)),
                    coefficients=coefficients.reshape(-1, data["order"] + 1),
                    errors=np.frombuffer(data["errors"]), statuses=np.frombuffer(data["statuses"], np.uint8),
                    causes=dict(data["causes"]), critical_coupling=estimates("coupling"),
                    exponent=estimates("exponent"), axes=[from_data(Axis, axis) for axis in data["axes"]],
                    tolerance=data["tolerance"], digits=data["digits"] or None, diagnostics=diagnostics,
                    nu=nu)

    def _critical_points(self) -> list[Data | None]:
        if self.critical_coupling is None or self.exponent is None:
            return []
        return [None if math.isnan(coupling) else {"coupling": {"value": coupling, "error": coupling_error},
                                                   "exponent": {"value": exponent, "error": exponent_error}}
                for coupling, coupling_error, exponent, exponent_error
                in zip(*self.critical_coupling, *self.exponent)]

    def _data(self, format: str | None = None) -> Data:
        # The extension trusts these sizes and values, and a caller may have changed the arrays.
        columns: list[Any] = [*self.points.values(), self.errors, self.statuses,
                              *(self.critical_coupling or ()), *(self.exponent or ()), *(self.nu or ())]
        undefined = np.flatnonzero(self.statuses >= Scan.Status.UNDEFINED).tolist()
        rows = math.prod(self.shape)
        if (self.coefficients.shape[:-1] != (rows,) or any(column.shape != (rows,) for column in columns)
                or undefined != sorted(self.causes)
                or np.any(self.statuses > Scan.Status.UNDEFINED)):
            raise ValueError("the arrays of this scan no longer fit each other or its axes")
        is_complex = bool(np.iscomplexobj(self.coefficients))
        return {**self._caption(), "order": self.order, "tolerance": self.tolerance,
                "digits": self.digits or 0, "diagnostics": self.diagnostics,
                "parameters": list(self.points), "axes": to_data(self.axes),
                "points": np.ascontiguousarray(np.column_stack(list(self.points.values())), np.float64),
                "coefficients": np.ascontiguousarray(self.coefficients.real, np.float64),
                "is_complex": is_complex,
                "imaginary": np.ascontiguousarray(self.coefficients.imag, np.float64) if is_complex else None,
                "errors": np.ascontiguousarray(self.errors, np.float64),
                "statuses": np.ascontiguousarray(self.statuses, np.uint8), "causes": to_data(self.causes),
                "analyzed": bool(self._critical_points()), "critical_points": self._critical_points(),
                "with_nu": self.nu is not None,
                "nu": [None if math.isnan(value) else {"value": value, "error": error}
                       for value, error in zip(*(self.nu or ()))]}

    def __repr__(self) -> str:
        undefined = f", {len(self.causes)} of them without a series" if self.causes else ""
        return (f"<lce.Scan of {self._title()} to order {self.order}: "
                f"{len(self.errors)} points in {', '.join(self.points)}{undefined}>")

    __str__ = __repr__
