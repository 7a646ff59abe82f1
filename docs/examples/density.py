"""Prints the density of the SU(3) spin model against mu, from scans of <Re L> and <Im L>."""
import cmath
import csv

ETA = 0.05
COUPLINGS = (0, 0.03, 0.06)


def read_scan(path: str) -> dict[float, list[complex]]:
    """The coefficients for each mu."""
    with open(path) as file:
        return {float(row["mu"]): [complex(float(row[name]), float(row.get("im_" + name, 0)))
                                   for name in row if name.startswith("a")]
                for row in csv.DictReader(file)}


real, imaginary = read_scan("re.csv"), read_scan("im.csv")
print("# mu, and for each K of", *COUPLINGS, "the density and its last term")
for mu in real:
    series = [2 * ETA * (cmath.sinh(mu) * x + 1j * cmath.cosh(mu) * y).real
              for x, y in zip(real[mu], imaginary[mu])]
    columns = []
    for coupling in COUPLINGS:
        terms = [a * coupling**n for n, a in enumerate(series)]
        columns.append(f"{sum(terms):.6g} {abs(terms[-1]):.0e}")
    print(f"{mu:g}", *columns)
