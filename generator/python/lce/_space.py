"""Lattices, and the structure factor over the Brillouin zone."""
from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._reports import Findings, Plottable


@dataclass(frozen=True, repr=False)
class Lattice(Findings):
    """The cell of a lattice, as lce has understood it.

    Attributes:
        name: As the titles of series give it.
        axes: The cell vectors in Cartesian coordinates, and then any directions across a ladder or slab.
        extent: The period along each cell vector; 0 is infinite.
        sites: Those of one cell.
        bonds: Those of one cell, each in one direction only.
        bipartite: Whether no closed walk has an odd length.
        alternating: Whether a model can put the species A and B on the cells by turns.
        cells: How many cells the picture shows along each cell vector.
    """

    @dataclass(frozen=True)
    class Site:
        """A site of the cell.

        Attributes:
            name: From the lattice file, or its number from 1.
            species: Empty if it has none.
            site_class: From 0. Sites of one class are equivalent.
            position: In the axes, as exact text.
            cartesian: The same in Cartesian coordinates.
        """
        name: str
        species: str
        site_class: int
        position: list[str]
        cartesian: list[float]

    @dataclass(frozen=True)
    class Bond:
        """A bond from a site of the cell at the origin.

        Attributes:
            from_: Its index in `sites`.
            to: That of the site at the other end.
            shift: The cell of the other end.
            coupling: The factor of K: a number or a formula.
            length: In the units of the axes.
        """
        from_: int
        to: int
        shift: list[int]
        coupling: str
        length: float

    name: str
    axes: list[list[float]]
    extent: list[int]
    sites: list[Lattice.Site]
    bonds: list[Lattice.Bond]
    bipartite: bool
    alternating: bool
    cells: int

    _task = "lattice"

    def __repr__(self) -> str:
        return f"<lce.Lattice {self.name}: {len(self.sites)} sites and {len(self.bonds)} bonds in a cell>"


@dataclass(frozen=True, repr=False)
class Zone(Plottable):
    """The structure factor S(q) at one coupling, as the sum of its series up to `order`.

    Attributes:
        observable: "structure-factor".
        lattice: Its name.
        model: Its description.
        variable: That of the series: "K", "kappa" or "tanh".
        order: The highest power in the sum.
        K: The coupling.
        points: Along the path, or row by row of the plane. The properties give them as arrays.
        columns: The length of a row of the plane, or 0 for a path.
        corners: Of a path: the `x` of each, after its label.
    """

    @dataclass(frozen=True)
    class Point:
        """One wave vector.

        Attributes:
            wave_vector: In reciprocal cell vectors.
            x: The distance along the path, or along the first vector of the plane.
            y: The distance across that vector.
            value: The sum of the series.
            last_terms: The sizes of its two last terms, added. That is a guide to its error, and no bound.
        """
        wave_vector: list[float]
        x: float
        y: float
        value: float
        last_terms: float

    observable: str
    lattice: str
    model: str
    variable: str
    order: int
    K: float
    points: list[Zone.Point]
    columns: int
    corners: list[tuple[str, float]]

    _task = "zone"

    def _array(self, member: str) -> NDArray[np.float64]:
        array = np.array([getattr(point, member) for point in self.points], dtype=np.float64)
        return array.reshape(-1, self.columns, *array.shape[1:]) if self.columns else array

    @property
    def wave_vectors(self) -> NDArray[np.float64]:
        """The shape of `values`, with one more axis for the components."""
        return self._array("wave_vector")

    @property
    def values(self) -> NDArray[np.float64]:
        """S(q): a vector along a path, and a matrix over a plane."""
        return self._array("value")

    @property
    def last_terms(self) -> NDArray[np.float64]:
        """The shape of `values`."""
        return self._array("last_terms")

    def __repr__(self) -> str:
        return f"<lce.Zone: S(q) on {self.lattice} at K = {self.K:g}, {len(self.points)} wave vectors>"
