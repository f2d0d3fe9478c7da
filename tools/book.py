"""Build the book into _build/html. With --if-stale, only if a source has changed since."""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))  # so that this also runs as a script

from tools.settings import LOAD_MATPLOTLIB, use_defaults

SOURCES = ("_config.yml", "_toc.yml", "requirements.lock", "book", "gause", "notebooks")
STAMP = "_build/sources"
JUPYTER_BOOK = "from jupyter_book.cli.main import main; main(prog_name='jupyter-book')"


def checksums(root: Path) -> str:
    """A line for each file that the book is made from."""
    lines = []
    for source in (root / name for name in SOURCES):
        for path in sorted([source, *source.rglob("*")]):
            name = path.relative_to(root)
            hidden = any(part.startswith(".") or part == "__pycache__" for part in name.parts)
            if path.is_file() and not hidden and path.suffix != ".ipynb":
                lines.append(f"{hashlib.sha256(path.read_bytes()).hexdigest()} {name.as_posix()}\n")
    return "".join(lines)


def is_current(root: Path) -> bool:
    stamp = root / STAMP
    return stamp.is_file() and stamp.read_text(encoding="utf-8") == checksums(root)


def build(root: Path) -> None:
    if (root / "_build").exists():
        shutil.rmtree(root / "_build")
    started = checksums(root)  # taken first, so that an edit during the build makes it stale
    use_defaults()
    words = ["build", ".", "--warningiserror", "--keep-going", "--nitpick"]
    env = os.environ | {"PYTHONUTF8": "1"}  # Windows has another default
    command = [sys.executable, "-P", "-c", LOAD_MATPLOTLIB + JUPYTER_BOOK, *words]
    done = subprocess.run(command, cwd=root, env=env)
    front = root / "_build/html/index.html"
    if done.returncode or not front.is_file() or not front.stat().st_size:
        sys.exit("The book was not built.")
    (root / STAMP).write_text(started, encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--if-stale", action="store_true")
    root = Path(__file__).resolve().parents[1]
    if not (parser.parse_args().if_stale and is_current(root)):
        build(root)
