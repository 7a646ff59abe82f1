"""LaTeX for notebooks, in the subset that MathJax, KaTeX and LaTeX itself read alike."""
from __future__ import annotations

import re
from decimal import Decimal
from typing import TYPE_CHECKING

from . import _core

if TYPE_CHECKING:
    from ._formula import Terms

MOST_CHARACTERS = 160
MOST_DIGITS = 40
TERMS_IN_LINE = 20  # at most

# MathJax knows no escapes inside \text, so these characters are set between two of them.
SIGNS = {"\\": r"\backslash ", "^": r"{}^\wedge ", "~": r"{\sim}", "<": "{<}", ">": "{>}", "|": "{|}",
         **{sign: "\\" + sign for sign in "_%&#${}"}}


def as_text(text: str) -> str:
    """Any text, shown as it is."""
    text = "".join(character if character.isprintable() else " " for character in text)
    if len(text) > MOST_CHARACTERS:
        text = text[:MOST_CHARACTERS] + "..."
    runs = re.split("([" + re.escape("".join(SIGNS)) + "])", text)
    return "".join(SIGNS.get(run, rf"\text{{{run}}}") for run in runs if run)


def formula_lines(terms: Terms, most_lines: int) -> list[str]:
    shown = terms[:most_lines * TERMS_IN_LINE]
    lines = _core.latex_lines(shown)
    if len(lines) <= most_lines and len(shown) == len(terms):
        return lines
    return lines[:most_lines] + [r"\cdots\ " + as_text(f"({len(terms)} terms)" if len(terms) > 1 else "")]


def decimal_line(number: Decimal) -> str:
    mantissa, exponent = f"{number:e}".split("e")
    if len(mantissa) > MOST_DIGITS + 2:
        mantissa = mantissa[:MOST_DIGITS + 1] + r"\ldots"
    return mantissa + (rf" \times 10^{{{int(exponent)}}}" if int(exponent) else "")


def aligned(rows: list[str]) -> str:
    return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"


def series_table(title: str, variable: str, coefficients: list[list[str]]) -> str:
    """The title, and the lines of each coefficient."""
    power = {"tanh": r"\tanh^n K", "kappa": r"\kappa^n", "t": "t^n"}.get(variable, "K^n")
    rows = ["&" + as_text(title + ": ") + r"\textstyle\sum_n a_n " + power]
    for order, lines in enumerate(coefficients):
        rows += [f"a_{{{order}}} &= {lines[0]}", *(rf"&\quad {line}" for line in lines[1:])]
    return aligned(rows)
