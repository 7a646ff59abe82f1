"""Simulation data, and the coupling of a tricritical point."""
from pathlib import Path

import lce
from support import EXAMPLES, Case


def potts_rows(size: int) -> list[list[float]]:
    """kappa, chi and its error for the model with 20 states."""
    lines = (EXAMPLES / "potts20.csv").read_text().splitlines()
    return [[float(cell) for cell in line.split(",")[1:]] for line in lines if line.startswith(f"{size},")]


class Data(Case):
    def test_a_file_for_each_size(self) -> None:
        for name, size in (("a.dat", 8), ("b.dat", 16)):
            rows = (f"{error} {kappa} {chi}\n" for kappa, chi, error in potts_rows(size))
            Path(name).write_text("".join(rows))
        with self.assertWarnsRegex(lce.Notice, "L = 8, 16 from `sizes`"):
            found = lce.monotony(data=["a.dat", Path("b.dat")], sizes=[8, 16], coupling_column=2,
                                 chi_column=3, error_column=1)
        self.assertEqual(found.data.volumes, lce.monotony(data=EXAMPLES / "potts20.csv").data.volumes)
        self.assert_refused("data", "`sizes`", lce.monotony, data=["a.dat", "b.dat"], coupling_column=2,
                            chi_column=3)
        self.assert_refused("chi_column", "has no column '4'", lce.monotony, data="a.dat", chi_column=4)

    def test_columns_in_temperature(self) -> None:
        rows = [(size, 1 / kappa, chi, error) for size in (8, 16) for kappa, chi, error in potts_rows(size)]
        found = lce.monotony(data=dict(zip(("size", "Temp", "Susc", "Susc_SD"), zip(*rows))))
        self.assertEqual((found.verdict, found.data.coupling_name, found.data.has_errors),
                         ("first-order", "T", True))
        # The exact transition is at 2 kappa = ln(1 + sqrt(20)), or T = 1.177.
        self.assertAlmostEqual(found.data.volumes[-1].position.value, 1.177, delta=0.01)

    def test_the_tricritical_coupling_of_the_blume_capel_model(self) -> None:
        found = lce.monotony(model="blume-capel", extent=(4, 4, 4), vary={"delta": "1.4:2:2"})
        coupling = found.tricritical_coupling
        self.assertLess(abs(coupling.value - 0.709), coupling.error)
        self.assertEqual(found.sweeps[0].zeros[0].coupling, coupling)
