"""The results of the tasks that write or check a table of polynomials: `generate`, `table` and `verify`."""
from dataclasses import dataclass
from pathlib import Path

from ._reports import Printable


@dataclass(frozen=True)
class Package(Printable):
    """A generated C++ package.

    Attributes:
        name: Such as "lce_chi2_sc".
        folder: Where it is.
        inputs: The symbols that it takes, in its order.
    """
    name: str
    folder: Path
    inputs: list[str]

    _task = "generate"


@dataclass(frozen=True, repr=False)
class Table:
    """A series in all its symbols. `text` holds it in the compact and checksummed format lce-table."""
    text: str

    def __str__(self) -> str:
        return self.text.removesuffix("\n")

    def __repr__(self) -> str:
        header = [line for line in self.text[:2000].splitlines() if line.startswith(("problem ", "order "))]
        return f"<lce.Table {'; '.join(header).removeprefix('problem ')}>"


@dataclass(frozen=True)
class TableEntry:
    """A series that ships with lce. `problem` names its observable, its symbols and its lattice."""
    name: str
    order: int
    problem: str


@dataclass(frozen=True, repr=False)
class Verification(Printable):
    """The checks of a series. It is true only if its verdict is "passed", so it can be asserted.

    Attributes:
        verdict: "passed", "failed", or "incomplete" if no check failed but some term was seen by none.
        observable, lattice, order, symbols, origin: Of the table that was checked. It may contain the one
            that was asked for, as the table for all N contains that of N = 1.
        terms: The number in the table.
        confirmed: Those that an exact relation fixes, or on which both engines agree.
        unchecked: Those of a given table that no check has seen.
        first_unconfirmed_order: None if all terms are confirmed.
        witnessed: Those whose derivation also summed its graphs with all embedding numbers 1, and got a
            closed form.
        recounted: The embedding numbers, which a witness cannot see, that a plain search confirmed.
    """

    @dataclass(frozen=True)
    class Check:
        """One exact limit, or one engine.

        Attributes:
            outcome: "passed", "failed" or "skipped".
            order: How far it went, or where it failed.
            terms: It would fail if the coefficient of any one of so many terms changed.
            cause: Of a failure or a skip.
        """
        name: str
        outcome: str
        order: int
        terms: int
        cause: str

    verdict: str
    observable: str
    lattice: str
    order: int
    symbols: str
    origin: str
    checks: list[Check]
    terms: int
    confirmed: int
    unchecked: int
    first_unconfirmed_order: int | None
    witnessed: int = 0
    recounted: int = 0

    _task = "verify"

    def __bool__(self) -> bool:
        return self.verdict == "passed"

    def __repr__(self) -> str:
        return (f"<lce.Verification of {self.observable} on {self.lattice} to order {self.order}: "
                f"{self.verdict}, {self.confirmed} of {self.terms} terms confirmed>")
