"""Several fields, hopping strengths, magnetic fields and complex series."""
import math
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import sympy
from support import Case

import lce

IMAGINARY_FIELD = "[site]\nstates = [1, -1]\nphases = ['t', '-t']"


class Fields(Case):
    def test_keywords_take_lists_text_and_sympy(self):
        x, y, r = sympy.symbols("x y r")
        listed = lce.series(fields=(x, y), action=x**2 / 2 + y**2, hopping=(1, r), along=2, set={r: 3},
                            order=1)
        self.assertAlmostEqual(float(listed.coefficients[1]), 6 * 3 / 4)
        self.assert_prints_as(listed, "series --fields x,y --action x^2/2+y^2 --hopping 1,r --along 2 "
                              "--set r=3 --order 1")
        self.assertEqual(lce.derive(model="gaussian", magnetic_field=r / 2, hopping="2", observable="chi1",
                                    order=1).sympy(), [r / 2, 6 * r])
        self.assert_refused("hopping", "a strength for each", lce.series, model="ising", hopping=[1, 2],
                            order=1)
        with self.assertRaisesRegex(TypeError, "ranges go into a model file"):
            lce.series(fields={"t": (0, 1)}, action="t", order=1)

    def test_a_complex_series(self):
        series = lce.Series("chi1", "sc", "a model", "K", [Fraction(1, 2), Fraction(0)],
                            imaginary=[Fraction(-3), Decimal("2.5E-1")], certified=False)
        self.assertEqual(series.sympy()[0], sympy.Rational(1, 2) - 3 * sympy.I)
        self.assertFalse(series.exact)
        self.assertRegex(repr(series), r"not certified.*: 1/2 - 3 i, 0 \+ 0.25 i>")
        self.assertIn(r"+ i\,(-3)", series._repr_latex_())
        self.assertEqual(pickle.loads(pickle.dumps(series)), series)
        script = {}
        exec(series.format("sympy"), script)
        self.assertEqual(script["coefficients"], series.sympy())
        self.assert_refused("input", "needs a real series", lce.analyze, series)
        self.assert_refused("mu2_input", "needs a real series", lce.analyze, [1] * 9, mu2_input=series)

    def test_a_pickle_without_imaginary_parts_is_real(self):
        series = lce.series(model="ising", order=2)
        del vars(series)["imaginary"], vars(series)["certified"]
        loaded = pickle.loads(pickle.dumps(series))
        self.assertEqual((loaded.imaginary, loaded.certified), ([], True))

    def test_an_imaginary_field_gives_an_imaginary_magnetisation(self):
        Path("m.toml").write_text(IMAGINARY_FIELD)
        asked = {"model_file": "m.toml", "observable": "chi1", "order": 2}
        series = lce.series(set={"t": 0.5}, **asked)
        self.assertAlmostEqual(float(series.imaginary[0]), math.tan(0.5))
        self.assertTrue(lce.verify(series, model_file="m.toml"))
        scan = lce.scan(vary={"t": "0.25:0.5:2"}, **asked)
        np.testing.assert_allclose(scan.coefficients[:, 0], 1j * np.tan([0.25, 0.5]), atol=1e-9)
        self.assert_prints_as(pickle.loads(pickle.dumps(scan)), "scan --model-file m.toml --observable chi1 "
                              "--order 2 --vary t=0.25:0.5:2", ("csv", "json"))
