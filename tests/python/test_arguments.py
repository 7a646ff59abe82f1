"""The keywords are the command's options. They take what a user would pass, and refuse the rest clearly."""
import ast
import inspect
import pickle
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import sympy
from support import Case, command

import lce

COMMANDS = [name for name in re.findall(r"^  (\w+)  ", command("--help"), re.MULTILINE) if name != "help"]
OPERANDS = {"merge": {"files"}, "canonical": {"matrix"}}


def second_cumulant(value):
    return lce.series(vertices={"v2": value}, order=0).coefficients[0]


class Interface(Case):
    def test_each_command_has_its_function_and_each_option_its_documented_keyword(self):
        self.assertEqual(sorted(COMMANDS), [name for name in lce.__all__ if name.islower()])
        for name in COMMANDS:
            text = re.split("Accepted without effect:|Example:", command(f"{name} --help"))[0]
            options = {option.replace("-", "_") for option in re.findall(r"(?m)^  --([\w-]+)", text)}
            function = getattr(lce, name)
            keywords = inspect.signature(function).parameters
            with self.subTest(name):
                self.assertEqual({key.removesuffix("_") for key in keywords} - {"progress"},
                                 options - {"format"} | OPERANDS.get(name, set()))
                self.assertEqual(sorted(re.findall(r"^    (\w+):", function.__doc__, re.MULTILINE)),
                                 sorted(keywords))

    def test_each_keyword_reaches_its_field(self):
        flags = 0
        for name in set(COMMANDS) - set(OPERANDS):
            keywords = inspect.signature(getattr(lce, name)).parameters
            required = {key: "x" for key, keyword in keywords.items() if keyword.default is keyword.empty}
            for key, keyword in keywords.items():
                flags += keyword.default is False
                value = True if keyword.default is False else None if key == "progress" else "x"
                with self.subTest(name, key=key), self.assertRaises(lce.InputError):
                    getattr(lce, name)(**{**required, key: value, "lattice": "nowhere"})
        self.assertGreater(flags, 20)

    def test_the_stub_names_all_of_the_extension(self):
        stub = ast.parse((Path(lce.__file__).parent / "_core.pyi").read_text())
        names = {node.name for node in stub.body if hasattr(node, "name")} | {"version"}
        self.assertEqual(names, {name for name in dir(lce._core) if not name.startswith("_")})

    def test_the_public_names_and_the_version(self):
        self.assertEqual({name for name in dir(lce) if not name.startswith("_")}, set(lce.__all__))
        self.assertEqual(f"lce {lce.__version__}\n", command("--version"))


class Values(Case):
    def test_numbers_are_exact_as_typed(self):
        for value in (1.1, "1.1", "11/10", Fraction(11, 10), Decimal("1.10"), np.float64(1.1), np.array(1.1),
                      np.float32(1.1), sympy.Rational(11, 10), sympy.Float(1.1), sympy.Float("1.1", 40)):
            with self.subTest(repr(value)):
                self.assertEqual(second_cumulant(value), Fraction(11, 10))
        self.assertEqual(second_cumulant(0.1 + 0.2), Fraction("0.30000000000000004"))
        self.assertEqual(second_cumulant(1e-40), Fraction(1, 10**40))
        self.assertEqual(second_cumulant(-1e22), -10**22)
        self.assertEqual(second_cumulant(np.int8(-3)), -3)
        self.assertEqual(second_cumulant(sympy.sqrt(2)), Decimal("1.4142135623730950488"))

    def test_sympy_actions_and_settings(self):
        phi, coupling = sympy.symbols("phi lambda")
        given = lce.series(action=phi**2 + coupling * (phi**2 - 1)**2 * 0.5, set={coupling: 2.2},
                           components=sympy.Integer(3), order=np.int64(2))
        for settings in ("lambda=1.1", ["lambda=11/10"]):
            named = lce.series(model="phi4", set=settings, components=3.0, order=2)
            self.assertEqual(given.coefficients, named.coefficients)

    def test_sequences(self):
        for extent in ((4, "inf"), [4, float("inf")], np.array([4, np.inf]), "4,inf", (4, sympy.oo)):
            result = lce.series(model="ising", lattice="square", extent=extent, order=4)
            self.assert_prints_as(result, "series --model ising --lattice square --extent 4,inf --order 4")
        neighbours = lce.series(model="ising", lattice="square", couplings=(1, Fraction(-1, 4)), order=1)
        self.assertEqual(neighbours.coefficients, [1, 3])
        linked = lce.series(model="ising", links={"g1": 0.5, "rest": 0}, order=1)
        self.assertEqual(linked.coefficients, [1, 3])

    def test_also_takes_one_extent_or_several_lattices(self):
        for also, named in (((5, 1, "inf"), "'5,1,inf'"), (["bcc", (7, 1, 7)], "'7,1,7'"),
                            (["bcc", "x"], "'x'")):
            self.assert_refused("also", f"`also` {named}", lce.derive, order=4, also=also)

    def test_wrong_types(self):
        for keyword, value in [("order", 2.0), ("order", True), ("order", Fraction(2)), ("lattice", 3),
                               ("fresh", "no"), ("set", 1.1), ("set", {"lambda": [1]}), ("set", {1: 1}),
                               ("set", {"lambda": 1j}), ("set", {"lambda": True}), ("set", {"lambda": None}),
                               ("extent", {4, 6}), ("extent", (4.5, 4)), ("model_file", 3), ("memory", 8),
                               ("action", lambda phi: phi**2), ("progress", "yes"), ("oder", 3)]:
            with self.subTest(keyword, value=value), self.assertRaisesRegex(TypeError, keyword):
                lce.series(**{"model": "phi4", "order": 2, keyword: value})


class Errors(Case):
    def test_an_error_names_its_keyword_in_python_spelling(self):
        def refused(field, pattern, **keywords):
            self.assert_refused(field, pattern, lce.series, **{"order": 2, **keywords})

        refused("lattice", "did you mean 'square'", model="ising", lattice="sqare")
        refused("dimension", "`dimension=4`", model="ising", lattice="hypercubic")
        refused("link_action", "`link_action`", model="ising", link_action="u^^2")
        refused("order", "`order`", model="ising", order=-1)
        refused("set", '`set="lambda=', model="phi4")
        refused("set", "finite", model="phi4", set={"lambda": float("nan")})
        refused("action", "no notation for I", action=sympy.I * sympy.Symbol("phi"))
        refused("action", "name", action=sympy.Symbol("a b"))
        refused("model_file", "null", model_file="a\0b")
        refused("model_file", "absent.toml", model_file="absent.toml")
        self.assert_refused("format", "json", lce.series(model="ising", order=1).format, "jsn")

    def test_it_is_a_value_error_that_pickles(self):
        with self.assertRaises(ValueError) as caught:
            lce.series(model="isng", order=2)
        again = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((type(again), str(again), again.field),
                         (lce.InputError, str(caught.exception), "model"))
