"""What a prompt and a notebook show."""
import dataclasses
import os
import subprocess
import xml.dom.minidom
from pathlib import Path
from unittest import mock

from support import EXAMPLES, Case, command

import lce


class Display(Case):
    def test_reprs_are_one_short_line(self):
        self.assertEqual(repr(lce.series(model="ising", order=20, variable="tanh")),
                         "<lce.Series chi2 on sc (ising) in tanh to order 20: 1, 6, 30, 150, ...>")
        polynomials = lce.derive(components="N", order=14)
        graphs = lce.graphs(lines=3)
        for result, part in [(polynomials, "N, v2, v4, v6, ..., v16"),
                             (polynomials.coefficients[14], " terms)"),
                             (graphs, "3 graphs"), (graphs.graphs[0], "[1 3; 3 1] of weight v4^2"),
                             (lce.analyze(model="ising", order=10), "critical_coupling 0.22"),
                             (lce.monotony(data=EXAMPLES / "potts20.csv"), "first-order"),
                             (lce.verify(order=2), "passed"), (lce.table(order=9), "order 9"),
                             (lce.canonical([[0, 2], [2, 0]]), "[0 2; 2 0], symmetry 2")]:
            self.assertIn(part, repr(result))
            self.assertRegex(repr(result), r"^<lce\.\w+.{,150}>$")
        self.assertEqual(f"{graphs}\n", command("graphs --lines 3"))

    def test_latex_is_abridged_keeps_text_as_text_and_compiles(self):
        small = lce.derive(components="N", order=2)
        self.assertIn("a_{2} &= 36v_{2}^{3} + (N + 2)v_{2}v_{4}", small._repr_latex_())
        large = lce.derive(components="N", order=16)
        self.assertRegex(large._repr_latex_(), r"\\cdots.*\(\d+ terms\)")
        self.assertLess(len(large._repr_latex_()), 10000)
        rounded = lce.series(model="blume-capel", set={"delta": 1}, order=3, digits=300)
        self.assertRegex(rounded._repr_latex_(), r"a_\{0\} &= 4\.238\d{36}\\ldots \\times 10\^\{-1\}")
        odd = dataclasses.replace(small, lattice="a_b $x$ }{ \\undefined 100% #1 & ^~ <b>\n")
        self.assertEqual(lce.Estimate(0.221674, 0.000064)._repr_latex_(), r"$0.221674 \pm 0.000064$")
        shown = [small, large, large.coefficients[16], rounded, odd, lce.Estimate(1.5e-30, 2e-32),
                 lce.series(vertices={"v2": 10**300, "rest": 0}, order=2, variable="tanh")]
        Path("all.tex").write_text("\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n"
                                   + "\n\n".join(result._repr_latex_() for result in shown)
                                   + "\\end{document}")
        done = subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stdout[-1000:])

    def test_pictures_are_svg_or_quietly_absent(self):
        graphs, analysis = lce.graphs(lines=2), lce.analyze(model="ising", order=10)
        analysis = dataclasses.replace(analysis, subject="<b>")
        for result in (graphs, graphs.graphs[0], analysis):
            self.assertEqual(xml.dom.minidom.parseString(result._repr_svg_()).documentElement.tagName, "svg")
            with mock.patch.dict(os.environ, PATH=os.getcwd()):
                self.assertIsNone(result._repr_svg_())
        self.assertRegex(analysis._repr_html_(), r"(?s)^<pre>&lt;b&gt;.*K_c.*</pre><img ")
        with mock.patch.dict(os.environ, PATH=os.getcwd()):
            self.assertRegex(analysis._repr_html_(), "</pre>$")
            with self.assertRaisesRegex((RuntimeError, lce.InputError), "gnuplot"):
                analysis.plot("analysis.svg")
        self.assertIsNone(lce.graphs(lines=2, count=True)._repr_svg_())
