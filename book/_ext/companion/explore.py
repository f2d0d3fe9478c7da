"""The directive {explore}, a live plane with every model, and the links to it from the figures."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cache, partial
from html import escape
from typing import Any

import sympy
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import ReferenceRole, SphinxDirective

from companion.catalogue import ENTRIES, Entry
from companion.chapters import executed, unpacked
from companion.page import SOURCES
from gause import Diagram, Model, plot

PAGE = "book/explore"
FIGURE = re.compile(rf"({'|'.join(SOURCES)})-figure-([\d-]+)")


@dataclass(frozen=True)
class Panel:
    """One phase portrait of a published figure, as its chapter drew it."""

    anchor: str
    name: str
    entry: Entry
    preset: dict[str, Any]  # as `plot.explorer_menu` takes it

    @property
    def address(self) -> str:
        """In the form that _live/address.js reads."""
        preset = self.preset
        pairs = [("model", self.entry.id), *preset["params"].items()]
        pairs += [
            ("start" if sense > 0 else "back", f"{x},{y}") for x, y, sense in preset["starts"]
        ]
        pairs += [(key, "{},{}".format(*preset[key])) for key in ("xlim", "ylim")]
        log = "x" * preset["log"][0] + "y" * preset["log"][1]
        return "#" + "&".join(
            f"{key}={value}" for key, value in [*pairs, ("log-axes", log)] if value != ""
        )


@dataclass
class Shown:
    entries: list[Entry] = field(default_factory=lambda: list(ENTRIES))
    panels: list[Panel] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)

    def add_figure(self, anchor: str, portraits: list[dict[str, Any]], own: list[Diagram]) -> None:
        """A panel joins the nearest entry, or better one that shows its chapter's `own` diagram."""
        source, number = anchor.split("-figure-")
        figure = f"Figure {number.replace('-', '.')}"
        for portrait, name in zip(portraits, _names([p["title"] for p in portraits]), strict=True):
            model = portrait["model"]
            if not any(
                _alike(entry.model, model) for entry in self.entries if entry.source == source
            ):
                self.entries.append(Entry(anchor, f"The model of {figure}", model))
            kin = [e for e in self.entries if e.source == source and _alike(e.model, model)]
            entry = min(kin, key=partial(self._remoteness, model, own))
            label = figure + (name if name.startswith("(") or not name else f": {name}")
            xlim, ylim = ([float(f"{z:.6g}") for z in pair] for pair in portrait["limits"])
            starts = [
                (float(f"{x:.10g}"), float(f"{y:.10g}"), sense)
                for x, y, sense in dict.fromkeys(portrait.get("starts", []))
            ]
            preset = {"label": label, "params": _values(model), "xlim": xlim, "ylim": ylim}
            preset |= {"log": portrait["log"], "starts": starts}
            self.panels.append(Panel(anchor, name or "this picture", entry, preset))

    def _remoteness(self, model: Model, own: list[Diagram], entry: Entry) -> tuple[float, ...]:
        beside, through = self.diagram_for(entry.model), [d for d in own if _holds(d, model)]
        shows = beside is not None and _holds(beside, model)
        return (
            not (shows and any(d.name == beside.name for d in through)),
            not any(_holds(d, entry.model) for d in through),
            *_distance(entry.model, model),
        )

    def diagram_for(self, model: Model) -> Diagram | None:
        """A diagram that passes through the model: if there is one, that made from it."""
        through = [diagram for diagram in self.diagrams if _holds(diagram, model)]
        return min(through, key=lambda d: d.model != model, default=None)


def _values(model: Model) -> dict[str, float]:
    """The published models all have an ε, which is 1 if it is left out."""
    return {**model.params, "eps": model.params.get("eps", 1.0)}


def _letter(name: str) -> str:
    return sympy.pretty(sympy.Symbol(name), use_unicode=True)


def _holds(diagram: Diagram, model: Model) -> bool:
    name, values = diagram.name, _values(model)
    return (
        _alike(diagram.model, model)
        # A value that one derives from others may differ from the typed one in its last digit.
        and all(math.isclose(v, values[n]) for n, v in _values(diagram.model).items() if n != name)
        and diagram.regimes[0].low <= values[name] <= diagram.regimes[-1].high
    )


def _alike(a: Model, b: Model) -> bool:
    return all(getattr(a, name) == getattr(b, name) for name in "gpqd")


def _distance(a: Model, b: Model) -> tuple[int, float]:
    """How many parameters differ, and then by how much."""
    ours, theirs = _values(a), _values(b)
    gaps = [
        abs(v - theirs[n]) / math.hypot(v, theirs[n]) for n, v in ours.items() if v != theirs[n]
    ]
    return len(gaps), sum(gaps)


def _names(titles: list[str]) -> list[str]:
    """A panel is called by its letter, or by its title if another has that letter too."""
    plain = [re.sub(r"\\(?:var)?([a-z]+)", lambda m: _letter(m[1]), t) for t in titles]
    plain = [re.sub("[$_]", "", title) for title in plain]
    letters = [title.partition(")")[0] + ")" if title.startswith("(") else "" for title in plain]
    counts = Counter(letters)
    return [
        short if short and counts[short] == 1 else title
        for short, title in zip(letters, plain, strict=True)
    ]


@cache
def shown(app: Sphinx) -> Shown:
    """What the chapters drew."""
    found, figures = Shown(), []
    for chapter in executed(app).values():
        drawn = [(anchor, unpacked(packed)) for anchor, packed in chapter.drawn]
        own = [panel["diagram"] for _, panels in drawn for panel in panels if "diagram" in panel]
        found.diagrams += own
        figures += [(anchor, panels, own) for anchor, panels in drawn if FIGURE.fullmatch(anchor)]
    for anchor, panels, own in figures:  # only now is the diagram of each entry known
        found.add_figure(anchor, [panel for panel in panels if "model" in panel], own)
    return found


class Explore(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        found = shown(self.env.app)
        panels = sorted(found.panels, key=lambda p: [int(n) for n in re.findall(r"\d+", p.anchor)])
        menu = {
            entry.id: {
                "model": entry.model,
                "title": entry.title,
                "group": SOURCES.get(entry.source, "Other models"),
                "diagram": found.diagram_for(entry.model),
                "palette": plot.CARI if entry.source in ("cari", "smith") else plot.THESIS,
                "presets": [panel.preset for panel in panels if panel.entry is entry],
            }
            for entry in found.entries
        }
        return [nodes.raw("", plot.explorer_menu(menu).html, format="html")]


class Live(ReferenceRole):
    """{live}`words <m=0.1>` is a link to the live plane in that state."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        page = self.env.app.builder.get_relative_uri(self.env.docname, PAGE)
        return [nodes.reference("", self.title, refuri=f"{page}#{self.target}", internal=True)], []


def _link_figures(app: Sphinx, doctree: nodes.document) -> None:
    if PAGE not in app.env.found_docs:
        return
    page = app.builder.get_relative_uri(app.env.docname, PAGE)
    for figure in doctree.findall(nodes.figure):
        links = [
            f'<a href="{escape(page + panel.address)}">{escape(panel.name)}</a>'
            for panel in shown(app).panels
            if panel.anchor in figure["ids"]
        ]
        if links:
            html = f'<p class="gause-live">Open in the live plane: {" ".join(links)}</p>'
            figure += nodes.legend("", nodes.raw("", html, format="html"))


def setup(app: Sphinx) -> None:
    app.add_directive("explore", Explore)
    app.add_role("live", Live())
    app.connect("doctree-read", _link_figures)
