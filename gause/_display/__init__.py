"""Results as tables, in a terminal, a notebook, a manuscript and a spreadsheet."""

import re
from collections.abc import Callable, Iterable, Mapping
from html import escape
from typing import Any, TypeVar

import sympy as sp

from gause._display import latex, spreadsheet

Row = Mapping[str, object]
T = TypeVar("T")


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


class Rounded:
    """A cell that sets its own digits, as `str.format` would. In CSV it has them all."""

    def __init__(self, pattern: str, *values: object) -> None:
        self.pattern, self.values = pattern, values

    def __str__(self) -> str:
        return self.pattern.format(*self.values)

    def in_full(self) -> str:
        return re.sub(r"\{:.*?\}", "{}", self.pattern).format(
            *map(spreadsheet.in_full, self.values)
        )


class Tabular:
    """What shows as a table, or as several, and can be written out as one."""

    def _tables(self) -> list["Table"]:
        raise NotImplementedError

    def _data(self) -> list["Table"]:
        """The tables for a program to read, if they differ from those for the eye."""
        return self._tables()

    @property
    def _remark(self) -> str:
        """What stands under the table."""
        return ""

    def _repr_html_(self) -> str:
        remark = [f"<p>{escape(self._remark)}</p>"] if self._remark else []
        return "\n".join([*(table._html() for table in self._tables()), *remark])

    def to_latex(self) -> str:
        r"""The table as a LaTeX `tabular`, with the digits that it shows.

        Mathematics between dollar signs is kept if it is well formed and uses only common symbols;
        it may need `amsmath` and `amssymb`. All other text is escaped, so it cannot run a command.
        A character that pdflatex lacks comes out as its code, such as [U+72FC].

        Returns
        -------
        str
            In ASCII. An atlas gives a `tabular` for each of its tables.

        Examples
        --------
        >>> import gause
        >>> print(gause.Table([{"ρ": -1 / 3, "cull": "5% of $y^*$"}], digits=3).to_latex())
        \begin{tabular}{ll}
        \hline
        $\rho$ & cull \\
        \hline
        $-0.333$ & 5\% of $y^*$ \\
        \hline
        \end{tabular}
        """
        grids = (table._grid() for table in self._tables())
        parts = [latex.tabular(grid) if grid else "none" for grid in grids]
        return "\n\n".join(filter(None, [*parts, latex.text(self._remark)]))

    def to_csv(self) -> str:
        """The table as comma-separated values, with every digit.

        Several numbers in one cell stand in square brackets. Text that a spreadsheet would run as
        a formula gets an apostrophe in front; a negative number does not.

        Returns
        -------
        str
            The names of the columns, and a line for each row; "" if there is no row. The tables of
            an atlas are joined into one, and a remark under a table gets a row and a column.

        Examples
        --------
        >>> import gause
        >>> print(gause.Table([{"m": -1 / 3, "kinds": "focus, saddle"}], digits=3).to_csv(), end="")
        m,kinds
        -0.3333333333333333,"focus, saddle"
        """
        rows = [row for table in self._data() for row in table.rows]
        whole = Table([*rows, {"remark": self._remark}] if self._remark else rows)
        grid = whole._cells(lambda cell: cell.in_full() if isinstance(cell, Rounded) else cell)
        return spreadsheet.lines(grid)


class Table(Tabular):
    """Rows of named cells, shown as a table in a terminal and in a notebook.

    It has the style of the library's own results, which have its `to_latex` and `to_csv` too. A
    column with nothing in it is left out.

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

    def _tables(self) -> list["Table"]:
        return [self]

    def _cells(self, form: Callable[[object], T]) -> list[list[T]]:
        """The head, and then the rows."""
        every = dict.fromkeys(name for row in self.rows for name in row)
        names = [name for name in every if any(number(row.get(name)) for row in self.rows)]
        body = [[form(row.get(name)) for name in names] for row in self.rows]
        return [[*map(form, names)], *body] if names else []

    def _grid(self) -> list[list[str]]:
        return self._cells(lambda cell: number(cell, self._digits))

    def __repr__(self) -> str:
        grid = self._grid()
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        lines = ("  ".join(map(str.ljust, line, widths)).rstrip() for line in grid)
        return "\n".join(lines) or "none"

    def _html(self) -> str:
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


class Result(Tabular):
    """A result that shows as one row of a table."""

    def __init_subclass__(cls) -> None:
        # IPython would otherwise stop at the dataclass's own __repr__, with all 17 digits.
        cls._repr_pretty_ = cls._repr_pretty_  # type: ignore[method-assign]

    def _row(self) -> Row:
        raise NotImplementedError

    def _tables(self) -> list[Table]:
        return [Table([self._row()])]

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(Table([self._row()])))


R = TypeVar("R", bound=Result)


class Results(list[R], Tabular):
    """A plain list of results that shows as a table."""

    def _tables(self) -> list[Table]:
        return [Table(item._row() for item in self)]

    def __repr__(self) -> str:
        return f"{self._tables()[0]!r}\n{self._remark}".rstrip()
