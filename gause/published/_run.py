"""One run of a chapter, with the values that its reader has given it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from string import Formatter
from typing import TYPE_CHECKING, Any

from gause._display import Results
from gause.published import _values
from gause.published._claim import Check
from gause.published._ledger import _Comparison, compare

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Chapter:
    """It checks the values of the `parameters` cell, and says so wherever they are not the book's.

    `name` is the chapter's folder and file, and `values` holds its parameters, as `globals()` does.
    """

    def __init__(self, name: str, values: Mapping[str, object]) -> None:
        book = _values.published(name)
        if missing := [each for each in book if each not in values]:
            raise ValueError(f"{missing[0]} has no value; put it back in the parameters cell.")
        self._values = {each: _values.checked(each, values[each], book[each]) for each in book}
        self._changes = _values.changes(self._values, book)

    def printed(self, words: str, otherwise: str = "") -> str:
        """Words that are true only of the published values, or else the others."""
        return otherwise if self._changes else words

    def compare(self, *groups: str) -> Results[Check]:
        """As `published.compare`, whose rows do not follow the chapter's values."""
        rows = _Comparison(compare(*groups))
        if self._changes:
            rows.remark = f"These rows are for the published values, and not for {self._changes}."
        return rows

    def finish(self, figure: "Figure", columns: int = 4) -> None:
        """Add a key of so many columns, and lay the figure out.

        At other values than the book's, a line names them, and each title says what was found.
        """
        from gause.plot._layout import arrange, state_facts  # Matplotlib waits for a picture

        if self._changes:
            state_facts(figure)
            words = f"Changed from the book: {self._changes}"
            figure.suptitle(words, x=0.01, ha="left", fontsize=9, style="italic")
        arrange(figure, columns)

    def caption(self, text: str, alt: str, printed: str = "") -> "Caption":
        """As `published.caption`, with each {name} filled in from the chapter's values.

        It ends with `printed` at the book's values, and otherwise with the changes.
        """
        end = self.printed(printed, f"*Changed from the book: {self._changes}.*")
        return caption(_TeX().vformat(f"{text} {end}", (), self._values), alt)


def caption(text: str, alt: str) -> "Caption":
    """The words under a figure, in Markdown. `alt` tells one who cannot see it what it shows."""
    return Caption(" ".join(text.split()), " ".join(alt.split()))


class _TeX(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if not isinstance(value, Real):
            return _values.shown(value)
        digits = format(float(value), format_spec or ".7g")
        power = re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", digits)
        return power.removeprefix(r"1 \times ")


@dataclass(frozen=True, repr=False)
class Caption:
    _text: str
    _alt: str

    def __repr__(self) -> str:
        return self._text

    def _repr_markdown_(self) -> tuple[str, dict[str, str]]:
        return self._text, {"alt": self._alt}
