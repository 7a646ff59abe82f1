"""scan, against the command and against closed forms."""
import dataclasses
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import sympy
from numpy.testing import assert_allclose, assert_array_equal
from support import Case, command

import lce

FORMATS = ("csv", "text", "json")
OPEN = dict(vertices="v2=a,v4=b,rest=0", order=8)
OPEN_LINE = "scan --vertices v2=a,v4=b,rest=0 --order 8"


class Scans(Case):
    def test_a_grid_has_the_last_parameter_fastest(self):
        scan = lce.scan(**OPEN, vary={"a": np.array([1, 2]), "b": "-2:0:3"})
        a, b = scan.points["a"], scan.points["b"]
        assert_array_equal([a, b], [[1, 1, 1, 2, 2, 2], [-2, -1, 0, -2, -1, 0]])
        assert_allclose(scan.coefficients[:, 2], 36 * a**3 + 3 * a * b, rtol=1e-12)
        self.assertEqual((scan.shape, scan.order, scan.coefficients.shape), ((2, 3), 8, (6, 9)))
        self.assertEqual([axis.name for axis in scan.axes], ["a", "b"])
        self.assertIsNone(scan.exponent)
        self.assert_prints_as(scan, f"{OPEN_LINE} --vary a=1:2:2 --vary b=-2:0:3", FORMATS)
        self.assertEqual(pickle.loads(pickle.dumps(scan)).format(), scan.format())

    def test_the_arrays_are_the_memory_of_the_extension_and_outlive_the_result(self):
        array = lce.scan(**OPEN, set={"b": 0}, vary="a=1:2:5000").coefficients
        lce.scan(**OPEN, set={"b": 0}, vary="a=3:4:5000")
        assert_allclose(array[:, 0], np.linspace(1, 2, 5000), rtol=1e-14)
        while isinstance(array, np.ndarray):
            array = array.base
        self.assertIsInstance(getattr(array, "obj", array), lce._core.Buffer)

    def test_points_as_columns_or_a_file(self):
        Path("points.csv").write_text("a\n0.1\n3\n")
        structured = np.array([(0.1,), (3,)], dtype=[("a", "f8")])
        for points in ({"a": [0.1, 3]}, structured, Path("points.csv")):
            scan = lce.scan(**OPEN, points=points, vary=["b=0:1:3"], digits=5, diagnostics=True)
            self.assertEqual(scan.shape, (2, 3))
            line = f"{OPEN_LINE} --points points.csv --vary b=0:1:3 --digits 5 --diagnostics"
            self.assert_prints_as(scan, line, FORMATS)

    def test_any_kind_of_number_can_vary(self):
        for values in (np.float32([0.1, 3]), np.array([0.1, 7, 3])[::2], np.array([0.1, 3], ">f8"),
                       (Fraction(1, 10), Decimal(3)), iter(["1/10", sympy.sqrt(9)])):
            scan = lce.scan(**OPEN, set={"b": 0}, vary={sympy.Symbol("a"): values})
            self.assertEqual(scan.points["a"].tolist(), [0.1, 3])

    def test_a_listed_number_is_exact_though_no_float_holds_it(self):
        # a2 = 36 + 3 a, with a = v4.
        near = [Decimal("-12.00000000000000000001"), Fraction(-12) + Fraction(1, 3 * 10**20)]
        for keyword in ("vary", "points"):
            scan = lce.scan(vertices="v2=1,v4=a,rest=0", order=2, **{keyword: {"a": near}})
            np.testing.assert_allclose(scan.coefficients[:, 2], [-3e-20, 1e-20], rtol=1e-9)

    def test_an_undefined_point_is_nan_with_a_cause_and_a_notice(self):
        with self.assertWarnsRegex(lce.Notice, "1 of 2 points"):
            scan = lce.scan(model="phi4", vary={"lambda": [-1, 0]}, order=8)
        self.assertTrue(np.isnan(scan.coefficients[0]).all())
        assert_allclose(scan.coefficients[1], 0.5 * 3.0**np.arange(9), rtol=1e-9)
        self.assertEqual(scan.statuses.tolist(), [lce.Scan.Status.UNDEFINED, lce.Scan.Status.DOUBLE])
        self.assertEqual(scan.causes, {0: "the action is not normalisable"})
        self.assert_prints_as(scan, "scan --model phi4 --vary lambda=-1:0:2 --order 8", FORMATS)

    def test_the_critical_line_of_the_gaussian_model(self):
        scan = lce.scan(**OPEN, set={"b": 0}, vary={"a": [1, 2]}, analyze=True, plot="python.svg")
        assert_allclose(scan.critical_coupling.value, [1 / 6, 1 / 12], rtol=1e-6)
        assert_allclose(scan.exponent.value, 1, rtol=1e-6)
        line = f"{OPEN_LINE} --set b=0 --vary a=1:2:2 --analyze"
        self.assert_prints_as(scan, line, FORMATS)
        command(f"{line} --plot command.svg")
        self.assertEqual(Path("python.svg").read_text(), Path("command.svg").read_text())
        self.assertEqual(scan._repr_svg_(), Path("command.svg").read_text())

    def test_nu_and_a_known_critical_line(self):
        scan = lce.scan(**OPEN, set={"b": 0}, vary={"a": [1, 2]}, analyze=True, nu=True,
                        critical_coupling="1/(6*a)", method="first-order")
        assert_allclose(scan.critical_coupling.value, [1 / 6, 1 / 12], rtol=1e-14)
        assert_allclose(scan.nu.value, 0.5, rtol=1e-6)
        options = "--analyze --nu --critical-coupling 1/6/a --method first-order"
        self.assert_prints_as(scan, f"{OPEN_LINE} --set b=0 --vary a=1:2:2 {options}", FORMATS)
        self.assertIn(">nu<", scan._repr_svg_())
        self.assert_refused("nu", "needs", lce.scan, model="phi4", vary="lambda=0:1:2", nu=True)

    def test_arrays_that_no_longer_fit_are_not_printed(self):
        scan = lce.scan(**OPEN, set={"b": 0}, vary="a=1:2:4")
        with self.assertRaisesRegex(ValueError, "no longer fit"):
            dataclasses.replace(scan, coefficients=scan.coefficients[:2]).format()

    def test_refusals(self):
        def refused(field, pattern, **keywords):
            self.assert_refused(field, pattern, lce.scan, model="phi4", **keywords)

        refused("vary", "nothing to scan")
        refused("vary", "shape", vary={"lambda": np.ones((2, 2))})
        refused("vary", "masked", vary={"lambda": np.ma.masked_equal([1, 2], 2)})
        refused("vary", "lambda", vary={"lambda": []})
        refused("vary", "nan", vary={"lambda": np.array([1, np.nan])})
        refused("vary", "must be numbers", vary={"lambda": ["x"]})
        refused("vary", "a float holds", vary={"lambda": [10**400]})
        refused("points", "one length", points={"lambda": [1], "N": [1, 2]})
        refused("plot", "svg", vary="lambda=0:1:3", plot="picture.gif")
        for values in (1.5, [1j], np.array([True]), [None], {1, 2}):
            with self.subTest(values=values), self.assertRaisesRegex(TypeError, "`vary` takes"):
                lce.scan(model="phi4", vary={"lambda": values})
