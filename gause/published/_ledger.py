"""The claims by source and by id, and the table that sets them beside our calculations."""

import pkgutil
from functools import cache
from html import escape
from importlib import import_module

from gause._display import Results, inline_math
from gause._errors import nearest
from gause._progress import progress
from gause.published import _claims
from gause.published._claim import Check, Claim

TITLES = {
    "cari": "CARI paper",
    "thesis": "Thesis",
    "smith": "Smith’s notes",
    "ivanov": "Ivanov and Dimitrova",
}
SOURCES = tuple(TITLES)

_LONG = 85  # characters of TeX, beyond which a print does not fit a column


def _modules(source: str) -> list[str]:
    """The full names of the modules that hold a source's claims."""
    if source not in SOURCES:
        raise ValueError(f"There is no source called {source}. {nearest(source, SOURCES)}")
    names = [m.name for m in pkgutil.iter_modules(_claims.__path__) if m.name.startswith(source)]
    return [f"{_claims.__name__}.{name}" for name in names]


@cache
def _claims_of(source: str) -> list[Claim]:
    return [claim for name in _modules(source) for claim in import_module(name).CLAIMS]


def _beginning(group: str) -> list[Claim]:
    return [c for c in _claims_of(group.split("-")[0]) if f"{c.id}-".startswith(f"{group}-")]


def _matching(group: str) -> list[Claim]:
    if found := _beginning(group):
        return found
    ids = [c.id.split("-") for c in _claims_of(group.split("-")[0])]
    alike = dict.fromkeys("-".join(id[: group.count("-") + 1]) for id in ids)
    raise ValueError(f"There is no claim {group}. {nearest(group, alike)}")


def _row_class(check: Check) -> str:
    """For the style sheet: a long print, or a long formula as a result, takes the whole width."""
    result = len("".join(check.computed.split("$")[1::2])) > _LONG
    long = result or len(check.printed) > _LONG
    names = ["ours"] * check.ours + ["long"] * long + ["long-result"] * result
    return f' class="{" ".join(names)}"' if names else ""


class _Comparison(Results[Check]):
    """Printed beside computed, with each note once under the table."""

    remark = ""  # said before the rows

    @property
    def _remark(self) -> str:
        return self.remark

    def __repr__(self) -> str:
        return f"{self.remark}\n{self._tables()[0]!r}".lstrip("\n")

    def _repr_html_(self) -> str:
        rows = "\n".join(
            f'<tr id="claim-{escape(c.id)}"{_row_class(c)}><td>{inline_math(c.what)} '
            f"<small>{inline_math(c.where)}</small></td><td>{inline_math(c.printed)}</td>"
            f'<td>{inline_math(c.computed)}</td><td class="{c.verdict}">{c.verdict}</td></tr>'
            for c in self
        )
        notes = dict.fromkeys(c.note for c in self if c.note)
        remark = f"<p><strong>{escape(self.remark)}</strong></p>\n" if self.remark else ""
        return (
            f"{remark}"
            '<div class="gause-table gause-claims math tex2jax_process" tabindex="0"><table>\n'
            "<thead><tr><th>claim</th><th>printed</th><th>computed</th><th>verdict</th></tr>"
            f"</thead>\n<tbody>\n{rows}\n</tbody></table>\n"
            + "".join(f'<p class="note">{inline_math(note)}</p>\n' for note in notes)
            + "</div>"
        )


def compare(*groups: str) -> Results[Check]:
    """Check the claims whose ids are, or begin with, these.

    Parameters
    ----------
    *groups : str
        Such as "cari-3.1" or "thesis-table-4.7".

    Returns
    -------
    list of Check

    Raises
    ------
    ValueError
        If a group has no claim.

    Examples
    --------
    >>> from gause import published
    >>> published.compare("cari-3.1-arc-left")
    where         what   printed  computed  verdict
    §3.1, step 1  $x_L$  0.2      0.2       agrees
    """
    return _Comparison(claim.check() for group in groups for claim in _matching(group))


def verify(source: str | None = None) -> Results[Check]:
    """Check every claim, or those of one source.

    Parameters
    ----------
    source : str, optional
        One of the `SOURCES`: "cari", "thesis", "smith" or "ivanov".

    Returns
    -------
    list of Check

    Examples
    --------
    >>> from gause import published
    >>> all(check.expected for check in published.verify("smith"))
    True
    """
    claims = [c for name in ([source] if source else SOURCES) for c in _claims_of(name)]
    return _Comparison(claim.check() for claim in progress(claims, "Claims"))
