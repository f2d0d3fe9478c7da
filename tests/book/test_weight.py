"""Pictures are packed into 256 colours for the site."""

import runpy
from base64 import b64decode, b64encode
from io import BytesIO

import numpy as np
from built_book import ROOT
from nbformat.v4 import new_code_cell, new_notebook, new_output
from PIL import Image, ImageColor

from gause import plot

lighten = runpy.run_path(str(ROOT / "book/_ext/companion/weight.py"))["lighten"]


def test_tints_stay_exact_among_many_other_colours():
    flat = [ImageColor.getrgb(tint) for tint in (*plot.TINTS, "#e2e2e2", "white")]
    stripes = np.repeat(np.array(flat, np.uint8), 100, axis=0).reshape(-1, 100, 3)
    noise = np.random.default_rng(0).integers(0, 256, (50, 100, 3), np.uint8)
    file = BytesIO()
    Image.fromarray(np.vstack([stripes, noise])).save(file, "png")
    output = new_output("display_data", {"image/png": b64encode(file.getvalue()).decode()})
    notebook = new_notebook(cells=[new_code_cell(outputs=[output])])

    lighten(notebook)
    packed = Image.open(BytesIO(b64decode(notebook.cells[0].outputs[0].data["image/png"])))
    pixels = np.array(packed.convert("RGB"), int)
    assert packed.mode == "P"
    assert (pixels[: len(stripes)] == stripes).all()
    assert abs(pixels[len(stripes) :] - noise).mean() < 20  # 232 colours are about 40 apart
