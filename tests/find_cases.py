"""What a reader may type to find a claim, and what both `--find` and the page must give."""

import re

from gause.published import SOURCES
from gause.published._ledger import _claims_of

CLAIMS = [claim for source in SOURCES for claim in _claims_of(source)]


def those(keep):
    return sorted(claim.id for claim in CLAIMS if keep(claim))


def at(place):
    """By the whole of a place, or the first words of an id."""
    name = place.lower().replace(" ", "-")
    return those(
        lambda c: (
            f"-{name}-" in f"{c.id}-"
            or place in re.findall(r"[A-Z]\w+ \d+(?:\.\d+)?", f"{c.where} {c.what}")
        )
    )


NEGATIVE = those(lambda c: c.printed == "-0.4177")
RHO = those(lambda c: re.search(r"\\rho|-rho|ρ", f"{c.id} {c.what} {c.where} {c.printed}"))

IN_PRINT = {
    **dict.fromkeys(["0.4177", "-0.4177", "−0.4177", "–0.4177", "0,4177", "-0,4177"], NEGATIVE),
    **dict.fromkeys([" 0.417 ", "ρ −0,4177", "Table 4.10, 0.4177"], NEGATIVE),
    **dict.fromkeys(["ρ", "rho", "𝜌", "ϱ"], RHO),
    **dict.fromkeys(["Table 4.1", "table\u00a04.1", "Table4.1", "Table 4,1"], at("Table 4.1")),
    "Table 4.10": at("Table 4.10"),
    "Fig. 4.1": at("Figure 4.1"),
    "figure 5": at("Figure 5"),
    "Example 1": at("Example 1"),
    "thesis-table-4.1": those(lambda c: c.id.startswith("thesis-table-4.1-")),
    "(1.2636, 1.2637)": those(lambda c: c.printed == "(1.2636, 1.2637)"),
    "Smith's Lemma 3.1": those(lambda c: (c.source, c.where) == ("smith", "Lemma 3.1")),
    "CARI 2.11": ["cari-3.1-fold-x1"],
}
# No print has these. They are in the results of CARI §3.1.
IN_RESULTS = dict.fromkeys(["1.9819", "1,9819 differs"], ["cari-3.1-fold-x1"])
