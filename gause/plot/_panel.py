"""What a panel remembers of its drawing, so that its title and its layout can follow from it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Annotation, Text

from gause._model.model import Model


@dataclass
class Panel:
    name: str = ""  # its title, before any remark
    viewed: bool = False  # `view` has set its limits, and a whole picture keeps them
    wide: bool = False  # it has a row to itself
    title: Text | None = None
    model: Model | None = None  # that it shows
    facts: dict[str, str] = field(default_factory=dict)  # what was found, in words, by subject
    labels: list[Annotation] = field(default_factory=list)
    origin: Callable[[Any], Any] = np.zeros_like  # from which an atlas measures x, at each y


@dataclass
class Shared:
    """What the panels of a figure must agree on: a name for each regime, and a tint for that."""

    names: dict[str, str] = field(default_factory=dict)
    tints: dict[str, str] = field(default_factory=dict)


def shared(ax: Axes) -> Shared:
    record: Shared = vars(ax.figure).setdefault("_gause_shared", Shared())
    return record


def panel(ax: Axes) -> Panel:
    record: Panel = vars(ax).setdefault("_gause_panel", Panel())
    return record


def insets(ax: Axes) -> list[Axes]:
    return [child for child in ax.child_axes if isinstance(child, Axes)]


def with_insets(figure: Figure) -> list[Axes]:
    return [each for ax in figure.axes for each in (ax, *insets(ax))]


def name_of(artist: Artist) -> str:
    """As in the key. A label such as "_zero" names a thing that the key leaves out."""
    label = str(artist.get_label() or "")
    return "" if label.startswith(("_child", "_nolegend")) else label.removeprefix("_")


def counted(n: int, one: str, many: str) -> str:
    return f"{n or 'no'} {many if n > 1 else one}"
