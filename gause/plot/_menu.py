"""One live plane with a menu of several models."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from gause._bifurcations.diagram import Diagram
from gause._bifurcations.result import checked_range
from gause._model.model import Model, system_of
from gause.plot import _live_data, _live_page
from gause.plot._live_data import Data
from gause.plot._live_still import still
from gause.plot._style import THESIS

_ENTRY = ("model", "title", "group", "diagram", "palette", "presets")
_PRESET = ("label", "params", "xlim", "ylim", "log", "starts")


def explorer_menu(entries: Mapping[str, Mapping[str, Any]]) -> "Menu":
    """Make one live phase plane with a menu of several models, as on the book's Explore page.

    Parameters
    ----------
    entries : dict of dict
        Each model under its id, by which an address such as `#model=id&m=0.1` opens it. The plane
        opens on the first. An entry has a "model", and may have:

        - "title" and "group": its words in the menu, and the heading over them;
        - "diagram": a `gause.Diagram` of that model, to show beside it;
        - "palette": a `Palette`;
        - "presets": a list of dictionaries, each of which makes a button.

        A preset has a "label", and may have:

        - "params": the values that differ from the model's;
        - "xlim" and "ylim": its view;
        - "log": for x and for y, whether the scale is logarithmic;
        - "starts": its orbits, each as (x, y), or as (x, y, -1) to run backwards in time.

    Returns
    -------
    object
        As from `explorer`: a notebook shows it, and its `html` needs no kernel and no network.

    Raises
    ------
    ValueError
        If an entry or a preset lacks what it needs, or has what it cannot take.

    Examples
    --------
    >>> import gause
    >>> plain = gause.models.lotka_volterra(r=1, a=1, e=1, m=0.5)
    >>> sated = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.6)
    >>> rich = {"label": "Enriched", "params": {"K": 6}, "starts": [(1, 1)]}
    >>> gause.plot.explorer_menu(
    ...     {
    ...         "plain": {"model": plain, "title": "Lotka-Volterra"},
    ...         "sated": {"model": sated, "title": "Rosenzweig-MacArthur", "presets": [rich]},
    ...     }
    ... )
    The live plane of Lotka-Volterra; Rosenzweig-MacArthur
    """
    if not (isinstance(entries, Mapping) and entries):
        raise ValueError('A menu needs entries by id, such as {"first": {"model": model}}.')
    models = [_entry(id, entry) for id, entry in entries.items()]
    first = next(iter(entries.values()))
    picture = still(first["model"], None, None, first.get("palette", THESIS))
    return Menu([model["title"] for model in models], _live_page.fragment(models, picture))


@dataclass(frozen=True, eq=False, repr=False)
class Menu:
    _titles: list[str]
    html: str

    def __repr__(self) -> str:
        return f"The live plane of {'; '.join(self._titles)}"

    def _repr_html_(self) -> str:
        return self.html


def _check_keys(what: str, given: object, known: Collection[str]) -> None:
    """The first of the `known` keys is needed."""
    needed, *others = known
    if not (isinstance(given, Mapping) and needed in given and set(given) <= set(known)):
        raise ValueError(
            f"{what} must be a dictionary with a {needed}, and with no other keys "
            f"than {', '.join(others)}."
        )


def _entry(id: str, entry: Mapping[str, Any]) -> Data:
    if not (isinstance(id, str) and id.replace("-", "_").isidentifier()):
        raise ValueError(
            f"The id {id!r:.40} cannot stand in an address; give a letter, and then only "
            "letters, digits, - and _."
        )
    _check_keys(f"The entry {id}", entry, _ENTRY)
    model, diagram = entry["model"], entry.get("diagram")
    system_of(model)  # which says what is wrong with anything but a model
    if diagram is not None and not (isinstance(diagram, Diagram) and _alike(diagram.model, model)):
        raise ValueError(f"The diagram of {id} must be a result of gause.diagram for its model.")
    presets = [_preset(model, preset) for preset in entry.get("presets", ())]
    described = _live_data.described(model, diagram, presets, palette=entry.get("palette", THESIS))
    title, group = str(entry.get("title", id)), str(entry.get("group", ""))
    return described | {"id": id, "title": title, "group": group}


def _alike(a: Model, b: Model) -> bool:
    return all(getattr(a, name) == getattr(b, name) for name in "gpqd")


def _preset(model: Model, preset: Mapping[str, Any]) -> Data:
    _check_keys("A preset", preset, _PRESET)
    params = _live_data.values(model.at(**preset.get("params", {})))
    x, y = (
        None if (ends := preset.get(f"{axis}lim")) is None else checked_range(axis, ends)
        for axis in "xy"
    )
    data = _live_data.preset(str(preset["label"]), params, x, y)
    try:
        log_x, log_y = map(bool, preset.get("log", (False, False)))
    except (TypeError, ValueError):
        raise ValueError("log is for x and for y; give a pair such as (False, True).") from None
    data["log"] = log_x, log_y
    if "starts" in preset:  # without any, the plane keeps the orbits that it has
        data["starts"] = list(map(_start, preset["starts"]))
    return data


def _start(start: Iterable[float]) -> Data:
    try:
        x, y, *sense = map(float, start)
        if 0 <= x < inf and 0 <= y < inf and sense in ([], [1], [-1]):
            return {"x": x, "y": y, "sense": -1 if sense == [-1] else 1}
    except (TypeError, ValueError):
        pass
    raise ValueError(f"A start is {start!r:.40}; give two densities (x, y), or (x, y, -1).")
