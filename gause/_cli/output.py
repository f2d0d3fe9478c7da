"""Writing a picture so that it is there whole, or not at all."""

import os
from io import BytesIO
from pathlib import Path

from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")


def save(figure: Figure, path: Path) -> None:
    picture = BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=200)
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        partial.write_bytes(picture.getvalue())
        partial.replace(path)
    except OSError as error:
        raise OSError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
    finally:
        if partial.exists():
            partial.unlink()
