"""analyze and monotony, against the command and against known critical points."""
import math
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
from support import EXAMPLES, Case, command

import lce

ONSAGER = math.log(1 + math.sqrt(2)) / 2


class Analyses(Case):
    def assert_covers(self, estimate, truth, most_error):
        self.assertLessEqual(abs(estimate.value - truth), estimate.error)
        self.assertLess(estimate.error, most_error)

    def test_a_model(self):
        found = lce.analyze(model="ising", lattice="square", order=16, nu=True, plot="python.svg")
        self.assert_covers(found.critical_coupling, ONSAGER, 1e-2)
        self.assert_covers(found.exponent, 7 / 4, 0.2)
        self.assertAlmostEqual(found.nu.value, 1, delta=0.03)
        line = "analyze --model ising --lattice square --order 16 --nu --plot command.svg"
        self.assert_prints_as(pickle.loads(pickle.dumps(found)), line)
        self.assertEqual(Path("python.svg").read_text(), Path("command.svg").read_text())

    def test_a_series_knows_its_variable(self):
        chi2, mu2 = (lce.series(model="ising", lattice="square", observable=name, order=16, variable="tanh")
                     for name in ("chi2", "mu2"))
        found = lce.analyze(chi2, mu2_input=mu2, method=["dlog-pade", "first-order"])
        self.assertAlmostEqual(found.critical_coupling.value, math.sqrt(2) - 1, delta=1e-3)
        self.assertAlmostEqual(found.critical_K.value, ONSAGER, delta=1e-3)
        self.assertAlmostEqual(found.nu.value, 1, delta=0.03)
        self.assertEqual([fit.method for fit in found.methods], ["dlog-pade", "first-order"])
        self.assert_refused("variable", "tanh", lce.analyze, chi2, variable="K")
        self.assert_refused("mu2_input", "tanh", lce.analyze, chi2,
                            mu2_input=lce.series(model="ising", order=16))

    def test_numbers_and_files(self):
        numbers = [Fraction(1)]  # of (1 - 4 x)^(-5/4)
        for n in range(12):
            numbers.append(numbers[-1] * 4 * (Fraction(5, 4) + n) / (n + 1))
        Path("series.txt").write_text(", ".join(map(str, numbers)))
        for given in (numbers, np.array(numbers, float), Path("series.txt")):
            found = lce.analyze(given, method="dlog-pade")
            self.assertAlmostEqual(found.critical_coupling.value, 1 / 4, delta=1e-9)
            self.assertAlmostEqual(found.exponent.value, 5 / 4, delta=1e-7)
            self.assertIsNone(found.critical_K)
        self.assert_prints_as(found, "analyze --input series.txt --method dlog-pade")
        self.assert_refused("input", "no coefficients", lce.analyze, [])
        self.assert_refused("input", "8", lce.analyze, [1, 2, 3])

    def test_bias_other_extents_and_no_singularity(self):
        self.assert_prints_as(
            lce.analyze(model="ising", order=10, critical_coupling=0.2216546, correction_exponent=0.5),
            "analyze --model ising --order 10 --critical-coupling 0.2216546 --correction-exponent 0.5")
        self.assert_prints_as(
            lce.analyze(model="ising", order=10, extent="4,inf,inf", against=[(6, "inf", np.inf), "inf"]),
            "analyze --model ising --order 10 --extent 4,inf,inf --against 6,inf,inf --against inf")
        chain = lce.analyze(model="ising", lattice="chain", order=10)
        self.assertIsNone(chain.critical_coupling)
        self.assertIn("no singular point", chain.reason)

    def test_warnings_and_the_negative_axis(self):
        numbers = [(-2) ** n + n + 1 for n in range(15)]  # of 1/(1 + 2 x) + 1/(1 - x)^2
        found = pickle.loads(pickle.dumps(lce.analyze(numbers)))
        self.assert_covers(found.critical_coupling, 1, 1e-9)
        self.assert_covers(found.exponent, 2, 1e-9)
        self.assert_covers(found.negative_singularity, -1 / 2, 1e-9)
        self.assertEqual(len(found.warnings), 1)
        self.assertIn("negative axis", found.warnings[0])
        self.assertIn(found.warnings[0], repr(found))


class Monotony(Case):
    def test_the_ising_transition_is_of_second_order(self):
        found = lce.monotony(model="ising", extent=(4, 4, 4), order=12)
        self.assertEqual(found.verdict, "second-order")
        self.assertGreater(found.point.r.value, 0)
        self.assert_prints_as(found, "monotony --model ising --extent 4,4,4 --order 12")

    def test_the_tricritical_point_of_blume_and_capel(self):
        found = lce.monotony(model="blume-capel", extent=[4, 4, 4], against="inf", order=16,
                             vary={"delta": [1, 1.5, 2, 2.5]}, plot="python.svg")
        self.assertLess(abs(found.tricritical.value - 2.03), found.tricritical.error)
        line = "monotony --model blume-capel --extent 4,4,4 --order 16 --vary delta=1:2.5:4"
        self.assert_prints_as(pickle.loads(pickle.dumps(found)), f"{line} --plot command.svg")
        self.assertEqual(Path("python.svg").read_text(), Path("command.svg").read_text())

    def test_simulations_of_potts_models(self):
        for states, verdict in ((20, "first-order"), (2, "second-order")):
            file = EXAMPLES / f"potts{states}.csv"
            found = lce.monotony(data=file)
            self.assertEqual(found.verdict, verdict)
            self.assert_prints_as(found, f"monotony --data '{file}'")
            lines = [line for line in file.read_text().splitlines() if not line.startswith("#")]
            columns = np.genfromtxt(lines, delimiter=",", names=True)
            self.assertEqual(lce.monotony(data=columns).data, found.data)
        self.assert_refused("data", "^`data`.*kappa", lce.monotony, data={"L": [1], "chi": [2]})
        command(f"monotony --data '{file}' --plot command.svg")
        self.assertEqual(found._repr_svg_(), Path("command.svg").read_text())
