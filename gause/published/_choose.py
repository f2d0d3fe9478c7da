"""Which claims a reader means: by id, by figure, or by some words of the print.

book/_static/filter.js reads such words in the same way, and one table of cases tests both.
"""

import re
import unicodedata
from itertools import takewhile
from typing import NamedTuple

from gause.published import _chapters
from gause.published._claim import Check, Claim
from gause.published._ledger import TITLES, _beginning, _matching

_LABELS = "figure|table|theorem|proposition|lemma|example|remark"
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma "
    "sigma tau upsilon phi chi psi omega"
)


class Named(NamedTuple):
    claims: list[Claim]
    remark: str = ""


def named(word: str) -> Named:
    """The claims whose ids begin with the word, and those of the figure that it names."""
    cell = _chapters.figures().get(word) if re.fullmatch(r"\w+-[\d.]+", word) else None
    if not cell:
        return Named(_matching(word))
    section, own = _beginning(word), word.replace("-", "-figure-")
    figure = _beginning(own) or [c for g in _compared_under(cell) for c in _matching(g)]
    if not (section or figure):
        return Named([], f"The figure {word} has no claim of its own.")
    if section and figure and any(claim not in section for claim in figure):
        alone = f" For the figure's alone, ask for {own}." * bool(_beginning(own))
        return Named(
            section + figure, f"{word} is a section and a figure, so here are both.{alone}"
        )
    return Named(section or figure)


def _compared_under(figure: _chapters.Cell) -> list[str]:
    """The groups that its chapter checks after a figure, before the next heading or figure."""
    lines = figure.chapter.read_text(encoding="utf-8").splitlines()[figure.line :]
    under = takewhile(lambda line: not re.match(r'# ## |# %%.*"\w+-figure-\d', line), lines)
    calls = re.findall(r"^compare\((.*?)\)", "\n".join(under), re.MULTILINE | re.DOTALL)
    return re.findall(r'"(.*?)"', " ".join(calls))


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).lower().replace("\\var", "\\")
    text = re.sub("[α-ω]", lambda letter: _GREEK.split()[ord(letter[0]) - ord("α")], text)
    text = re.sub("[−‐‒–—]", "-", text).replace("’", "'").replace("′", "'").replace("$", "")
    text = re.sub(r"(?<![\d.,])(\d+),(\d+)(?![\d.]|,\d)", r"\1.\2", text)
    return " ".join(re.sub(r"\bfig\b\.?", "figure ", text).split())


def _patterns(query: str) -> list[re.Pattern[str]]:
    """Each word may be the start of a longer one, but the number of a table or an id is whole."""
    patterns = []
    for label, word in re.findall(rf"(?:({_LABELS}) ?(?=\d))?(\S+)", _plain(query)):
        word = word.rstrip(",;") or word
        text = f"{label}[ -]" * bool(label) + re.escape(word)
        before = r"(?<![a-z])" if label or re.match("[a-z]", word) else ""
        before = before or (r"(?<![a-z\d])" if word[0] == "-" else r"(?<!\d)" * word[0].isdigit())
        whole = r"(?!\.?\d)" if label else r"(?!\d)" * bool(re.match(r"§|[a-z]+-", word))
        patterns.append(re.compile(before + text + whole * word[-1].isdigit()))
    return patterns


def matches(query: str, row: Claim | Check) -> bool:
    """Whether a row has every word. A check also has its result and its verdict."""
    texts = [row.id, row.what, f"{TITLES[row.source]}, {row.where}", row.printed, row.method]
    text = _plain(" ".join(texts + ([row.computed, row.verdict] if isinstance(row, Check) else [])))
    return all(pattern.search(text) for pattern in _patterns(query))
