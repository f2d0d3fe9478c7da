"""Which cells of a chapter a figure rests on. The others, such as its tables, need not run."""

import ast
import dis
from collections.abc import Collection, Iterator
from types import CodeType
from typing import NamedTuple

from gause.published._chapters import Cell

_STATELESS = {"gause", "plot"}  # calling their functions changes neither module


class _Step(NamedTuple):
    cell: Cell
    code: CodeType
    reads: set[str]
    writes: set[str]
    imports: bool


def needed(cells: list[Cell], wanted: Collection[Cell]) -> list[tuple[Cell, CodeType]]:
    """The wanted cells, and those before the last that set or change a name which they read."""
    last = max(i for i, cell in enumerate(cells) if cell in wanted)
    steps = [_step(cell) for cell in cells[: last + 1]]
    names = set[str]()
    while True:
        kept = [s for s in steps if s.cell in wanted or s.imports or s.writes & names]
        if all(s.reads <= names for s in kept):
            return [(s.cell, s.code) for s in kept]
        names.update(*(s.reads for s in kept))


def _step(cell: Cell) -> _Step:
    tree = ast.parse("\n" * cell.line + cell.code)
    code = compile(tree, cell.chapter, "exec")
    reads, sets = set[str](), set[str]()
    for name, stored in _names(code):
        if stored:
            sets.add(name)
        elif name not in sets:
            reads.add(name)
    imports = any(isinstance(node, ast.Import | ast.ImportFrom) for node in tree.body)
    return _Step(cell, code, reads, sets | (_changed(tree) & reads) - _STATELESS, imports)


def _names(code: CodeType) -> Iterator[tuple[str, bool]]:
    """Each use of a global name, in order, and whether it sets the name."""
    for step in dis.get_instructions(code):
        if step.opname in ("LOAD_NAME", "LOAD_GLOBAL", "STORE_NAME", "STORE_GLOBAL"):
            yield step.argval, step.opname.startswith("STORE")
        elif isinstance(step.argval, CodeType):
            yield from _names(step.argval)


def _changed(tree: ast.Module) -> set[str]:
    """The names in `a[i] = ...`, `a.b = ...` and `a.append(...)`."""
    targets: list[ast.AST] = []
    for node in ast.walk(tree):
        match node:
            case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                targets.append(node.value)
            case ast.Expr(value=ast.Call(func=ast.Attribute(value=owner))):
                targets.append(owner)
    return {n.id for target in targets for n in ast.walk(target) if isinstance(n, ast.Name)}
