"""A function for each command. The keywords are spelled out in each, for editors and type checkers."""
from __future__ import annotations

import builtins
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal, overload

from . import _arguments as read
from . import _core
from ._arguments import Columns, Extent, Extents, File, Integer, Ranges, Settings, Value, Values
from ._data import Data, from_data, path_text
from ._errors import InputError
from ._estimates import Analysis
from ._graphs import CanonicalForm, Graphs
from ._listener import Listener, ProgressOption
from ._monotony import Monotony
from ._options import Request, documented, request_of
from ._reports import Plottable
from ._scan import Scan
from ._series import Series, SymbolicSeries
from ._space import Lattice, Zone
from ._tables import Package, Table, TableEntry, Verification


def run(task: Callable[[Request, Listener], Any], request: Request, progress: ProgressOption,
        plot: File | None = None) -> Any:
    with Listener(progress) as listener:
        if plot is not None:  # first, so that a long task is not run in vain
            _core.check_plot_file(read.file_text("plot", plot), listener)
        return task(request, listener)


def draw(result: Plottable, plot: File | None) -> None:
    if plot is not None:
        result.plot(plot)


@contextmanager
def as_file(keyword: str, text: str) -> Iterator[str]:
    """For the inputs that lce reads only from files. An error names the keyword, and not this file."""
    with tempfile.TemporaryDirectory(prefix="lce-") as folder:
        path = Path(folder, keyword)
        path.write_text(text, encoding="utf-8", errors="surrogateescape")
        try:
            yield path_text(path)
        except InputError as error:
            raise InputError(str(error).replace(path_text(path), f"`{keyword}`"), error.field) from None


@documented
def series(
    *,
    observable: str | None = None, order: Integer, variable: str | None = None,
    digits: Integer | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Series:
    """The coefficients of a series, for a model whose parameters all have values.

    They are exact if the model's numbers are rational, and otherwise correctly rounded.

        lce.series(model="phi4", set={"lambda": 1.1}, lattice="bcc", order=20, digits=30)

    Args:
        digits: The significant digits of a coefficient that is not rational; default 20, at most 1000.
    """
    return Series._from_data(run(_core.series, request_of(locals()), progress))


@overload
def derive(*, shard: str | tuple[int, int], out: File, **options: Any) -> Path:
    ...


@overload
def derive(
    *,
    observable: str | None = None, order: Integer, variable: str | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None, field: bool = False, dynamical: bool = False, joint: bool = False,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> SymbolicSeries:
    ...


@documented  # type: ignore[misc]
def derive(
    *,
    observable: str | None = None, order: Integer, variable: str | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None, field: bool = False, dynamical: bool = False, joint: bool = False,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
    shard: str | tuple[int, int] | None = None, out: File | None = None,
) -> SymbolicSeries | Path:
    """The coefficients of a series as polynomials or closed forms, in whatever the arguments leave open.

    Without a model, that is the cumulants v2, v4, ... of one spin, so the result holds for every action.

        lce.derive(components="N", order=4).sympy()

    Args:
        shard: (3, 7) derives only the third of seven shares, for `merge`, and returns the path `out`.
        out: The file that the shard is written to.
    """
    request = request_of(locals())
    if shard is None and out is None:
        return SymbolicSeries._from_data(run(_core.derive, request, progress))
    if out is None:
        raise InputError("`shard` needs `out`, the file to write", "out")
    if shard is None:
        raise InputError("`out` goes with `shard`; to save a series, write its `.format()` to a file", "out")
    run(_core.derive_shard, request, progress)
    return Path(out)


@documented
def merge(
    files: File | Iterable[File], *, variable: str | None = None,
    threads: Integer | None = None, memory: str | None = None, progress: ProgressOption = None,
) -> SymbolicSeries:
    """What `derive` would have returned, from all its shards. The series is cached too.

    Args:
        files: Those that `derive` wrote with `shard`, in any order.
        variable: By default, that of the shards.
    """
    request = request_of(locals(), "files")
    given: Any = files
    several = given if isinstance(files, Iterable) and not read.is_file(files) else [given]
    request["files"] = [read.file_text("files", file) for file in several]
    request["format"] = ["json"]  # which has one term for each monomial
    return SymbolicSeries._from_data(run(_core.merge, request, progress))


@documented
def generate(
    *, out: File, name: str | None = None,
    observable: str | None = None, order: Integer, variable: str | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None, field: bool = False, dynamical: bool = False, joint: bool = False,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Package:
    """Writes the polynomials of `derive` as a C++ package that needs no lce, with C and Python interfaces.

    Args:
        out: A new or empty folder, or one that holds an earlier package.
        name: The package is called lce_NAME; by default, after the observable and the lattice.
    """
    return from_data(Package, run(_core.generate, request_of(locals()), progress))


@overload
def table(*, list: Literal[True]) -> builtins.list[TableEntry]:
    ...


@overload
def table(
    *,
    observable: str | None = None, order: Integer,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    components: Value | None = None, field: bool = False, dynamical: bool = False, even_links: bool = False,
    replicas: Value | None = None, states: Value | None = None, link_values: str | None = None,
    diluted_sites: bool = False, out: File | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Table:
    ...


@documented
def table(
    *, list: bool = False,
    observable: str | None = None, order: Integer | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    components: Value | None = None, field: bool = False, dynamical: bool = False, even_links: bool = False,
    replicas: Value | None = None, states: Value | None = None, link_values: str | None = None,
    diluted_sites: bool = False, out: File | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Table | builtins.list[TableEntry]:
    """A series in all its symbols, in the compact and checksummed format that lce stores. It takes no model.

    Args:
        list: Return a TableEntry for each series that ships with lce. It takes no other argument.
        components: 1 (default), or "N" to keep the number of components of a spin symbolic.
        dynamical: Each link has a random factor, with the cumulants g_n.
        even_links: The same, with all odd g_n zero.
        replicas: 1 (default), or "R" to keep the number of replicas of the spins symbolic. A table of the
            star engine also takes 0, 2, ... Each of the next three asks for such a table.
        states: The number q of states of the Potts spins; default 2, and "q" keeps it symbolic.
        link_values: "fixed" (default), "diluted", "plus-minus", "diluted-plus-minus", "biased",
            "diluted-biased", "even" or "any".
        diluted_sites: Keep the probability rho that a site is present as a symbol.
        out: A file to write the table to as well.
    """
    request = request_of(locals(), "list")
    if not read.flag("list", list):
        return from_data(Table, run(_core.table, request, progress))
    if request:
        raise InputError("`list` takes no other argument", "list")
    return [from_data(TableEntry, entry) for entry in _core.list_tables()]


@documented
def scan(
    *, vary: Ranges | None = None, points: File | Columns | None = None,
    observable: str | None = None, order: Integer | None = None, variable: str | None = None,
    tolerance: Value | None = None, digits: Integer | None = None, analyze: bool = False,
    nu: bool = False, method: str | Iterable[str] | None = None, critical_coupling: Value | None = None,
    correction_exponent: Value | None = None, diagnostics: bool = False, plot: File | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Scan:
    """The coefficients of a series at many values of the model's parameters, as NumPy arrays.

    lce compiles the series the first time, so this needs a C++ compiler.

        lce.scan(model="phi4", vary={"lambda": numpy.linspace(0.1, 2, 200)}).coefficients

    Args:
        vary: The values of each parameter: an array, or a range "from:to:points" or "from:to:points:log".
            The scan takes every combination of them, and the last parameter runs fastest.
        points: A dict of columns of one length, or a file with such a table. Each column is a parameter.
            Each row is one point, which is combined with all of `vary`.
        order: The highest power that is kept. By default 20, or a lower one that is stored or quick.
        tolerance: The relative error allowed in each coefficient; default 1e-9.
        digits: Tightens the tolerance so that this many digits, at most 14, are right.
        analyze: Estimate the critical coupling and the exponent at each point too.
        nu: With `analyze`: estimate the exponent nu of the correlation length too, from mu2/chi2.
        method: With `analyze`: as for the function `analyze`.
        critical_coupling: With `analyze`: a known one to bias by, as a number or a formula in the parameters.
        correction_exponent: With `analyze`: a known theta to bias by.
        diagnostics: Have `format` print each row's error and status. The result holds them in any case.
    """
    request = request_of(locals(), "points", "diagnostics", "critical_coupling")
    if critical_coupling is not None:
        request["critical_coupling"] = [read.expression_text("critical_coupling", critical_coupling)]
    diagnostics = read.flag("diagnostics", diagnostics)
    if read.is_file(points):
        request["points"] = [read.file_text("points", points)]
    elif points is not None:
        request["columns"] = read.columns("points", points)
    result = Scan._from_data(run(_core.scan, request, progress, plot), diagnostics)
    draw(result, plot)
    return result


def require_real(keyword: str, value: Any) -> None:
    if isinstance(value, Series) and any(value.imaginary):
        raise InputError(f"`{keyword}` has imaginary parts, but the analysis needs a real series: the "
                         "singularities of a complex one need not lie on the real axis", keyword)


def given_series(keyword: str, value: Any, field: str) -> Request:
    """A series to analyse: a file for the field `keyword`, or numbers for `field`."""
    if value is None:
        return {}
    if read.is_file(value):
        return {keyword: [read.file_text(keyword, value)]}
    numbers = read.entries(keyword, "a Series, a list of numbers or a path",
                           value.coefficients if isinstance(value, Series) else value)
    if not numbers:
        raise InputError(f"`{keyword}` has no coefficients", keyword)
    return {field: [read.expression_text(keyword, number) for number in numbers]}


@documented
def analyze(
    input: Series | File | Iterable[Value] | None = None, *,
    mu2_input: Series | File | Iterable[Value] | None = None, method: str | Iterable[str] | None = None,
    critical_coupling: Value | None = None, correction_exponent: Value | None = None,
    nu: bool = False, against: Extents | None = None, plot: File | None = None,
    shape: str | None = None, column: str | int | None = None, singularity: str | None = None,
    observable: str | None = None, order: Integer | None = None, variable: str | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Analysis:
    """Estimates the singularity f(x) ~ (1 - x / x_c)^(-exponent) that is nearest to 0 on the positive axis.

    f is `input`, or else the series of the model. For the susceptibility chi2 the exponent is gamma.

        lce.analyze(model="ising", lattice="square").critical_coupling.value

    Args:
        input: A Series, the coefficients from order 0, or a file that holds them.
        mu2_input: With chi2 as the input: the series of mu2, to find nu.
        singularity: "power" (default), or "essential" to fit ln f ~ (1 - x / x_c)^(-1/2) instead.
        method: One or more of "ratio", "pade", "dlog-pade", "first-order" and "second-order"; default all.
        critical_coupling: A known x_c, in the variable of the series, to bias the analysis by.
        correction_exponent: A known theta, to allow for a factor 1 + a (1 - x / x_c)^theta.
        nu: For a model: find the exponent nu of the correlation length too, from mu2/chi2.
        against: For a model: another extent, such as (6, "inf", "inf") or "inf", or a list of them. lce
            finds the shift of x_c from its value on each.
        shape: Of a file that can be read in two ways: "list", "columns" or "rows".
        column: Of a file: the column, row or list of the coefficients, by its name or its number from 1.
        order: The highest power that is used, from 8. By default up to 40 of an input. For a model, the
            highest that is stored, or else up to 20 if that takes only seconds.
    """
    request = request_of(locals(), "input", "mu2_input")
    require_real("input", input)
    require_real("mu2_input", mu2_input)
    request.update(given_series("mu2_input", mu2_input, "mu2_coefficients"))
    if isinstance(input, Series):
        if isinstance(mu2_input, Series) and mu2_input.variable != input.variable:
            raise InputError(f"`mu2_input` is a series in {mu2_input.variable}, but `input` is one in "
                             f"{input.variable}", "mu2_input")
        numbers = input._data()
        data: Data = run(lambda *rest: _core.analyze_series(numbers, *rest), request, progress, plot)
    else:
        data = run(_core.analyze, request | given_series("input", input, "coefficients"), progress, plot)
    result = from_data(Analysis, data)
    draw(result, plot)
    return result


@documented
def monotony(
    *, against: Extent | None = None, vary: Ranges | None = None,
    data: File | Iterable[File] | Columns | None = None, sizes: Values | None = None,
    size_column: str | int | None = None, volume_column: str | int | None = None,
    coupling_column: str | int | None = None, temperature_column: str | int | None = None,
    chi_column: str | int | None = None, error_column: str | int | None = None,
    observable: str | None = None, order: Integer | None = None, plot: File | None = None,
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
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Monotony:
    """Tells a first-order transition from a second-order one, by comparing two volumes.

    Near a second-order transition the susceptibility grows with the volume, and near a first-order one it
    falls. The volumes are `extent` and `against`, or else those in `data`.

        lce.monotony(model="blume-capel", extent=(4, 4, 4), vary={"delta": "1:2.6:9"}).tricritical

    Args:
        against: The larger extent; default "inf".
        vary: As for `scan`. With one parameter, lce looks along it for a tricritical point, where the order
            of the transition changes. With two, it traces the line of such points along the second.
        data: Simulated susceptibilities, as a file, a list of files, or a dict of columns such as "L",
            "beta", "chi" and "error".
        sizes: The linear size of each file, block or column in turn, where the data do not say.
        size_column: The column of the linear size L. Each column is given by its name or its number from 1.
        volume_column: In its place: the column of the number of sites V.
        coupling_column: The column of the coupling.
        temperature_column: In its place: the column of the temperature.
        chi_column: The column of the susceptibility.
        error_column: The column of its standard error, or "none".
        order: The highest power that is used; by default as for `analyze`.
    """
    request = request_of(locals(), "data", "against")
    if against is not None:
        request["against"] = [read.extent_text("against", against)]
    if data is None:
        found = run(_core.monotony, request, progress, plot)
    elif read.is_file(data):
        found = run(_core.monotony, request | {"data": [read.file_text("data", data)]}, progress, plot)
    elif isinstance(data, (list, tuple)) and data and all(map(read.is_file, data)):
        files = [read.file_text("data", file) for file in data]
        found = run(_core.monotony, request | {"data": files[:1], "more_data": files[1:]}, progress, plot)
    else:
        rows = zip(*([name, *map(repr, floats.tolist())] for name, floats, _ in read.columns("data", data)))
        with as_file("data", "".join("\t".join(row) + "\n" for row in rows)) as file:
            found = run(_core.monotony, request | {"data": [file]}, progress, plot)
    result = from_data(Monotony, found)
    draw(result, plot)
    return result


@documented
def verify(
    input: Series | SymbolicSeries | Table | File | None = None, *, seconds: Value | None = None,
    shape: str | None = None, column: str | int | None = None,
    observable: str | None = None, order: Integer | None = None, variable: str | None = None,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, at: Values | None = None, from_: Integer | None = None,
    wave_vector: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None, field: bool = False, dynamical: bool = False, joint: bool = False,
    engine: str | None = None, fresh: bool = False, threads: Integer | None = None, memory: str | None = None,
    also: Extents | None = None, no_witness: bool = False, progress: ProgressOption = None,
) -> Verification:
    """Checks a series against exact limits and against both of lce's independent engines.

    A failed check is a result, not an exception. The other arguments say what the input is the series of,
    where it does not say so itself.

        assert lce.verify(lattice="bcc", order=10)

    Args:
        input: A result of `series`, `derive` or `table`, or a file that holds one; by default lce's own.
        seconds: Roughly the processor time that each engine may take; default 10.
        order: The highest power that is checked; by default, that of the input.
        variable: That of the input.
        shape: As for `analyze`.
        column: As for `analyze`.
    """
    request = request_of(locals(), "input")
    if isinstance(input, (Series, SymbolicSeries, Table)):
        with as_file("input", input.text if isinstance(input, Table) else input.format("json")) as file:
            return from_data(Verification, run(_core.verify, request | {"input": [file]}, progress))
    if input is not None:
        request["input"] = [read.file_text("input", input)]
    return from_data(Verification, run(_core.verify, request, progress))


@documented
def graphs(
    *, lines: Integer, legs: Integer | None = None, observable: str | None = None,
    bipartite: bool = False, irreducible: bool = False, two_connected: bool = False, count: bool = False,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None,
    model: str | None = None, action: Value | None = None, vertices: Settings | None = None,
    components: Value | None = None, set: Settings | None = None, model_file: File | None = None,
    fields: Values | None = None, hopping: Values | None = None, along: Integer | None = None,
    magnetic_field: Value | None = None, occupancy: Value | None = None, link_moments: Settings | None = None,
    link_model: str | None = None, link_action: Value | None = None, links: Settings | None = None,
    replicas: Value | None = None, field: bool = False, dynamical: bool = False, joint: bool = False,
    progress: ProgressOption = None,
) -> Graphs:
    """The connected graphs of one order, whose weights add up to that coefficient of the series.

    Args:
        lines: The number of internal lines, which is the order.
        legs: The number of external lines, up to 8; default 2, as in the susceptibility chi2.
        observable: In the place of `legs`: "free-energy", "chi1" to "chi8", "mu2" or "overlap".
        bipartite: Only graphs without a cycle of odd length.
        irreducible: Only graphs that stay connected when any one line is cut.
        two_connected: Only graphs that stay connected when any one vertex is removed.
        count: Only count the graphs.
        lattice: As for `series`. Graphs that do not fit on it are left out; "none" admits all.
    """
    return from_data(Graphs, run(_core.graphs, request_of(locals()), progress))


@documented
def canonical(matrix: Iterable[Iterable[Any]] | File) -> CanonicalForm:
    """The form of a graph that does not depend on the numbers of its vertices, and its symmetry factor.

    Args:
        matrix: The incidence matrix or its upper triangle, as lists, an array or a file. Entry (i, j) counts
            the lines between two vertices, and (i, i) the external lines at one.
    """
    request: Request = ({"file": [read.file_text("matrix", matrix)]} if read.is_file(matrix)
                        else {"matrix": read.matrix_rows("matrix", matrix)})
    return from_data(CanonicalForm, run(_core.canonical, request, None))


@documented
def lattice(
    *,
    lattice: str | None = None, dimension: Integer | None = None, sites: Integer | None = None,
    extent: Extent | None = None, couplings: Values | None = None, lattice_file: File | None = None,
    anisotropy: Values | None = None, cells: Integer | None = None, plot: File | None = None,
) -> Lattice:
    """The sites, species and bonds of a lattice, as lce has understood them. A notebook draws the result.

        lce.lattice(lattice="kagome", couplings=(1, "x"), plot="kagome.svg")

    Args:
        cells: How many cells to draw along each cell vector.
    """
    result = from_data(Lattice, run(_core.lattice, request_of(locals()), None, plot))
    draw(result, plot)
    return result


@documented
def zone(
    *,
    K: Value | None = None, T: Value | None = None, path: Iterable[Values] | str | None = None,
    plane: Iterable[Values] | str | None = None, steps: Integer | None = None,
    order: Integer | None = None, variable: str | None = None,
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
) -> Zone:
    """The structure factor S(q) at one coupling, along a path or over a plane of the Brillouin zone.

        lce.zone(model="ising", lattice="square", K=-0.2, order=12, path=[(0, 0), (0.5, 0), (0.5, 0.5)])

    Args:
        K: The coupling, of either sign.
        T: In its place, the temperature 1/K.
        path: Its corners, in reciprocal cell vectors.
        plane: In its place, vectors (U, V) or (U, V, C) for q = C + s U + t V, with s and t from -1 to 1.
            By default U and V are the first two reciprocal cell vectors.
        steps: Along each leg of the path, or along U and V; default 50 or 24.
        order: The highest power in the sum. By default 20, or a lower one that takes only seconds.
    """
    result = from_data(Zone, run(_core.zone, request_of(locals()), progress, plot))
    draw(result, plot)
    return result
