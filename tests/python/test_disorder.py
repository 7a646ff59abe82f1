"""Spin glasses and diluted magnets, by the star engine."""
from fractions import Fraction

import sympy
from support import Case

import lce


class Disorder(Case):
    def test_the_occupancy_is_a_number_or_a_symbol(self):
        diluted = lce.series(model="ising", occupancy=Fraction(2, 3), variable="t", order=4, engine="stars")
        self.assertEqual(diluted.coefficients[1], Fraction(8, 3))
        self.assert_prints_as(diluted, "series --model ising --occupancy 2/3 --variable t --order 4")
        self.assertIn("t^n", diluted._repr_latex_())
        x, q = sympy.symbols("x q")
        potts = lce.derive(model="potts", occupancy=x, variable="t", order=1)
        self.assertEqual(sympy.simplify(potts.coefficients[1] - 6 * x**2 / (q - 1)), 0)

    def test_moments_are_open_or_listed(self):
        glass = {"model": "ising", "replicas": 0, "observable": "overlap", "variable": "t", "order": 4}
        self.assertEqual(lce.derive(link_moments="even", **glass).coefficients[4], 30 * sympy.Symbol("t2")**2)
        self.assertEqual(lce.series(link_moments={"t2": 0.5, "rest": 0}, **glass).coefficients[4], 7.5)

    def test_a_star_table(self):
        table = lce.table(states="q", link_values="diluted", diluted_sites=True, replicas=0, order=2)
        self.assertIn("spins potts q; links diluted; replicas 0; sites diluted", table.text)

    def test_a_scan_over_the_dimension(self):
        scan = lce.scan(model="ising", link_model="plus-minus", replicas=0, observable="overlap", order=2,
                        lattice="hypercubic", dimension="d", vary={"d": [4, 6]})
        self.assertEqual(scan.coefficients[:, 2].tolist(), [8, 12])

    def test_a_refusal_names_the_keyword(self):
        with self.assertRaisesRegex(lce.InputError, "occupancy.*from 0 to 1"):
            lce.series(model="ising", occupancy=1.5, order=4)
