"""The chapters as the library sees them: code cells, some of which draw a published figure.

A chapter is a jupytext percent script. A wheel carries a copy, so no Jupyter is needed to run it.
"""

import ast
import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from symtable import SymbolTable, symtable
from typing import Any

_PACKAGE = Path(__file__).parents[1]
ROOT = (
    _PACKAGE / "_chapters" if (_PACKAGE / "_chapters").is_dir() else _PACKAGE.parent / "notebooks"
)


@dataclass(frozen=True)
class Cell:
    """`header` is what follows its `# %%`. There it may have a `name`, and say which it `needs`."""

    chapter: Path
    line: int
    code: str
    header: dict[str, Any] = field(compare=False)

    @property
    def anchor(self) -> str:
        return str(self.header.get("mystnb", {}).get("figure", {}).get("name", ""))

    @property
    def figure(self) -> str:
        """The id of the published figure: thesis-4.7 for the anchor thesis-figure-4-7."""
        match = re.fullmatch(r"(\w+)-figure-([\d-]+)", self.anchor)
        return f"{match[1]}-{match[2].replace('-', '.')}" if match else ""

    @property
    def sets_values(self) -> bool:
        return "parameters" in self.header.get("tags", [])

    def run(self, names: dict[str, Any]) -> None:
        exec(compile("\n" * self.line + self.code, self.chapter, "exec"), names)

    def mentions(self) -> set[str]:
        """The names that it takes from other cells."""

        def taken(scope: SymbolTable) -> set[str]:
            own = {s.get_name() for s in scope.get_symbols() if s.is_global() and not s.is_local()}
            return own.union(*map(taken, scope.get_children()))

        return taken(symtable(self.code, str(self.chapter), "exec"))


def cells(chapter: Path) -> list[Cell]:
    """The code cells of a chapter."""
    text = chapter.read_text(encoding="utf-8")
    return [
        Cell(chapter, text.count("\n", 0, match.start(2)), match[2], _header(match[1]))
        for match in re.finditer(r"^# %%(.*)\n((?:(?!# %%).*\n)*)", text, re.MULTILINE)
        if "[markdown]" not in match[1][:12]
    ]


def _header(line: str) -> dict[str, Any]:
    """Pairs key=value, with each value in JSON."""
    found = {}
    while key := re.match(r"\s*(\w+)=", line):
        found[key[1]], end = json.JSONDecoder().raw_decode(line, key.end())
        line = line[end:]
    return found


def figures() -> dict[str, Cell]:
    """The cell that draws each published figure, by id."""
    found = [cell for path in ROOT.glob("*/*.py") for cell in cells(path) if cell.figure]
    found.sort(
        key=lambda c: (c.figure.split("-")[0], [int(n) for n in re.findall(r"\d+", c.figure)])
    )
    return {cell.figure: cell for cell in found}


def needed(wanted: Cell) -> list[Cell]:
    """The parameters, the cell that sets the chapter up, those that this one needs, and itself."""
    chapter = cells(wanted.chapter)
    opening = 1 + chapter[0].sets_values
    names, kept = set(wanted.header.get("needs", [])), [wanted]
    for cell in reversed(chapter[opening : chapter.index(wanted)]):
        if cell.header.get("name") in names:
            names = names - {cell.header["name"]} | set(cell.header.get("needs", []))
            kept.append(cell)
    if names:
        raise ValueError(f"{wanted.figure} needs a cell named {min(names)}, and none is before it.")
    return [*chapter[:opening], *reversed(kept)]


def title(wanted: Cell) -> str:
    """The first sentence of the alt text, which the caption in the next cell gives."""
    chapter = cells(wanted.chapter)
    after = chapter[chapter.index(wanted) + 1 :][:1]
    nodes = (node for cell in after for node in ast.walk(ast.parse(cell.code)))
    alts = [n.value for n in nodes if isinstance(n, ast.keyword) and n.arg == "alt"]
    return _first_sentence(ast.literal_eval(alts[0])) if alts else ""


def _first_sentence(text: str) -> str:
    return re.split(r"(?<=[.?]) (?=[A-Z(])", " ".join(text.split()))[0]
