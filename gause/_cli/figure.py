"""gause figure: list the published figures, or draw them with their chapters' own code."""

import argparse
import ast
import gc
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from gause._cli import pool
from gause._cli.output import (
    FORMATS,
    as_json,
    check_writable,
    complain,
    described,
    rendered,
    write,
)
from gause._errors import BlowUpError, UndecidedError
from gause._model.parse import plain
from gause.published import _chapters, _figures
from gause.published._chapters import Cell
from gause.published._values import Values, shown

_FEW = 2  # chapters, which one process draws about as soon as two
_LISTS = ("text", "json")
_PRINT_DPI = 600  # what journals ask of a line drawing in pixels


@dataclass(frozen=True)
class _Order:
    values: Values
    format: str
    width: float | None
    grey: bool
    data: bool


def register(parser: argparse.ArgumentParser) -> None:
    option = parser.add_argument
    option("ids", nargs="*", metavar="ID", help="such as cari-5 or thesis-4.7")
    option("--all", action="store_true", help="every published figure")
    option("--list", action="store_true", help="give each id, its title and its values")
    option("--out", type=Path, metavar="DIR", help="made if need be")
    option("--format", choices=(*FORMATS, *_LISTS), help="png unless given; text for --list")
    option("--set", action="append", default=[], metavar="NAME=VALUE", help="change a value")
    option("--data", action="store_true", help="also write the curves and points, as ID.csv")
    option("--width", metavar="LENGTH", help="lay it out for a column, such as 85mm")
    option("--grey", action="store_true", help="without colour")


def run(args: argparse.Namespace) -> int:
    if (args.ids and args.all) or not (args.ids or args.all or args.list):
        raise ValueError("Name one or more figures, such as cari-5, or else pass --all or --list.")
    cells = list(map(_figures.cell_of, dict.fromkeys(args.ids)) if args.ids else _all())
    return _list(cells, args) if args.list else _draw(cells, args)


def _all() -> list[Cell]:
    return list(_chapters.figures().values())


def _list(cells: list[Cell], args: argparse.Namespace) -> int:
    for name in ("out", "set", "data", "width", "grey"):
        if getattr(args, name):
            raise ValueError(f"--list draws nothing, so it takes no --{name}; leave one out.")
    if args.format in FORMATS:
        raise ValueError(f"--list writes text or json, and not {args.format}.")
    if args.format == "json":
        rows = [
            {"id": c.figure, "title": _chapters.title(c), "params": _figures.parameters(c)}
            for c in cells
        ]
        print(as_json(rows), end="")
        return 0
    for cell in cells:
        values = (f"{n}={shown(v).replace(' ', '')}" for n, v in _figures.parameters(cell).items())
        print(f"{cell.figure}  {_chapters.title(cell)}\n   ", *values)
    return 0


def _draw(cells: list[Cell], args: argparse.Namespace) -> int:
    if not args.out:
        raise ValueError("Say where the figures go, with --out DIR.")
    if args.format in _LISTS:
        raise ValueError(f"--format {args.format} is for --list; a figure is png, svg or pdf.")
    width = None if args.width is None else _figures.inches(args.width)
    order = _Order(_values(args.set), args.format or "png", width, args.grey, args.data)
    for cell in cells:
        _figures.settings(cell, order.values)
    try:
        args.out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OSError(
            f"Cannot make the folder {args.out}: {error.strerror}. Choose another."
        ) from None
    endings = (order.format, "csv")[: 1 + order.data]
    for path in (args.out / f"{cell.figure}.{ending}" for cell in cells for ending in endings):
        check_writable(path, endings)

    # The longest first, so that neither process is left with a long one at the end.
    places = [cell.chapter for cell in cells]
    chapters = sorted(dict.fromkeys(places), key=places.count, reverse=True)
    work = partial(_drawn, wanted=cells, order=order)
    found = pool.results(work, chapters, "Chapters", parallel=len(chapters) > _FEW)
    results = {cell.figure: found[cell.chapter][cell.figure] for cell in cells}
    files = {
        args.out / f"{id}.{ending}": content
        for id, result in results.items()
        if isinstance(result, list)
        for ending, content in zip(endings, result, strict=True)
    }
    for path, content in files.items():
        write(content, path)
    for path in files:
        print(path)
    failed = {id: why for id, why in results.items() if isinstance(why, str)}
    for id, why in failed.items():
        complain(f"{id} could not be drawn: {why}.")
    return 1 if failed else 0


def _values(settings: list[str]) -> Values:
    values: Values = {}
    for setting in settings:
        name, equals, text = (part.strip() for part in plain(setting).partition("="))
        if not (name and equals):
            raise ValueError(f"--set takes NAME=VALUE, as in K=5.5, and not {setting!r:.40}.")
        if name in values:
            raise ValueError(f"{name:.40} is set twice; remove one.")
        try:
            values[name] = ast.literal_eval(text)
        except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
            values[name] = text  # which the figure refuses, with the shape that it wants
    return values


def _drawn(chapter: Path, wanted: list[Cell], order: _Order) -> dict[str, list[bytes] | str]:
    """For each of the chapter's figures, the content of its files, or why there is none."""
    import matplotlib.pyplot as plt

    from gause.plot import source_data

    plt.switch_backend("agg")
    results: dict[str, list[bytes] | str] = {}
    for cell in (cell for cell in wanted if cell.chapter == chapter):
        try:
            figure = _figures.drawn(cell, order.values, order.width, order.grey)
            picture = rendered(figure, order.format, _PRINT_DPI if order.width else None)
            data = [source_data(figure).encode()] if order.data else []
            results[cell.figure] = [picture, *data]
        except (ValueError, UndecidedError, BlowUpError) as error:
            results[cell.figure] = str(error).rstrip(".")
        except Exception as error:  # one figure must not cost the others
            results[cell.figure] = described(error)
        gc.collect()  # a closed figure keeps its pixels until then
    return results
