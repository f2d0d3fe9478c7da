"""The chapters as the library sees them: code cells, some of which draw a published figure.

A chapter is a jupytext percent script. A wheel carries a copy, so no Jupyter is needed to run it.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
ROOT = (
    _PACKAGE / "_chapters" if (_PACKAGE / "_chapters").is_dir() else _PACKAGE.parent / "notebooks"
)


@dataclass(frozen=True)
class Cell:
    chapter: Path
    line: int
    code: str
    anchor: str
    caption: str
    alt: str

    @property
    def figure(self) -> str:
        """The id of the published figure: thesis-4.7 for the anchor thesis-figure-4-7."""
        match = re.fullmatch(r"(\w+)-figure-([\d-]+)", self.anchor)
        return f"{match[1]}-{match[2].replace('-', '.')}" if match else ""


def cells(chapter: Path) -> list[Cell]:
    """The code cells of a chapter."""
    text = chapter.read_text(encoding="utf-8")
    found = []
    for match in re.finditer(r"^# %%(.*)\n((?:(?!# %%).*\n)*)", text, re.MULTILINE):
        if "[markdown]" not in match[1][:12]:
            _, _, options = match[1].partition("mystnb=")
            meta = json.JSONDecoder().raw_decode(options or "{}")[0]
            figure, alt = meta.get("figure", {}), meta.get("image", {}).get("alt", "")
            line = text.count("\n", 0, match.start(2))
            name, caption = figure.get("name", ""), figure.get("caption", "")
            found.append(Cell(chapter, line, match[2], name, caption, alt))
    return found


def figures() -> dict[str, Cell]:
    """The cell that draws each published figure, by id."""
    found = [cell for path in ROOT.glob("*/*.py") for cell in cells(path) if cell.figure]
    found.sort(
        key=lambda c: (c.figure.split("-")[0], [int(n) for n in re.findall(r"\d+", c.figure)])
    )
    return {cell.figure: cell for cell in found}
