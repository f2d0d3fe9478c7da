"""A table as CSV, with every digit, and with no cell that a spreadsheet would run."""

import csv
import io
import re
from collections.abc import Iterable
from numbers import Number

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_FORMULA = re.compile(r"[\t\r\n]|\s*[-=+@－＝＋＠]")


def lines(grid: Iterable[Iterable[object]]) -> str:
    return "".join(_line(map(_cell, row)) for row in grid)


def _line(cells: Iterable[str]) -> str:
    # The writer quotes only those line breaks that end its own lines, so it is given both kinds.
    csv.writer(text := io.StringIO(), lineterminator="\r\n").writerow(cells)
    return text.getvalue().removesuffix("\r\n") + "\n"


def _cell(value: object) -> str:
    text = in_full(value)
    numeric = isinstance(value, Number) or _NUMBER.fullmatch(text)
    return f"'{text}" if _FORMULA.match(text) and not numeric else text


def in_full(value: object) -> str:
    """Numbers as Python reads them. The brackets also keep a spreadsheet from adding them up."""
    if isinstance(value, complex):
        return repr(complex(value)) if value.imag else in_full(value.real)
    if isinstance(value, float):
        return repr(float(value) + 0.0)
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(in_full, value))}]"
    return "" if value is None else str(value)
