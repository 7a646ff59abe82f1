"""graphs and canonical, against the command, the series, and all permutations."""
import itertools
import pickle

import numpy as np
import sympy
from support import EXAMPLES, Case

import lce


class Graphs(Case):
    def test_the_factors_make_the_weights_and_these_the_series(self):
        found = lce.graphs(lines=4, components="N")
        weights = []
        for graph in found.graphs:
            factors = [graph.leg_orderings, graph.internal, graph.embedding, graph.vertices]
            weights.append(sympy.expand(sympy.prod(map(sympy.sympify, factors)) / graph.symmetry))
            self.assertEqual(weights[-1], graph.weight.sympy().expand())
        self.assertEqual(sum(weights), lce.derive(components="N", order=4).sympy()[4])
        self.assertEqual(sum(weights), found.weight.sympy().expand())
        self.assert_prints_as(pickle.loads(pickle.dumps(found)), "graphs --lines 4 --components N",
                              ("text", "json", "svg", "dot", "tikz"))

    def test_weights_without_symbols_are_fractions(self):
        found = lce.graphs(lines=3, model="ising")
        self.assertEqual(sum(graph.weight for graph in found.graphs), 148)
        self.assertEqual((found.weight, found.count), (148, 3))

    def test_counts_filters_and_dynamical_links(self):
        counted = lce.graphs(lines=4, legs=0, field=True, lattice="none", count=True)
        self.assertEqual((counted.count, counted.weight, counted.graphs), (12, None, []))  # OEIS A076864
        self.assert_prints_as(counted, "graphs --lines 4 --legs 0 --field --lattice none --count")
        self.assert_prints_as(lce.graphs(lines=4, lattice="none", two_connected=True, bipartite=True),
                              "graphs --lines 4 --lattice none --two-connected --bipartite")
        self.assert_prints_as(lce.graphs(lines=2, observable="overlap", dynamical=True, replicas="R"),
                              "graphs --lines 2 --observable overlap --dynamical --replicas R")


class CanonicalForms(Case):
    def test_random_graphs_against_all_permutations(self):
        random = np.random.default_rng(1)
        for _ in range(20):
            upper = np.triu(random.integers(0, 2, (5, 5)))
            matrix = upper + np.triu(upper, 1).T
            forms = [matrix[np.ix_(order, order)].tolist() for order in itertools.permutations(range(5))]
            found = lce.canonical(matrix)
            self.assertEqual((found.maximal, found.symmetry), (max(forms), forms.count(max(forms))))
            self.assertEqual(matrix[np.ix_(found.vertices, found.vertices)].tolist(), found.maximal)

    def test_forms_of_input(self):
        found = lce.canonical(EXAMPLES / "figure1.txt")
        self.assertEqual(found.permutations, {"none": 24, "local": 2, "extended": 2})
        self.assert_prints_as(found, f"canonical '{EXAMPLES}/figure1.txt'")
        self.assertEqual(lce.canonical([[1, 1, 0, 2], [0, 1, 0], [1, 2], [0]]), found)
        self.assertEqual(lce.canonical(np.zeros((25, 25))).symmetry, sympy.factorial(25))
        self.assertEqual(lce.canonical(sympy.Matrix([[0, 2], [2, 1]])).maximal, [[1, 2], [2, 0]])

    def test_refusals(self):
        self.assert_refused("matrix", "symmetric", lce.canonical, [[0, 1], [2, 0]])
        self.assert_refused("matrix", "empty", lce.canonical, [])
        self.assert_refused("matrix", "too large", lce.canonical, [[2**40]])
        for matrix in (3, [1, 2], [[0.5]], [["1"]]):
            with self.assertRaisesRegex(TypeError, "`matrix` takes"):
                lce.canonical(matrix)
