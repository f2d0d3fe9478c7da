"""The live plane as one piece of HTML, with its style, its modules and its models inside."""

import json
import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from gause.plot import _shared

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+)\.js";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|class|function\*?) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"/\*\*.*?\*/", re.DOTALL)


def _file(name: str) -> str:
    return files("gause.plot").joinpath("_live", name).read_text(encoding="utf-8")


@cache
def _modules() -> str:
    """Each module as a function that returns its exports, after the modules that it imports.

    A browser will not import modules into a page that is opened from a file.
    """
    done = {"shared": ""}  # it has no file: `fragment` writes it

    def add(name: str) -> None:
        text = _COMMENT.sub("", _file(f"{name}.js"))
        for _, needed in _IMPORT.findall(text):
            if needed not in done:
                add(needed)
        exports = ", ".join(exported for _, exported in _EXPORT.findall(text))
        text = _EXPORT.sub(r"\1", _IMPORT.sub(r"const \1 = modules.\2;", text))
        done[name] = f"modules.{name} = (() => {{\n{text}return {{ {exports} }};\n}})();\n"

    add("controls")
    return re.sub(r"[^\x00-\x7f]", lambda c: json.dumps(c[0])[1:-1], "".join(done.values()))


def fragment(models: Sequence[dict[str, Any]]) -> str:
    """The plane for models as `_live_data.described` gives them. It is ASCII, to suit any page."""
    codes = list(dict.fromkeys(model["code"] for model in models))
    data = {"models": [model | {"code": codes.index(model["code"])} for model in models]}
    # As a string for JSON.parse, in which no name is special; and no "<" can end the script.
    text = json.dumps(json.dumps(data, separators=(",", ":"), allow_nan=False))
    text = text.replace("<", r"\u003c")
    script = (
        '(() => {\n"use strict";\nconst modules = {};\n'
        f"modules.shared = {json.dumps(_shared.constants(), allow_nan=False)};\n"
        f"{_modules()}"
        # Some notebooks run a copy of the script, away from its place.
        'const root = document.currentScript?.closest(".gause-explorer")'
        ' ?? document.querySelector(".gause-explorer:not([data-live])");\n'
        f"const codes = [{', '.join(codes)}];\n"
        f"root.livePlane = new modules.controls.LivePlane(root, JSON.parse({text}), codes);\n"
        "})();"
    )
    html = (
        '<div class="gause-explorer tex2jax_ignore mathjax_ignore" role="group" '
        f'aria-label="Live phase plane" data-lm-suppress-shortcuts="true">\n'
        f"<style>{_file('plane.css')}</style>\n{_file('plane.html')}"
        f"<script>{script}</script>\n</div>"
    )
    return html.encode("ascii", "xmlcharrefreplace").decode()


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
