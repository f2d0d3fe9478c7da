"""Text that any terminal can show, and pictures that are written whole or not at all."""

import codecs
import csv
import io
import json
import math
import os
import sys
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")

_SIGNS = {"†": "+", "′": "'", "″": "''", "∞": "inf", "≈": "~", "≠": "!=", "→": "->", "§": "sec. "}
_SIGNS |= {"±": "+/-", "√": "sqrt", "…": "...", "‘": "'", "’": "'", "“": '"', "”": '"'}


def _spelt(error: UnicodeError) -> tuple[str, int]:
    from gause._model.parse import plain  # not at the top: it brings SymPy

    assert isinstance(error, UnicodeEncodeError)
    text = plain("".join(_SIGNS.get(c, c) for c in error.object[error.start : error.end]))
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(letters).encode("ascii", "replace").decode(), error.end


def spell_what_cannot_be_shown() -> None:
    """Print rho for ρ where the encoding has no Greek."""
    codecs.register_error("gause-spell", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="gause-spell")


def complain(message: str) -> None:
    print("gause:", *message.split(), file=sys.stderr)


def described(error: BaseException) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split()).rstrip(".")


def as_json(data: object) -> str:
    """Strict JSON, with null for a number that is infinite or undefined."""

    def finite(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: finite(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [finite(item) for item in value]
        return None if isinstance(value, float) and not math.isfinite(value) else value

    return json.dumps(finite(data), indent=1, allow_nan=False) + "\n"


def write_file(text: str) -> None:
    """To standard output, and in UTF-8 unless that is a terminal."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)


def write_records(records: Sequence[Mapping[str, object]], format: str) -> None:
    """As "json" or "csv"."""
    if format == "json":
        sys.stdout.write(as_json(records))
    elif records:
        text = io.StringIO()
        writer = csv.DictWriter(text, list(records[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(records)
        write_file(text.getvalue())


def check_writable(path: Path, formats: tuple[str, ...] = FORMATS) -> None:
    """So that a wrong path is refused before the long work, and not after it."""
    if path.suffix[1:].lower() not in formats:
        *first, last = (f".{ending}" for ending in formats)
        raise ValueError(f"Cannot write {path}: end the name with {', '.join(first)} or {last}.")
    if not path.parent.is_dir():
        raise OSError(f"Cannot write {path}: there is no folder {path.parent}. Make it first.")
    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        fault = "it is a folder" if path.is_dir() else "permission denied"
        raise OSError(f"Cannot write {path}: {fault}. Choose another place.")


def rendered(figure: "Figure", format: str, dpi: int | None = None) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format=format, dpi=dpi or 200)
    return picture.getvalue()


def write(picture: bytes, path: Path) -> None:
    target = path.resolve()  # keep a link a link
    partial = target.with_name(f".gause-{os.getpid()}.partial")
    try:
        partial.write_bytes(picture)
        partial.replace(target)
    except OSError as error:
        raise OSError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
    finally:
        if partial.exists():
            partial.unlink()
