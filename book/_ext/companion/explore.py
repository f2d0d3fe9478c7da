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
from sphinx.util import logging
from sphinx.util.docutils import ReferenceRole, SphinxDirective

from companion.catalogue import ENTRIES, Entry
from companion.chapters import executed, unpacked
from companion.page import SOURCES
from gause import Diagram, Model, UndecidedError, diagram, plot

logger = logging.getLogger(__name__)

PAGE = "book/explore"
FIGURE = re.compile(rf"({'|'.join(SOURCES)})-figure-([\d-]+)")
ROOM = 1.5  # a diagram that is made here runs past its panels by this factor


@dataclass(frozen=True)
class Panel:
    """One phase portrait of a published figure, as its chapter drew it."""

    anchor: str
    name: str
    entry: Entry
    model: Model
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
        """A panel joins an entry from which a slide along the diagram reaches it, or makes one.

        Of several it takes the nearest, or better one that shows its chapter's `own` diagram.
        """
        source, number = anchor.split("-figure-")
        figure = f"Figure {number.replace('-', '.')}"
        names = _names([p["title"] for p in portraits])
        for n, (portrait, name) in enumerate(zip(portraits, names, strict=True), 1):
            model = portrait["model"]
            label = figure + (name if name.startswith("(") or not name else f": {name}")
            kin = [
                e
                for e in self.entries
                if e.source == source and _in_line(e.model, model, self.along(e.model))
            ]
            fresh = Entry(f"{anchor}-panel-{n}", f"The model of {label}", model)
            entry = min(kin, key=partial(self._remoteness, model, own), default=fresh)
            if entry is fresh:
                self.entries.append(entry)
            xlim, ylim = ([float(f"{z:.6g}") for z in pair] for pair in portrait["limits"])
            starts = [
                (float(f"{x:.10g}"), float(f"{y:.10g}"), sense)
                for x, y, sense in dict.fromkeys(portrait.get("starts", []))
            ]
            preset = {"label": label, "params": _values(model), "xlim": xlim, "ylim": ylim}
            preset |= {"log": portrait["log"], "starts": starts}
            self.panels.append(Panel(anchor, name or "this picture", entry, model, preset))

    def _remoteness(self, model: Model, own: list[Diagram], entry: Entry) -> tuple[float, ...]:
        beside, through = self.drawn_through(entry.model), [d for d in own if _holds(d, model)]
        return (
            not (_holds(beside, model) and any(d.name == beside.name for d in through)),
            not any(_holds(d, entry.model) for d in through),
            *_distance(entry.model, model),
        )

    def drawn_through(self, model: Model) -> Diagram | None:
        """A chapter's diagram that passes through the model: if there is one, that made from it."""
        through = [d for d in self.diagrams if _holds(d, model)]
        return min(through, key=lambda d: d.model != model, default=None)

    def along(self, model: Model) -> str:
        """The parameter of its diagram, or else the one that the chapters vary most in its like."""
        if drawn := self.drawn_through(model):
            return drawn.name
        varied = Counter(d.name for d in self.diagrams if _alike(d.model, model))
        return max(model.params, key=lambda name: varied[name])

    def diagrams_by_entry(self) -> dict[str, Diagram | None]:
        """Each passes through all its entry's panels. Where the chapter's does not, one is made."""
        found = {entry.id: self.drawn_through(entry.model) for entry in self.entries}
        missed = [p for p in self.panels if not _holds(found[p.entry.id], p.model)]
        made: list[Diagram | None] = []
        for id, model in {p.entry.id: p.entry.model for p in missed}.items():
            name = self.along(model)
            like = [m for p in missed for m in (p.model, p.entry.model) if _alike(m, model)]
            same = [d for d in made if d and d.name == name and _holds(d, model)]
            found[id] = same[0] if same else self._made(model, name, like)
            made.append(found[id])
        return found

    def _made(self, model: Model, name: str, like: list[Model]) -> Diagram | None:
        """Its range holds the values of all those `like` it, and starts where the chapters' do."""
        values = [_values(other)[name] for other in like]
        lows = [
            d.regimes[0].low for d in self.diagrams if d.name == name and _alike(d.model, model)
        ]
        try:
            return diagram(model, name, (min([min(values) / ROOM, *lows]), ROOM * max(values) or 1))
        except UndecidedError as error:  # a reader's own values must not cost them the book
            logger.info("Explore has no diagram of %r along %s: %s", model, name, error)
            return None


def _values(model: Model) -> dict[str, float]:
    """The published models all have an ε, which is 1 if it is left out."""
    return {**model.params, "eps": model.params.get("eps", 1.0)}


def _letter(name: str) -> str:
    return sympy.pretty(sympy.Symbol(name), use_unicode=True)


def _holds(drawn: Diagram | None, model: Model) -> bool:
    return (
        drawn is not None
        and _in_line(drawn.model, model, drawn.name)
        and drawn.regimes[0].low <= _values(model)[drawn.name] <= drawn.regimes[-1].high
    )


def _in_line(a: Model, b: Model, name: str) -> bool:
    """Whether they differ in this parameter at most."""
    # A value that one derives from others may differ from the typed one in its last digit.
    return _alike(a, b) and all(
        math.isclose(v, _values(b)[n]) for n, v in _values(a).items() if n != name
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
    figures.sort(key=lambda figure: [int(n) for n in re.findall(r"\d+", figure[0])])
    for anchor, panels, own in figures:  # only now is the diagram of each entry known
        found.add_figure(anchor, [panel for panel in panels if "model" in panel], own)
    return found


class Explore(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        found = shown(self.env.app)
        diagrams = found.diagrams_by_entry()
        menu = {
            entry.id: {
                "model": entry.model,
                "title": entry.title,
                "group": SOURCES.get(entry.source, "Other models"),
                "diagram": diagrams[entry.id],
                "palette": plot.CARI if entry.source in ("cari", "smith") else plot.THESIS,
                "presets": [panel.preset for panel in found.panels if panel.entry is entry],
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
