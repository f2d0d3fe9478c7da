"""The directives {figures} and {tables}: what the chapters redraw, by published number."""

import re
from base64 import b64decode
from dataclasses import dataclass
from io import BytesIO

from docutils import nodes
from PIL import Image
from sphinx.application import Sphinx

from companion.chapters import Chapter, executed
from companion.page import SOURCES, Generated

FIGURE = re.compile(rf"({'|'.join(SOURCES)})-figure-[\d-]+")
TABLE = re.compile(r"^\((\w+-table-[\d-]+)\)=\s+#+ Table [\d.]+:? *(.*)", re.MULTILINE)
SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z(])")
THUMBNAIL = (480, 480)  # pixels: twice the size on the page


@dataclass(frozen=True)
class Entry:
    anchor: str
    chapter: Chapter
    text: str
    thumbnail: str = ""

    @property
    def source(self) -> str:
        return self.anchor.split("-")[0]

    @property
    def card(self) -> str:
        """The first sentence of a figure's alt text says what it shows."""
        return SENTENCE_END.split(" ".join(self.text.split()))[0]

    @property
    def number(self) -> list[int]:
        return [int(part) for part in self.anchor.split("-")[2:]]


def _thumbnail(png: str) -> bytes:
    picture, small = Image.open(BytesIO(b64decode(png))).convert("RGB"), BytesIO()
    picture.thumbnail(THUMBNAIL, Image.Resampling.LANCZOS)
    picture.save(small, "webp", quality=90)
    return small.getvalue()


class Figures(Generated):
    def run(self) -> list[nodes.Node]:
        entries = []
        for chapter in executed(self.env.app).values():
            for cell in chapter.notebook.cells:
                meta = cell.metadata.get("mystnb", {})
                anchor = meta.get("figure", {}).get("name", "")
                for output in cell.outputs if FIGURE.fullmatch(anchor) else []:
                    if png := output.get("data", {}).get("image/png"):
                        path = self.publish(f"_images/{anchor}.webp", _thumbnail(png))
                        entries.append(Entry(anchor, chapter, meta["image"]["alt"], path))
        return self.fill("figures.html", entries=entries)


class Tables(Generated):
    def run(self) -> list[nodes.Node]:
        entries = [
            Entry(anchor, chapter, title)
            for chapter in executed(self.env.app).values()
            for cell in chapter.notebook.cells
            for anchor, title in TABLE.findall(cell.source)
        ]
        return self.fill("tables.html", entries=entries)


def setup(app: Sphinx) -> None:
    app.add_directive("figures", Figures)
    app.add_directive("tables", Tables)
