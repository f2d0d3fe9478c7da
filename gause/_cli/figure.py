"""gause figure: run a chapter's own code, and save the figures asked for."""

import argparse
import io
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from gause._cli.output import FORMATS, save
from gause._errors import nearest
from gause._progress import progress
from gause.published._chapters import Cell, cells, figures


def register(commands: Any) -> None:
    parser = commands.add_parser("figure", help="redraw published figures")
    parser.add_argument("ids", nargs="*", metavar="ID", help="such as cari-5 or thesis-4.7")
    parser.add_argument("--all", action="store_true", help="every published figure")
    parser.add_argument("--out", required=True, type=Path, metavar="DIR")
    parser.add_argument("--format", choices=FORMATS, default="png")
    parser.set_defaults(run=run)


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
        raise OSError(f"Cannot make the folder {args.out}: {error.strerror}.") from None
    wanted = [known[id] for id in args.ids or known]
    for chapter in progress(dict.fromkeys(cell.chapter for cell in wanted), "Chapters"):
        for cell, figure in _drawn(chapter, wanted):
            path = args.out / f"{cell.figure}.{args.format}"
            save(figure, path)
            print(path)
    return 0


def _drawn(chapter: Path, wanted: list[Cell]) -> Iterator[tuple[Cell, Figure]]:
    """Run the chapter from its top to the last figure wanted."""
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    last = max(cell.line for cell in wanted if cell.chapter == chapter)
    names: dict[str, Any] = {"__name__": "__chapter__"}
    for cell in cells(chapter):
        if cell.line <= last:
            with redirect_stdout(io.StringIO()):
                exec(compile("\n" * cell.line + cell.code, chapter, "exec"), names)
            if cell in wanted:
                yield cell, plt.gcf()
            plt.close("all")
