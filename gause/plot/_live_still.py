"""The picture that stands in for a live plane where scripts do not run."""

from io import BytesIO

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from gause._errors import BlowUpError, UndecidedError
from gause._model.model import Model
from gause.plot._compose import Limits, portrait
from gause.plot._field import flow
from gause.plot._style import Palette, axis_names, dress

_INCHES, _DPI = (5.2, 3.6), 100
_COLOURS = 32  # enough for the lines and their soft edges, in a quarter of the bytes


def still(model: Model, xlim: Limits, ylim: Limits, palette: Palette) -> bytes:
    """The phase portrait as a PNG; or the arrows of the flow, if the library cannot draw that."""
    figure = Figure(_INCHES, _DPI)  # not pyplot's, which a notebook would show as well
    canvas, ax = FigureCanvasAgg(figure), figure.add_axes((0.13, 0.13, 0.84, 0.81))
    try:
        portrait(model, ax, xlim=xlim, ylim=ylim, palette=palette)
    except (BlowUpError, UndecidedError, ValueError):
        ax.clear()
        ax.set(xlim=xlim or (0, 1), ylim=ylim or (0, 1))
        flow(model, ax)
    dress(ax, **axis_names(model))
    canvas.draw()  # type: ignore[no-untyped-call]
    whole = Image.frombytes("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba()))  # type: ignore[no-untyped-call]
    file = BytesIO()
    whole.convert("RGB").quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(file, "PNG")
    return file.getvalue()
