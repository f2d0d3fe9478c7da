"""gause export: the model in a file, as a file for another program."""

import argparse
import sys

from gause._analysis.equilibria import equilibria
from gause._analysis.orbits import as_start
from gause._errors import UndecidedError
from gause._model.file import contents
from gause._model.model import Model
from gause._model.parse import number
from gause._model.xpp.read import Run
from gause._model.xpp.write import ode

_DURATION = 100.0
_ASIDE = 0.9  # of an equilibrium's densities: an orbit from there shows how it is met or left
_ROOM = 1.5  # the window, over the largest densities that it must hold


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="MODEL", help="a model file, .toml or .ode")
    parser.add_argument("--to", choices=("xpp",), required=True, help="an .ode file for XPPAUT")
    parser.add_argument(
        "--start",
        nargs=2,
        metavar=("X", "Y"),
        help="by default that of an .ode file, or else a point beside an equilibrium",
    )


def run(args: argparse.Namespace) -> int:
    model, asked = contents(args.file)
    points = _equilibria(model)
    if args.start:
        start = _density(args.start[0]), _density(args.start[1])
        as_start(start)  # refuses a negative one
    elif asked:
        start = asked.start
    else:
        x, y = next((point for point in points if min(point) > 0), (1 / _ASIDE, 1 / _ASIDE))
        start = float(f"{_ASIDE * x:.3g}"), float(f"{_ASIDE * y:.3g}")
    width, height = (_ROOM * max(column) or 1.0 for column in zip(start, *points, strict=True))
    sys.stdout.write(
        ode(model, Run(start, asked.duration if asked else _DURATION), (width, height))
    )
    return 0


def _equilibria(model: Model) -> list[tuple[float, float]]:
    """They only choose a start and a view, so a model is exported without them too."""
    try:
        return [(point.x, point.y) for point in equilibria(model)]
    except (UndecidedError, ValueError, OverflowError):
        return []


def _density(text: str) -> float:
    try:
        return number(text)
    except ValueError as error:
        raise ValueError(f"In --start, {text.strip()[:40]!r}: {error}.") from None
