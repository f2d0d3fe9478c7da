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
from gause.published._portraits import proved_in

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Chapter:
    """What a chapter starts with: its values, checked and held against the book's.

    Where they are not the book's, its methods say so.

    Parameters
    ----------
    name : str
        The chapter's folder and file, such as "smith/cycle".
    values : dict
        It holds those of the `parameters` cell, as `globals()` does.

    Raises
    ------
    ValueError
        If a value is missing, or the model has no meaning at it.

    Examples
    --------
    >>> from gause.published import Chapter
    >>> Chapter("smith/cycle", {"k": -4, "k_poor": 2, "m": 2, "c": 1})
    Traceback (most recent call last):
    ValueError: k is -4, at which the model has no meaning; keep it above zero.
    """

    def __init__(self, name: str, values: Mapping[str, object]) -> None:
        book = _values.published(name)
        if missing := [each for each in book if each not in values]:
            raise ValueError(f"{missing[0]} has no value; put it back in the parameters cell.")
        self._values = {each: _values.checked(each, values[each], book[each]) for each in book}
        self._changes = _values.changes(self._values, book)
        self._proved = ""  # of the last figure

    def printed(self, words: str, otherwise: str = "") -> str:
        """Words that are true only of the published values, or else the others.

        Parameters
        ----------
        words : str
            For the book's values.
        otherwise : str, default ""
            For any others.

        Returns
        -------
        str

        Examples
        --------
        >>> from gause.published import Chapter
        >>> chapter = Chapter("smith/cycle", {"k": 5, "k_poor": 2, "m": 2, "c": 1})
        >>> chapter.printed("as in Figure 5.1", "at your values")
        'at your values'
        """
        return otherwise if self._changes else words

    def compare(self, *groups: str) -> Results[Check]:
        """As `gause.published.compare`, with a remark if the values are not the book's.

        Parameters
        ----------
        *groups : str
            The ids of claims, or their beginnings.

        Returns
        -------
        list of Check
            They are for the published values, whatever the chapter's are.

        Examples
        --------
        >>> from gause.published import Chapter
        >>> chapter = Chapter("smith/cycle", {"k": 5, "k_poor": 2, "m": 2, "c": 1})
        >>> print(chapter.compare("smith-1-response").remark)
        These rows are for the published values, and not for k = 5 (was 4).
        """
        rows = _Comparison(compare(*groups))
        if self._changes:
            rows.remark = f"These rows are for the published values, and not for {self._changes}."
        return rows

    def finish(self, figure: "Figure", columns: int = 4) -> None:
        """Add a key to a figure, and lay it out.

        At other values than the book's, a line names them, and each title says what was found.

        Parameters
        ----------
        figure : matplotlib.figure.Figure
            From `gause.plot.panels`.
        columns : int, default 4
            Those of the key.

        Examples
        --------
        >>> from gause import plot, published
        >>> chapter = published.Chapter("smith/cycle", {"k": 5, "k_poor": 2, "m": 2, "c": 1})
        >>> figure, (ax,) = plot.panels()
        >>> chapter.finish(figure)
        >>> figure.get_suptitle()
        'Changed from the book: k = 5 (was 4)'
        """
        from gause.plot._layout import arrange, state_facts  # Matplotlib waits for a picture

        if self._changes:
            state_facts(figure)
            words = f"Changed from the book: {self._changes}"
            figure.suptitle(words, x=0.01, ha="left", fontsize=9, style="italic")
        self._proved = proved_in(figure)
        arrange(figure, columns)

    def caption(self, text: str, alt: str, printed: str = "") -> "Caption":
        """As `gause.published.caption`, with the chapter's values filled in.

        Parameters
        ----------
        text : str
            Each `{name}` in it becomes that value.
        alt : str
            What the figure shows.
        printed : str, default ""
            Words to end with at the book's values, before what is proved of a published figure's
            cycles. At other values, the changes take the place of both.

        Returns
        -------
        object
            A notebook shows it as Markdown.

        Examples
        --------
        >>> from gause.published import Chapter
        >>> chapter = Chapter("smith/cycle", {"k": 5, "k_poor": 2, "m": 2, "c": 1})
        >>> chapter.caption("The cycle at k = {k}.", alt="A closed orbit.", printed="As printed.")
        The cycle at k = 5. *Changed from the book: k = 5 (was 4).*
        """
        end = self.printed(printed, f"*Changed from the book: {self._changes}.*")
        proved = self.printed(self._proved) if text.startswith("**Figure ") else ""
        self._proved = ""  # the next figure may be finished in another way
        return caption(f"{_TeX().vformat(f'{text} {end}', (), self._values)} {proved}", alt)


def caption(text: str, alt: str) -> "Caption":
    """The words under a figure.

    Parameters
    ----------
    text : str
        In Markdown.
    alt : str
        What the figure shows, for one who cannot see it.

    Returns
    -------
    object
        A notebook shows it as Markdown.

    Examples
    --------
    >>> from gause import published
    >>> published.caption("The *stable* cycle.", alt="A closed orbit round a focus.")
    The *stable* cycle.
    """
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
