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

    proved, unproved, seen = [], [], []
    for ax in figure.axes:
        model, labels = panel(ax).model, [str(line.get_label()) for line in ax.lines]
        if model is None or model in seen or not any(map(_FLOW.search, labels)):
            continue
        seen.append(model)
        letter = _LETTER.match(panel(ax).name)
        where = f"in {letter[0]}, " if letter else ""
        if (periods := _evidence.periods(model)) is not None:
            proved.append(where + _in_words(periods))
        elif any("stable cycle" in label for label in labels):
            unproved.append(f" in {letter[0]}" if letter else "")
    sentences = [f"[Proved](#proof-list): {'; '.join(proved)}."] * bool(proved)
    sentences += [f"The cycle{where} is [not proved](#proof-limits)." for where in unproved]
    return " ".join(sentences)


def _in_words(periods: list[str]) -> str:
    bounds = " and ".join(f"${period}$" for period in periods)
    if len(periods) < 2:
        return f"a cycle with a period in {bounds}" if periods else "no cycle"
    return f"cycles with periods in {bounds}"
