"""Exact numbers as the text that the extension reads and writes."""
import math
from decimal import Decimal
from fractions import Fraction


def number_from_text(text: str) -> Fraction | Decimal:
    """A Fraction from "-244/45", and a Decimal from "1.690e0"."""
    if "e" in text:
        return Decimal(text)
    # Going through Decimal lifts Python's limit on the digits of an int that is read or written.
    return Fraction(*(int(Decimal(part)) for part in text.split("/")))


def number_text(number: int | Fraction | Decimal) -> str:
    if isinstance(number, Decimal):
        return f"{number:e}".replace("e+", "e")
    numerator = f"{Decimal(number.numerator):f}"
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator):f}"


def rounded(number: Fraction | Decimal) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def brief_text(number: Fraction | Decimal) -> str:
    """For a repr: exact if that is short, and otherwise to six digits."""
    text = number_text(number)
    return text if len(text) <= 12 and not isinstance(number, Decimal) else f"{rounded(number):.6g}"
