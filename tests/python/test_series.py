"""series, derive, merge, table, generate and verify, against the command and against known series."""
import copy
import dataclasses
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import sympy
from support import EXAMPLES, Case, command

import lce

FORMATS = ("text", "json", "csv", "latex", "mathematica", "sympy")
N, v2, v4 = sympy.symbols("N v2 v4")


class Numbers(Case):
    def test_the_ising_chain_has_its_closed_form(self):
        chi2 = lce.series(model="ising", lattice="chain", order=8)  # exp(2 K)
        self.assertEqual(chi2.coefficients, [Fraction(2**n, int(sympy.factorial(n))) for n in range(9)])
        self.assertEqual({type(number) for number in chi2.coefficients}, {Fraction})
        self.assertEqual((chi2.observable, chi2.lattice, chi2.model, chi2.variable, chi2.order, chi2.exact),
                         ("chi2", "chain", "ising", "K", 8, True))
        self.assertEqual(chi2.sympy()[3], sympy.Rational(4, 3))
        self.assert_prints_as(chi2, "series --model ising --lattice chain --order 8", FORMATS)

    def test_a_rounded_coefficient_keeps_all_its_digits(self):
        chi2 = lce.series(action="phi^4", order=3, digits=60)
        truth = (sympy.gamma(sympy.Rational(3, 4)) / sympy.gamma(sympy.Rational(1, 4))).evalf(60)
        self.assertEqual(chi2.coefficients[0], Decimal(str(truth)))
        self.assertEqual(str(chi2.sympy()[0]), str(truth))
        self.assertFalse(chi2.exact)
        self.assert_prints_as(chi2, "series --action phi^4 --order 3 --digits 60", FORMATS)

    def test_numbers_may_pass_the_limits_of_float_and_of_int_as_text(self):
        huge = 10**5000 + 1
        chi2 = lce.series(vertices={"v2": huge, "rest": 0}, order=1)
        self.assertTrue(chi2.coefficients == [huge, 6 * huge**2])
        self.assertIn("0" * 4999 + "1", chi2.format("json"))
        self.assertLess(len(repr(chi2)), 300)

    def test_a_pickle_of_the_first_release_opens(self):
        old = pickle.loads(
            b"ccopyreg\n_reconstructor\n(clce\nSeries\ncbuiltins\nobject\nNtR(dVobservable\nVchi2\n"
            b"sVlattice\nVsc\nsVmodel\nVising\nsVvariable\nVK\nsVcoefficients\n(lcfractions\n"
            b"Fraction\n(I1\nI1\ntRacfractions\nFraction\n(I6\nI1\ntRasb.")
        new = lce.series(model="ising", order=1)
        self.assertEqual((old, old.format()), (new, new.format()))
        self.assertNotIn(b"lce._", pickle.dumps(new))


class Formulas(Case):
    def test_polynomials(self):
        chi2 = lce.derive(components="N", order=4)
        self.assertEqual(chi2.sympy()[:3], [v2, 6 * v2**2, 36 * v2**3 + N * v2 * v4 + 2 * v2 * v4])
        self.assertEqual(chi2.symbols, ["N", "v2", "v4", "v6"])
        self.assertEqual(chi2.coefficients[1].terms, [(6, {"v2": 2})])
        self.assertEqual(str(chi2.collected()[2]), "36*v2^3 + (N + 2)*v2*v4")
        self.assertEqual(sympy.sympify(chi2.coefficients[1]), 6 * v2**2)
        self.assert_prints_as(chi2, "derive --components N --order 4", FORMATS)

    def test_closed_forms(self):
        chi2 = lce.derive(model="nvector", components=N, order=3)
        self.assertEqual(str(chi2.sympy(collected=True)[3]), "12*(12*N + 25)/(N**4*(N + 2))")
        self.assertEqual(sympy.cancel(chi2.sympy()[3] - chi2.sympy(collected=True)[3]), 0)
        self.assertEqual(chi2.coefficients[3].terms[0], (144, {"N": -3, "(N + 2)": -1}))
        self.assert_prints_as(chi2, "derive --model nvector --components N --order 3", FORMATS)
        self.assertEqual(lce.derive(model="ising", observable="free-energy", order=2).coefficients,
                         [0, 0, Fraction(3, 2)])

    def test_names_that_sympy_has_taken_and_every_function_make_the_round_trip(self):
        names = sympy.symbols("S lambda gamma E I beta Q O")
        x = names[0]
        functions = [sympy.sqrt, sympy.exp, sympy.log, sympy.sin, sympy.cos, sympy.tan, sympy.atan,
                     sympy.sinh, sympy.cosh, sympy.tanh, sympy.Abs, lambda base: base**names[1]]
        for given in [sympy.prod(names), sympy.pi * sympy.E / x, *(function(x) for function in functions)]:
            with self.subTest(given=given):
                self.assertEqual(lce.derive(vertices={"v2": given}, order=0).sympy(), [given])

    def test_thousands_of_terms_give_the_ising_series(self):
        highest = lce.derive(components="N", order=20).coefficients[20]
        expression = highest.sympy()
        self.assertEqual(len(expression.args), len(highest.terms))
        self.assertGreater(len(expression.args), 2000)
        h = sympy.Symbol("h")
        ising = {sympy.Symbol(f"v{n}"): 2**n * (2**n - 1) * sympy.bernoulli(n) / n for n in range(2, 24, 2)}
        self.assertEqual(ising[v4], sympy.log(sympy.cosh(h)).diff(h, 4).subs(h, 0))
        self.assertEqual(expression.xreplace({N: sympy.Integer(1), **ising}),
                         lce.series(model="ising", order=20).sympy()[20])

    def test_a_copy_prints_in_both_layouts(self):
        for duplicate in (copy.deepcopy, lambda result: pickle.loads(pickle.dumps(result))):
            again = duplicate(lce.derive(components="N", order=3))
            self.assertEqual(again, lce.derive(components="N", order=3))
            self.assert_prints_as(again, "derive --components N --order 3")

    def test_shards_merge_with_those_of_the_command(self):
        first = lce.derive(components="N", order=10, shard=(1, 2), out="1.shard")
        self.assertEqual(first, Path("1.shard"))
        command("derive --components N --order 10 --shard 2/2 --out 2.shard")
        self.assert_refused("files", "2", lce.merge, first)
        merged = lce.merge(Path().glob("*.shard"))
        self.assertEqual(merged, lce.derive(components="N", order=10))
        self.assert_prints_as(merged, "merge 1.shard 2.shard")
        self.assertEqual(lce.merge([first, "2.shard"], variable="kappa").sympy()[1], 12 * v2**2)
        self.assert_refused("out", "needs `out`", lce.derive, order=4, shard="1/2")
        self.assert_refused("out", "goes with `shard`", lce.derive, order=4, out="series.txt")


class Tables(Case):
    def test_table(self):
        table = lce.table(components="N", order=4, out=Path("chi2.table"))
        self.assertEqual(table.text, command("table --components N --order 4"))
        self.assertEqual(table.text, Path("chi2.table").read_text())
        self.assertIn("\n1296 v2^5\n", table.text)
        self.assertEqual([f"{entry.name} order {entry.order} {entry.problem}".split()
                          for entry in lce.table(list=True)],
                         [line.split() for line in command("table --list").splitlines()])
        self.assert_refused("list", "no other", lce.table, list=True, order=3)

    def test_generate(self):
        package = lce.generate(order=3, name="small", out="folder")
        self.assertEqual(package, lce.Package("lce_small", Path("folder"), ["v2", "v4"]))
        source = Path("folder/src/exact.cpp").read_text()
        self.assert_prints_as(package, "generate --order 3 --name small --out folder")
        self.assertIn("216", source)

    def test_verify_passes_what_is_right_and_fails_what_is_not(self):
        own = lce.verify(order=4)
        self.assertTrue(own)
        self.assertEqual(own.confirmed, own.terms)
        self.assert_prints_as(own, "verify --order 4")
        self.assertTrue(lce.verify(lce.derive(components="N", order=4), components="N"))
        self.assertTrue(lce.verify(lce.table(order=4)))
        right = lce.series(model="ising", order=4)
        wrong = dataclasses.replace(right, coefficients=[*right.coefficients[:4], Fraction(707)])
        self.assertTrue(lce.verify(right, model="ising"))
        Path("wrong.json").write_text(wrong.format("json"))
        failure = lce.verify("wrong.json", model="ising")
        self.assertFalse(failure)
        self.assertEqual({check.order for check in failure.checks if check.outcome == "failed"}, {4})
        self.assertEqual(failure.format(), command("verify --input wrong.json --model ising", status=1))

    def test_files_of_lattices_and_models(self):
        kagome = lce.series(model="ising", lattice_file=EXAMPLES / "kagome.toml", order=3, variable="tanh")
        self.assertEqual(kagome.coefficients, [1, 4, 12, 32])
        Path("m\udcffodel.toml").write_text('version = 1\n[site]\nmodel = "ising"\n')  # no UTF-8 in its name
        self.assertEqual(lce.series(model_file=Path("m\udcffodel.toml"), order=2).coefficients, [1, 6, 30])
