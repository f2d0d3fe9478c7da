"""Where a function or a constant is written, and its lines."""

import ast
import linecache
import sys
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

_ROOT = Path(__file__).parents[3]


class Written(NamedTuple):
    """A definition, and the file that has it."""

    file: str
    node: ast.FunctionDef | ast.Lambda | ast.Assign

    @property
    def place(self) -> str:
        """As in gause/published/_measure.py:23, with no folder of this machine."""
        path = Path(self.file)
        short = path.relative_to(_ROOT).as_posix() if path.is_relative_to(_ROOT) else path.name
        return f"{short}:{self.node.lineno}"

    @property
    def text(self) -> str:
        node = self.node
        lines = [line.encode() for line in linecache.getlines(self.file)]  # columns count bytes
        lines = lines[node.lineno - 1 : node.end_lineno]
        indent = len(lines[0]) - len(lines[0].lstrip())
        if isinstance(node, ast.Lambda):  # the rest of its lines may hold the print
            lines[-1] = lines[-1][: node.end_col_offset]
        rest = (line.removeprefix(b" " * indent) for line in lines[1:])
        return b"".join([lines[0][node.col_offset :], *rest]).decode().rstrip()


@cache
def _module(file: str) -> ast.Module:
    return ast.parse("".join(linecache.getlines(file)))


@cache
def _functions(file: str) -> list[ast.FunctionDef | ast.Lambda]:
    """Outer ones first."""
    return [n for n in ast.walk(_module(file)) if isinstance(n, ast.FunctionDef | ast.Lambda)]


def function(code: CodeType) -> Written:
    """Several lambdas may share a line, so take the innermost that holds all of this code."""
    spans = [
        ((first, left or 0), (last, right))
        for first, last, left, right in code.co_positions()
        if first and last and right
    ]

    def fits(node: ast.FunctionDef | ast.Lambda) -> bool:
        if isinstance(node, ast.FunctionDef):
            first = min([node.lineno, *(line.lineno for line in node.decorator_list)])
            return (node.name, first) == (code.co_name, code.co_firstlineno)
        body = node.body
        start, end = (
            (body.lineno, body.col_offset),
            (body.end_lineno or 0, body.end_col_offset or 0),
        )
        here = (code.co_name, code.co_firstlineno) == ("<lambda>", node.lineno)
        return here and any(span == (start, end) for span in spans)

    for node in filter(fits, _functions(code.co_filename)):
        return Written(code.co_filename, node)
    raise ValueError(f"The source of {code.co_qualname} cannot be found; install gause with it.")


def constant(name: str, names: dict[str, Any]) -> tuple[Written, dict[str, Any]] | None:
    """The line `name = ...`, in the module with these names or one that it imports from."""
    for node in _module(names["__file__"]).body:
        match node:
            case ast.Assign(targets=[ast.Name(id=target)]) if target == name:
                return Written(names["__file__"], node), names
            case ast.ImportFrom(module=str(home)) if home.startswith("gause.published."):
                for alias in node.names:
                    if name == (alias.asname or alias.name):
                        return constant(alias.name, vars(sys.modules[home]))
    return None
