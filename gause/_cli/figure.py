"""gause figure: run a chapter's own code, and save the figures asked for."""

import argparse
import gc
import io
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from typing import Any

from gause._cli import pool
from gause._cli.needed import needed
from gause._cli.output import FORMATS, check_writable, complain, described, rendered, write
from gause._errors import nearest
from gause.published._chapters import Cell, cells, figures

_FEW = 2  # chapters, which one process draws about as soon as two


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ids", nargs="*", metavar="ID", help="such as cari-5 or thesis-4.7")
    parser.add_argument("--all", action="store_true", help="every published figure")
    parser.add_argument("--out", required=True, type=Path, metavar="DIR", help="made if need be")
    parser.add_argument("--format", choices=FORMATS, default="png")


def run(args: argparse.Namespace) -> int:
    known = figures()
    if bool(args.ids) == args.all:
        raise ValueError("Name one or more figures, such as cari-5, or else pass --all.")
    for id in args.ids:
        if id not in known:
            raise ValueError(f"There is no figure {id}. {nearest(id, known)}")
    try:
        args.out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OSError(
            f"Cannot make the folder {args.out}: {error.strerror}. Choose another."
        ) from None
    paths = {known[id]: args.out / f"{id}.{args.format}" for id in args.ids or known}
    for path in paths.values():
        check_writable(path)

    # The longest first, so that neither process is left with a long one at the end.
    places = [cell.chapter for cell in paths]
    chapters = sorted(dict.fromkeys(places), key=places.count, reverse=True)
    work = partial(_drawn, wanted=list(paths), format=args.format)
    found = pool.results(work, chapters, "Chapters", parallel=len(chapters) > _FEW)
    pictures = {cell: found[cell.chapter][0].get(cell) for cell in paths}
    for cell, picture in pictures.items():
        if picture:
            write(picture, paths[cell])
    for cell, picture in pictures.items():
        if picture:
            print(paths[cell])
        else:
            complain(f"{cell.figure} could not be drawn: {found[cell.chapter][1]}.")
    return 0 if all(pictures.values()) else 1


def _drawn(chapter: Path, wanted: list[Cell], format: str) -> tuple[dict[Cell, bytes], str]:
    """The chapter's pictures, and why it stopped short if it did."""
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    pictures = {}
    names: dict[str, Any] = {"__name__": "__chapter__"}
    try:
        for cell, code in needed(cells(chapter), wanted):
            with redirect_stdout(io.StringIO()):
                exec(code, names)
            if cell in wanted:
                pictures[cell] = rendered(plt.gcf(), format)
            plt.close("all")
            gc.collect()  # a closed figure keeps its pixels until then
    except Exception as error:  # one chapter must not cost the others their figures
        plt.close("all")
        return pictures, described(error)
    return pictures, ""
