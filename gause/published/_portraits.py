"""The sentence with which a caption says what is proved of its portraits."""

import re
from typing import TYPE_CHECKING

from gause.published import _evidence

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FLOW = re.compile("orbit|cycle|separatrix")  # in the label of a line: the panel is a portrait
_LETTER = re.compile(r"\([^()\s]{1,3}\)")


def proved_in(figure: "Figure") -> str:
    """In Markdown. It is "" if no panel has a proof, or a cycle that lacks one."""
    from gause.plot._panel import panel  # Matplotlib waits for a picture

    panels = [panel(ax) for ax in figure.axes]
    letters = [found[0] for each in panels if (found := _LETTER.match(each.name))]
    proved, unproved, seen = [], [], []
    for ax, each in zip(figure.axes, panels, strict=True):
        labels = [str(line.get_label()) for line in ax.lines]
        if each.model is None or each.model in seen or not any(map(_FLOW.search, labels)):
            continue
        seen.append(each.model)
        letter = _LETTER.match(each.name)
        name = letter[0] if letter and letters.count(letter[0]) == 1 else f"“{each.name}”"
        where = f" in {name}" * (len({other.model for other in panels} - {None}) > 1)
        if (periods := _evidence.periods(each.model)) is not None:
            proved.append(f"{where}, {_in_words(periods)}".lstrip(", "))
        elif any("stable cycle" in label for label in labels):
            unproved.append(where)
    sentences = [f"[Proved](#proof-list): {'; '.join(proved)}."] * bool(proved)
    sentences += [f"The cycle{where} is [not proved](#proof-limits)." for where in unproved]
    return " ".join(sentences)


def _in_words(periods: list[str]) -> str:
    bounds = " and ".join(f"${period}$" for period in periods)
    if len(periods) < 2:
        return f"a cycle with a period in {bounds}" if periods else "no cycle"
    return f"cycles with periods in {bounds}"
