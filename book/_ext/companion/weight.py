"""Keep the site light: pictures with a palette, and no file that a page will never ask for."""

from base64 import b64decode, b64encode
from io import BytesIO
from pathlib import Path

from nbformat import NotebookNode
from PIL import Image
from sphinx.application import Sphinx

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


def lighten(notebook: NotebookNode) -> None:
    """A figure has few hues, so 256 colours show it as well at a third of the size."""
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        if png := output.get("data", {}).get("image/png"):
            picture, packed = Image.open(BytesIO(b64decode(png))).convert("RGBA"), BytesIO()
            paper = Image.new("RGB", picture.size, "white")
            paper.paste(picture, mask=picture)
            # The other methods turn white into a light grey, or lose a rare hue.
            paper.quantize(method=Image.Quantize.MAXCOVERAGE).save(packed, "png")
            output.data["image/png"] = b64encode(packed.getvalue()).decode()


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
