"""The results of `graphs` and `canonical`."""
from dataclasses import dataclass
from fractions import Fraction

from ._formula import Formula
from ._reports import Printable, quietly

MOST_SHOWN_GRAPHS = 120  # in a notebook


def matrix_text(matrix: list[list[int]]) -> str:
    return "[" + "; ".join(" ".join(map(str, row)) for row in matrix) + "]"


@dataclass(frozen=True, repr=False)
class Graph:
    """A connected graph, with weight = leg_orderings * internal * embedding * replicas * vertices / symmetry.

    A factor is a Fraction, or a Formula if it has symbols. Only in the weight is the model put in.

    Attributes:
        incidence: Entry (i, j) counts the lines between two vertices, and (i, i) the external lines at one.
        multiple_lines: With dynamical links, the groups of lines (i, j) that lie on one link.
        leg_pairs: For the overlap, the vertices whose external lines lie on one site.
        symmetry: The number of permutations of vertices, lines and external lines that change nothing.
        leg_orderings: The number of ways to label the external lines.
        internal: The factor from the N components of a spin.
        vertices: The product of the cumulants: v_k for each vertex with k lines.
        embedding: The number of ways, per site, to put the graph on the lattice. None without a lattice.
        replicas: The power of R. None unless the links are dynamical.
    """
    incidence: list[list[int]]
    multiple_lines: list[list[tuple[int, int]]]
    leg_pairs: list[tuple[int, int]]
    symmetry: int
    leg_orderings: int
    internal: Fraction | Formula
    vertices: Fraction | Formula
    weight: Fraction | Formula
    embedding: Fraction | Formula | None
    replicas: Fraction | Formula | None

    def __repr__(self) -> str:
        return f"<lce.Graph {matrix_text(self.incidence)} of weight {self.weight}>"

    def _repr_svg_(self) -> str | None:
        return Graphs(1, self.weight, [self])._repr_svg_()


@dataclass(frozen=True, repr=False)
class Graphs(Printable):
    """The connected graphs of one order. `format` takes "text", "json", "svg", "dot" and "tikz".

    Attributes:
        count: Their number.
        weight: The sum of their weights, a coefficient of the series. None if they were only counted.
        graphs: Empty if they were only counted.
    """
    count: int
    weight: Fraction | Formula | None
    graphs: list[Graph]

    _task = "graphs"

    def __repr__(self) -> str:
        counted = ", only counted" if self.weight is None else ""
        return f"<lce.Graphs: {self.count} graph{'' if self.count == 1 else 's'}{counted}>"

    def _repr_svg_(self) -> str | None:
        return quietly(lambda: self.format("svg")) if 0 < len(self.graphs) <= MOST_SHOWN_GRAPHS else None


@dataclass(frozen=True, repr=False)
class CanonicalForm(Printable):
    """The form of a graph that does not depend on how its vertices are numbered.

    Attributes:
        maximal: The largest of its incidence matrices, compared entry by entry along the rows.
        vertices: The row of the input that each of its rows is, from 0. The printed forms count from 1.
        symmetry: The number of permutations of the vertices that leave the matrix unchanged.
        permutations: How many are left to try after the vertices are ranked by each of the orderings
            "none", "local" and "extended".
    """
    maximal: list[list[int]]
    vertices: list[int]
    symmetry: int
    permutations: dict[str, int]

    _task = "canonical"

    def __repr__(self) -> str:
        size = len(self.maximal)
        shown = matrix_text(self.maximal) if size <= 6 else f"of {size} vertices"
        return f"<lce.CanonicalForm {shown}, symmetry {self.symmetry}>"
