"""Keep the site light: pictures with a palette, and no file that a page will never ask for."""

from base64 import b64decode, b64encode
from io import BytesIO
from pathlib import Path

import numpy as np
from nbformat import NotebookNode
from PIL import Image
from sphinx.application import Sphinx

EXACT = 24  # of a picture's commonest colours are kept: its paper, its tints and its lines

# Of MathJax's 24 MB: the bundle that the pages load, and what that loads for a rare command, or
# when a reader asks its menu for SVG, English speech or Braille.
MATHJAX = (
    "LICENSE",
    "tex-chtml.js",
    "input/tex/extensions/",
    "output/chtml/fonts/woff-v2/",
    "output/svg",
    "a11y/",
    "input/mml.js",
    *(f"sre/mathmaps/{rules}.json" for rules in ("base", "en", "nemeth")),
)


def _results(notebook: NotebookNode) -> list[NotebookNode]:
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    return [output.data for output in outputs if "data" in output]


def _packed(png: str, reduction: int) -> str:
    """A figure has few hues, so 256 colours show it as well at a third of the size."""
    picture, packed = Image.open(BytesIO(b64decode(png))).convert("RGBA"), BytesIO()
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture)
    paper = paper.reduce(reduction)
    # The faster method loses rare hues.
    few = paper.quantize(256 - EXACT, method=Image.Quantize.MAXCOVERAGE)
    palette, entries = np.zeros((256, 3), np.uint8), np.zeros(2**24, np.uint8)
    rough = np.reshape(few.getpalette(), (-1, 3))[: 256 - EXACT]
    palette[: len(rough)] = rough
    for entry, (_, colour) in enumerate(sorted(paper.getcolors(2**16) or [])[-EXACT:], 256 - EXACT):
        palette[entry] = colour
        entries[int.from_bytes(palette[entry].tobytes(), "little")] = entry
    exact = entries[np.frombuffer(paper.tobytes("raw", "RGBX"), "<u4") & 0xFFFFFF]
    few.frombytes(np.where(exact, exact, np.ravel(few)).tobytes())
    few.putpalette(palette.tobytes())
    few.save(packed, "png")
    return b64encode(packed.getvalue()).decode()


def lighten(notebook: NotebookNode) -> None:
    for data in _results(notebook):
        if "image/png" in data:
            data["image/png"] = _packed(data["image/png"], 1)


def lighten_download(notebook: NotebookNode) -> None:
    """Pictures at half the width, and a live plane as its text, until the reader runs the cell."""
    for data in _results(notebook):
        if "image/png" in data:
            data |= {"image/png": _packed(data["image/png"], 2), "text/plain": "<Figure>"}
        if data.get("text/html", "").startswith('<div class="gause-explorer '):
            del data["text/html"]


def _prune(app: Sphinx, error: Exception | None) -> None:
    static = Path(app.outdir, "_static")
    mathjax = static / "mathjax"
    for file in [path for path in static.rglob("*") if path.is_file()]:
        if file.is_relative_to(mathjax):
            unused = not file.relative_to(mathjax).as_posix().startswith(MATHJAX)
        else:  # source maps, and the theme's translations for Sphinx
            unused = file.suffix in (".map", ".mo", ".po")
        if unused:
            file.unlink()
    for folder in sorted((path for path in static.rglob("*") if path.is_dir()), reverse=True):
        if not any(folder.iterdir()):
            folder.rmdir()


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _prune, priority=900)  # after MathJax has been copied
