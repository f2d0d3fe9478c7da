"""The live plane as one piece of HTML, with its style, its modules and its models inside."""

import json
import re
from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from gause.plot import _shared

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+)\.js";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|class|function\*?) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"(?s:/\*\*.*?\*/)|(?:^| )// .*", re.MULTILINE)
_BLANK = re.compile(r"^\s+", re.MULTILINE)
_ASLEEP = "The live plane needs JavaScript: in a notebook, trust it or run this cell again."


def _file(name: str) -> str:
    return files("gause.plot").joinpath("_live", name).read_text(encoding="utf-8")


@cache
def _own_modules() -> str:
    """Each module as a function that returns its exports, after the modules that it imports.

    A browser will not import modules into a page that is opened from a file.
    """
    done = {"shared": ""}  # it has no file: `modules` writes it

    def add(name: str) -> None:
        text = _COMMENT.sub("", _file(f"{name}.js"))
        for _, needed in _IMPORT.findall(text):
            if needed not in done:
                add(needed)
        exports = ", ".join(exported for _, exported in _EXPORT.findall(text))
        text = _EXPORT.sub(r"\1", _IMPORT.sub(r"const \1 = modules.\2;", _BLANK.sub("", text)))
        done[name] = f"modules.{name} = (() => {{\n{text}return {{ {exports} }};\n}})();\n"

    add("controls")
    return re.sub(r"[^\x00-\x7f]", lambda c: json.dumps(c[0])[1:-1], "".join(done.values()))


def modules() -> str:
    """JavaScript that makes the object `modules`, with the exports of each under its name."""
    shared = json.dumps(_shared.constants(), allow_nan=False)
    return f'"use strict";\nconst modules = {{ shared: {shared} }};\n{_own_modules()}'


def _string(text: str) -> str:
    """As JavaScript, in which no "<" can end the script."""
    return json.dumps(text).replace("<", r"\u003c")


def fragment(models: Sequence[dict[str, Any]], picture: bytes = b"") -> str:
    """The plane for models as `_live_data.described` gives them. It is ASCII, to suit any page.

    Where scripts do not run, only a PNG `picture` and one sentence show, since the controls are
    inside the script.
    """
    # As a string for JSON.parse, in which no name is special
    data = _string(json.dumps({"models": models}, separators=(",", ":"), allow_nan=False))
    controls = f'new DOMParser().parseFromString({_string(_file("plane.html"))}, "text/html")'
    script = (
        f"(() => {{\n{modules()}"
        # Some notebooks run a copy of the script, away from its place.
        'const root = document.currentScript?.closest(".gause-explorer")'
        ' ?? document.querySelector(".gause-explorer:not([data-live])");\n'
        f'root.querySelector(":scope > div").replaceWith({controls}.body.firstChild);\n'
        f"root.livePlane = new modules.controls.LivePlane(root, JSON.parse({data}));\n"
        "})();"
    )
    source = f"data:image/png;base64,{b64encode(picture).decode()}"
    still = f'<img src="{source}" alt="A phase portrait of the model">' if picture else ""
    return (
        '<div class="gause-explorer tex2jax_ignore mathjax_ignore" role="group" '
        'aria-label="Live phase plane" data-lm-suppress-shortcuts="true">\n'
        f"<style>{_file('plane.css')}</style>\n"
        f'<div class="gause-asleep">{still}<p>{_ASLEEP}</p></div>\n'
        f"<script>{script}</script>\n</div>"
    )


def document(plane: str) -> str:
    """A whole page round a plane. It asks for nothing from outside, not even an icon."""
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="color-scheme" content="light dark">\n<link rel="icon" href="data:,">\n'
        "<title>Live phase plane</title>\n"
        f'<body style="max-width: 70rem; margin: 0 auto; padding: 0 8px">\n{plane}\n'
        "</body>\n</html>\n"
    )
