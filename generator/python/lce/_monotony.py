"""The result of `monotony`."""
from dataclasses import dataclass, field

from ._estimates import Estimate
from ._reports import Findings
from ._scan import Axis


@dataclass(frozen=True, repr=False)
class Monotony(Findings):
    """The order of a transition, from the sign of r = 1 - chi2(small volume) / chi2(large volume) near it.

    r is positive at a second-order transition, and negative at a first-order one.

    Attributes:
        subject: The volumes and the model, or the file.
        verdict: "first-order", "second-order" or "inconclusive"; with `vary` also "tricritical", "crossover".
        reason: For the verdict.
        tricritical: With one varied parameter, its first value at which r vanishes at infinite order.
        tricritical_coupling: The critical K there. Its error covers the error bar of `tricritical`.
        order: Of the series.
        wrap_order: The first at which the volumes differ.
        crossover_exponent: phi. At order M, r errs by a multiple of M^-phi.
        axes: The varied parameters.
        point: The details, if no parameter is varied.
        sweeps: The details along the first varied parameter, for each value of the second.
        data: The details, for simulation data.
    """

    @dataclass(frozen=True)
    class Point:
        """The criterion for one model.

        Attributes:
            coupling: The K at which the volumes are compared.
            singular: Whether the infinite volume is singular there. If not, K is a rough radius
                of convergence.
            r: At the highest order. Its error is its largest change over the last two.
            quartic: r in units of the response to a quartic coupling, at infinite order.
        """
        coupling: float
        singular: bool
        r: Estimate
        r_by_order: list[float]
        quartic: Estimate | None
        verdict: str
        reason: str

    @dataclass(frozen=True)
    class Extrapolation:
        """sum_i coefficients[i] M^-powers[i], with M the order."""
        powers: list[float]
        coefficients: list[float]

    @dataclass(frozen=True)
    class Zero:
        """A value of the parameter at which r changes sign.

        Attributes:
            tricritical: The zero at infinite order.
            slope: Of r, at the highest order.
            values: The zero at each of `orders`.
            fits: To these values: in M^-phi, in M^-2phi, and in both.
            coupling: The critical K at `tricritical`, if it can be given with an error.
        """
        tricritical: Estimate
        slope: Estimate
        orders: list[int]
        values: list[float]
        fits: "list[Monotony.Extrapolation]"
        coupling: Estimate | None = field(default=None, kw_only=True)

    @dataclass(frozen=True)
    class Sweep:
        """The criterion along the first varied parameter.

        Attributes:
            along: The value of the second varied parameter.
            values: Of the first, ascending, with one of `points` for each.
            crossovers: The intervals in which r vanishes.
            reason: Why there is no zero.
        """
        along: float | None
        values: list[float]
        points: "list[Monotony.Point]"
        zeros: "list[Monotony.Zero]"
        crossovers: list[tuple[float, float]]
        verdict: str
        reason: str

    @dataclass(frozen=True)
    class Volume:
        """The simulated susceptibility of one volume, and its peak. Errors are standard deviations."""

        @dataclass(frozen=True)
        class Row:
            """The susceptibility at one coupling."""
            coupling: float
            chi: Estimate

        size: float
        position: Estimate
        height: Estimate
        half_width: float
        rows: list[Row]

    @dataclass(frozen=True)
    class Objection:
        """A reason for which the criterion can fail, such as the `cause` "volumes-too-small"."""
        cause: str
        evidence: str

    @dataclass(frozen=True)
    class Comparison:
        """One simulated volume against the largest, each at the same distance from its own peak.

        Attributes:
            ratios: r in the window that decides, where nearest <= |distance| <= farthest.
            curve: r through the window and its surroundings.
        """

        @dataclass(frozen=True)
        class Ratio:
            """r at one distance from the peaks."""
            distance: float
            r: Estimate

        small_size: float
        large_size: float
        nearest: float
        farthest: float
        ratios: list[Ratio]
        curve: list[Ratio]
        objections: "list[Monotony.Objection]"
        verdict: str

    @dataclass(frozen=True)
    class Simulated:
        """The criterion for simulation data.

        Attributes:
            size_name, coupling_name: Of the columns, such as "L" and "kappa". If the latter is "T", every
                coupling, position, width and distance is a temperature.
            has_errors: If the data have none, the errors come from the scatter of their rows.
            objections: Those that bear on the verdict.
        """
        size_name: str
        coupling_name: str
        has_errors: bool
        volumes: "list[Monotony.Volume]"
        comparisons: "list[Monotony.Comparison]"
        objections: "list[Monotony.Objection]"

    subject: str
    verdict: str
    reason: str
    tricritical: Estimate | None
    order: int
    wrap_order: int
    crossover_exponent: float
    axes: list[Axis]
    point: Point | None
    sweeps: list[Sweep]
    data: Simulated | None
    tricritical_coupling: Estimate | None = field(default=None, kw_only=True)

    _task = "monotony"

    def __repr__(self) -> str:
        place = f" at {self.axes[0].name} = {self.tricritical}" if self.tricritical and self.axes else ""
        return f"<lce.Monotony of {self.subject}: {self.verdict}{place}>"
