"""Results as tables, in a terminal and in a notebook."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any, TypeVar

import sympy as sp

Row = Mapping[str, object]


def number(value: object, digits: int = 6) -> str:
    """Fewer digits than are accurate, so that every machine prints the same."""
    if isinstance(value, complex):
        if value.imag == 0:
            return number(value.real, digits)
        return f"{number(value.real, digits)}{value.imag:+.{digits}g}i"
    if isinstance(value, float):
        return f"{value + 0.0:.{digits}g}"
    if isinstance(value, tuple | list):
        return ", ".join(number(item, digits) for item in value)
    return "" if value is None else str(value)


def letter(name: str) -> str:
    """A parameter as it is printed: α for alpha."""
    return "ε" if name == "eps" else str(sp.pretty(sp.Symbol(name), use_unicode=True))


class Table:
    """Rows of named cells, shown as a table in a terminal and in a notebook.

    It has the style of the library's own results. A column with nothing in it is left out.

    Parameters
    ----------
    rows : iterable of dict
        Each maps the names of the columns to numbers or text. Text may hold inline mathematics
        between dollar signs.
    digits : int, default 6
        The significant digits to which a number is shown.

    Attributes
    ----------
    rows : list of dict
        The rows as they were given, with all their digits.

    Examples
    --------
    >>> import gause
    >>> gause.Table([{"m": 1 / 3, "kind": "focus"}, {"m": 0.5, "kind": "node"}], digits=3)
    m      kind
    0.333  focus
    0.5    node
    """

    def __init__(self, rows: Iterable[Row], digits: int = 6) -> None:
        self.rows = [dict(row) for row in rows]
        self._digits = digits

    def _grid(self) -> list[list[str]]:
        names = dict.fromkeys(name for row in self.rows for name in row)
        columns = [[n, *(number(row.get(n), self._digits) for row in self.rows)] for n in names]
        return [list(line) for line in zip(*(c for c in columns if any(c[1:])), strict=True)]

    def __repr__(self) -> str:
        grid = self._grid()
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        lines = ("  ".join(map(str.ljust, line, widths)).rstrip() for line in grid)
        return "\n".join(lines) or "none"

    def _repr_html_(self) -> str:
        grid = self._grid()
        if not grid:
            return "<p>none</p>"
        head = "".join(f"<th>{inline_math(name)}</th>" for name in grid[0])
        body = "\n".join(f"<tr>{''.join(map(self._cell, line))}</tr>" for line in grid[1:])
        return (
            '<div class="gause-table math tex2jax_process" tabindex="0"><table>\n'
            f"<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody></table></div>"
        )

    def _cell(self, text: str) -> str:
        return f"<td>{inline_math(text)}</td>"


def inline_math(text: str) -> str:
    """Escaped HTML with $...$ as \\(...\\), which MathJax reads in the book and in JupyterLab."""
    parts = escape(text, quote=False).split("$")
    return "".join(rf"\({part}\)" if i % 2 else part for i, part in enumerate(parts))


class Result:
    """A result that shows as one row of a table."""

    def __init_subclass__(cls) -> None:
        # IPython would otherwise stop at the dataclass's own __repr__, with all 17 digits.
        cls._repr_pretty_ = cls._repr_pretty_  # type: ignore[method-assign]

    def _row(self) -> Row:
        raise NotImplementedError

    def _repr_html_(self) -> str:
        return Table([self._row()])._repr_html_()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(Table([self._row()])))


R = TypeVar("R", bound=Result)


class Results(list[R]):
    """A plain list of results that shows as a table."""

    @property
    def _remark(self) -> str:
        """What stands under the table."""
        return ""

    def __repr__(self) -> str:
        return f"{Table(item._row() for item in self)!r}\n{self._remark}".rstrip()

    def _repr_html_(self) -> str:
        remark = f"\n<p>{escape(self._remark)}</p>" if self._remark else ""
        return Table(item._row() for item in self)._repr_html_() + remark
