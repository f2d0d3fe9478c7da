"""What a source might have printed instead: each mutant is the print with one thing changed."""

import re

from gause.published import SOURCES
from gause.published._claim import Finding
from gause.published._ledger import _claims_of
from gause.published._trials import phrases

CLAIMS = [claim for source in SOURCES for claim in _claims_of(source)]

# Each is tried both ways, at every place where it fits.
RIVALS = [
    *(("stable", "unstable"), ("saddle", "node"), ("focus", "node"), ("none", "stable")),
    *(("supercritical", "subcritical"), ("rises", "falls"), ("rising", "falling")),
    *(("grows", "shrinks"), ("left", "right"), ("on", "off"), ("above", "below")),
    *(("once", "twice"), ("two", "one"), ("cycle", "equilibrium"), ("holds", "fails")),
    *(("decreasing", "increasing"), ("moves", "stays"), ("stay", "move"), ("Hopf", "Fold")),
    *(("prey", "predator"), ("ratio", "prey"), ("attracting", "repelling"), ("centre", "focus")),
    *(("bounded", "unbounded"), ("equivalent", "different"), ("die out", "persist")),
    *(("non-hyperbolic", "saddle"), ("double", "simple"), ("logistic", "exponential")),
    *(("Lotka-Volterra", "donor control"), ("E_K", "E_1"), ("E^*", "E_2"), ("(k, 0)", "(0, 0)")),
    *(("can be", "cannot be"), ("directly", "inversely"), ("hyperbola", "parabola")),
    *(("concave", "convex"), ("straight", "convex"), ("heteroclinic", "homoclinic")),
    *(("four", "three"), ("saddle", "stable"), ("<", ">")),
]
REVERSED = {"<": ">", ">": "<", r"\le": r"\ge", r"\ge": r"\le"}
SIGN = r"=|<|>|\\(?:le|ge|to)\b"
BETWEEN_SIDES = rf"(\$|\\(?:begin|end)\{{pmatrix\}}|&|\\\\|{SIGN})"


def kind_of(claim):
    """The name of the function that made it, such as "formula"."""
    return claim.judge.__qualname__.split(".")[0]


def right_print(claim, found):
    """The print, or for an erratum what its row gives instead. None if it gives no formula."""
    text = claim.judge(claim.printed, found)[0]
    if not claim.erratum:
        return claim.printed
    if kind_of(claim) == "statement":
        return next(iter(found.true)) if isinstance(found, Finding) else found
    if kind_of(claim) == "formula":
        return text.split("; the print is")[0]
    instead = re.search("it should be (.*), which is right", text)
    return instead and instead[1]


def changed(text, pattern, change):
    """The text once for each match, with that match alone changed."""
    return [text[: m.start()] + change(m[0]) + text[m.end() :] for m in re.finditer(pattern, text)]


def of_words(printed):
    """A word swapped for its rival, a digit raised, or an item of a list dropped."""
    found = changed(printed, r"\d", lambda digit: str(int(digit) + 1))
    for word, rival in (*RIVALS, *(pair[::-1] for pair in RIVALS)):
        found += changed(printed, rf"(?<!\w){re.escape(word)}(?!\w)", lambda _, new=rival: new)
    return found + changed(printed, r"^[^,;]*[,;] |[,;] [^,;]*", lambda _: "")


def of_sides(printed):
    """Each side and each entry of a matrix doubled, halved, negated, and raised by 1.

    To scale 0, or a side that is compared with 0, changes nothing. Nor is the name of an
    abbreviation a side.
    """
    parts, found = re.split(BETWEEN_SIDES, printed), []
    for i in range(2, len(parts) - 2, 2):
        side, before = parts[i].strip(), "".join(parts[:i])
        if not side or before.count("$") % 2 == 0 or ("where" in before and parts[i + 1] == "="):
            continue
        against = [parts[i + 2 * k].strip() for k in (-1, 1) if re.fullmatch(SIGN, parts[i + k])]
        forms = ["{} + 1"]
        if side != "0" and against != ["0"]:
            forms += ["2({})", "({})/2", "-({})"]
        rest = "".join(parts[i + 1 :])
        found += [before + parts[i].replace(side, form.format(side)) + rest for form in forms]
    return found


def of_symbols(printed):
    """An inequality reversed, a sign changed, a digit raised, or a derivative changed."""
    return [
        *changed(printed, r"<|>|\\[lg]e\b", REVERSED.get),
        *changed(printed, r"[-+]", {"+": "-", "-": "+"}.get),
        *changed(printed, r"[1-8](?![\d.])|(?<=_)0", lambda digit: str(int(digit) + 1)),
        *changed(printed, r"'(?!')", lambda _: ""),
        *changed(printed, r"d_[xy]", {"d_x": "d_y", "d_y": "d_x"}.get),
    ]


def of_conjuncts(printed):
    """One half dropped, of "A and B" or of a chain such as 0 < x < K."""
    chain = re.fullmatch(rf"\$([^$]*) ({SIGN}) ([^$]*) ({SIGN}) ([^$]*)\$", printed)
    if chain:
        return [f"${' '.join(chain.groups()[i : i + 3])}$" for i in (0, 2)]
    return printed.split(" and ") if " and " in printed else []


def of_phrases(printed, known):
    """A phrase swapped for one of the same letter that the print lacks: x_R for x_L, h′ for h."""

    def letter(phrase):
        return re.match(r"(?:\\(?:hat|tilde|limsup|lim) ?)?(\\[a-z]+|.)", phrase)[1]

    pattern = "|".join([*map(re.escape, sorted(known, key=len, reverse=True)), r"\\[a-z]+"])
    used = [m for m in re.finditer(pattern, printed) if m[0] in known]
    return [
        printed[: m.start()] + other + printed[m.end() :]
        for m in used
        for other in known
        if letter(other) == letter(m[0]) and other not in (each[0] for each in used)
    ]


def mutants(claim, printed, found):
    """All of them, each once."""
    kind = kind_of(claim)
    made = of_words(printed) if kind == "statement" else of_sides(printed) + of_symbols(printed)
    if kind in ("condition", "bound", "limit"):
        cases = [s for run in found for s in run.steps] if kind == "limit" else None
        known = phrases(cases or [case.values for case in found])
        made += of_conjuncts(printed) + of_phrases(printed, known)
    return [mutant for mutant in dict.fromkeys(made) if mutant != printed]
