"""The functions that resum series into values, universal numbers and phase diagrams."""
from __future__ import annotations

from collections.abc import Iterable

from . import _arguments as read
from . import _core
from ._arguments import Extent, Extents, File, Integer, Ranges, Settings, Value, Values
from ._data import from_data
from ._listener import ProgressOption
from ._options import documented, request_of
from ._resummed import Evaluation, Potential, Transition, Universal
from ._series import Series
from ._tasks import draw, given_series, require_real, run


@documented
def evaluate(
    input: Series | File | Iterable[Value] | None = None, *,
    K: Value | Values | None = None, T: Value | Values | None = None,
    shape: str | None = None, column: str | int | None = None,
    observable: str | None = None, order: Integer | None = None, variable: str | None = None,
    at: Values | None = None, from_: Integer | None = None, wave_vector: Values | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, plot: File | None = None,
    progress: ProgressOption = None,
) -> Evaluation:
    """The values of an observable at given couplings, from its resummed series.

    The series is `input`, or else that of the model. Past its reach the values are NaN.

        lce.evaluate(model="nvector", components=3, T=np.linspace(1.5, 5, 100)).value

    Args:
        input: A Series, the coefficients from order 0, or a file that holds them.
        K: One coupling or several, of either sign, or a range such as "0:0.2:50".
        T: In its place, temperatures 1/K.
        shape: Of a file that can be read in two ways: "list", "columns" or "rows".
        column: Of a file: the column, row or list of the coefficients, by its name or its number from 1.
        order: The highest power that is used; by default as for `analyze`.
        variable: Resum the series in "K" (default), in "kappa" = K/2, or in "tanh" = tanh K.
    """
    request = request_of(locals(), "input", "K", "T")
    for keyword, points in (("K", K), ("T", T)):
        if points is not None:
            request[keyword] = [read.values_text(keyword, points)]
    require_real("input", input)
    if isinstance(input, Series):
        numbers = input._data()
        data = run(lambda *rest: _core.evaluate_series(numbers, *rest), request, progress, plot)
    else:
        data = run(_core.evaluate, request | given_series("input", input, "coefficients"), progress, plot)
    result = from_data(Evaluation, data)
    draw(result, plot)
    return result


@documented
def universal(
    *, vary: Ranges | None = None, correction_exponent: Value | None = None, order: Integer | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, plot: File | None = None,
    progress: ProgressOption = None,
) -> Universal:
    """The critical exponents and the renormalised couplings of a model's universality class.

        lce.universal(model="phi4", vary={"lambda": "0.5:4:8"}).gamma

    Args:
        vary: One parameter, as for `scan`. lce looks along it for the improved model, in which the leading
            correction to scaling vanishes.
        correction_exponent: The exponent theta of that correction; by default that of the O(N) class.
        order: The most for each series; by default as for `analyze`.
    """
    result = from_data(Universal, run(_core.universal, request_of(locals()), progress, plot))
    draw(result, plot)
    return result


@documented
def potential(
    *, K: Value | None = None, T: Value | None = None, magnetisation: Value | Values | None = None,
    order: Integer | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, plot: File | None = None,
    progress: ProgressOption = None,
) -> Potential:
    """The effective potential and the equation of state at one coupling.

        lce.potential(model="ising", K=0.25).minima

    Args:
        K: The coupling.
        T: In its place, the temperature 1/K.
        magnetisation: The values of m, or a range such as "0:0.9:10". By default 41 that cover the minima.
        order: Of the series in a field; by default the highest that is stored or takes seconds.
    """
    result = from_data(Potential, run(_core.potential, request_of(locals()), progress, plot))
    draw(result, plot)
    return result


@documented
def transition(
    *, vary: Ranges | None = None, order: Integer | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, plot: File | None = None,
    progress: ProgressOption = None,
) -> Transition:
    """Where a model orders and how, from its effective potential.

        lce.transition(model="blume-capel", set={"delta": 2.6}).coupling

    Args:
        vary: One parameter, as for `scan`, for the phase diagram along it.
        order: Of all the series; by default the highest that are stored or take seconds.
    """
    result = from_data(Transition, run(_core.transition, request_of(locals()), progress, plot))
    draw(result, plot)
    return result
