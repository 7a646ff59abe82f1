from fractions import Fraction

import numpy as np
import sympy
from support import Case

import lce


class Space(Case):
    def test_couplings_take_symbols_and_lists(self):
        x = sympy.Symbol("x")
        by_shell = lce.derive(lattice="square", couplings=[1, x], model="ising", order=1)
        self.assertEqual(sympy.expand(by_shell.coefficients[1]), 4 + 4 * x)
        by_axis = lce.series(anisotropy=(1, 1, Fraction(-1, 2)), model="ising", order=1)
        self.assertEqual(by_axis.coefficients[1], 3)

    def test_a_correlation_from_one_site(self):
        def first_order(site):
            return lce.series(lattice="kagome", model="ising", observable="correlation", at=(0.5, 0),
                              from_=site, order=1).coefficients[1]
        self.assertEqual([first_order(site) for site in (1, 2, 3)], [1, 1, 0])

    def test_the_cell_of_a_lattice(self):
        lieb = lce.lattice(lattice="lieb")
        self.assertEqual([site.species for site in lieb.sites], ["A", "B", "B"])
        self.assertEqual([(bond.from_, bond.length) for bond in lieb.bonds], [(0, 1)] * 4)

    def test_the_zone_of_the_gaussian_model(self):
        zone = lce.zone(lattice="square", vertices={"v2": 1, "rest": 0}, K=0.02, order=10, steps=3)
        self.assertEqual(zone.values.shape, (7, 7))
        exact = 1 / (1 - 0.04 * np.cos(2 * np.pi * zone.wave_vectors).sum(axis=-1))
        np.testing.assert_allclose(zone.values, exact, rtol=1e-10)

    def test_a_path_is_a_list_of_corners(self):
        zone = lce.zone(lattice="square", model="ising", T=-10, order=8, path=[(0, 0), (Fraction(1, 2), 0.5)],
                        steps=4)
        self.assertEqual(zone.wave_vectors[zone.values.argmax()].tolist(), [0.5, 0.5])
