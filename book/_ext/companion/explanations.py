"""What _static/explain.js shows of each claim. No page loads it until a reader asks."""

import json
import re
from pathlib import Path

from markupsafe import Markup
from sphinx.application import Sphinx

from companion.chapters import executed
from companion.page import rendered
from companion.routes import confirming
from gause.published import script

FILE = "_static/explanations.js"


def _write(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    parts: dict[str, int] = {}

    def once(html: str) -> Markup:
        """Many claims share a helper, a model or a rule, so each stands in the file by number."""
        return Markup(f"<!--{parts.setdefault(str(html), len(parts))}-->")

    claims = {}
    for name, chapter in executed(app).items():
        for found in chapter.explanations:
            id = found.check.id
            values = {"script": script(id), "cells": confirming(app, [id]), "once": once}
            html = rendered("explanation.html", FILE, found=found, chapter=name, **values)
            claims[id] = re.sub(r">\n<", "><", html)
    # A script, because a page opened from a file may not fetch JSON.
    data = json.dumps({"claims": claims, "parts": list(parts)}, ensure_ascii=False)
    Path(app.outdir, FILE).write_text(f"window.gauseExplained = {data};\n", encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.add_js_file("explain.js")
    app.connect("build-finished", _write)
