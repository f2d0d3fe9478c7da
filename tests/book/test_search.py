"""Search as people ask, in the system's Chromium."""

import re
import runpy
from urllib.parse import quote, urlsplit

import pytest
from built_book import ROOT, page, site
from playwright.sync_api import expect, sync_playwright

from tools.pdf import NO_BROWSER, chromium

with_symbols = runpy.run_path(str(ROOT / "book/_ext/companion/symbols.py"))["with_symbols"]

expect.set_options(timeout=30_000)

LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}
# Types each query, and gives the first link of each result, with the line under it.
ASK = """queries => queries.map((query) => {
  const field = document.querySelector(".bd-search-container input");
  field.value = query;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  const results = [...document.querySelectorAll("#search-results li")].slice(0, 3);
  return results.map((li) => [li.querySelector("a").hash.slice(1), li.children[1].textContent]);
})"""
# By source: a short name, its authors, and a citation in full.
NAMES = {
    "cari": ("CARI", "Hammoum", "Hammoum, Sari & Yadi (2022)"),
    "thesis": ("thesis", "Hammoum", "Hammoum's PhD thesis (2023)"),
    "smith": ("Smith", "Hal Smith", "Smith’s lecture notes"),
    "ivanov": ("Ivanov", "Dimitrova", "Ivanov et al. 2017"),
}
SYNONYMS = {
    "Homoclinic-loop": "homoclinic orbit, homoclinic bifurcation, homoclinic, saddle loop",
    "Heteroclinic-connection": "heteroclinic orbit, saddle connection, heteroclinic bifurcation",
    "Heteroclinic-loop": "heteroclinic cycle",
    "Bautin-point": "Bautin bifurcation, Bautin, generalized Hopf bifurcation",
    "Bogdanov-Takens-point": "Bogdanov–Takens bifurcation, Takens-Bogdanov, BT point",
    "Cusp": "cusp point, cusp bifurcation",
    "Fold": "saddle-node, saddle node bifurcation, fold bifurcation, limit point",
    "Fold-of-cycles": "saddle-node bifurcation of limit cycles, cyclic fold, fold of limit cycles",
    "Hopf-bifurcation": "Hopf, Hopf point, Andronov-Hopf bifurcation, PAH",
    "Supercritical": "supercritical Hopf bifurcation",
    "Subcritical": "subcritical Hopf",
    "Transcritical-bifurcation": "transcritical, exchange of stability",
    "First-Lyapunov-coefficient": "Lyapunov coefficient, first Liapunov number",
    "Isocline": "nullcline, nullclines, prey isocline",
    "Equilibrium": "equilibria, steady state, fixed point, equilibrium point",
    "Limit-cycle": "periodic orbit, limit cycles, stable limit cycle, cycle",
    "Orbit": "trajectory, trajectories",
    "Saddle": "saddle point",
    "Node": "stable node",
    "Focus": "spiral point, unstable focus, foci",
    "Centre": "center",
    "Stable": "stability, asymptotically stable, LES",
    "Globally-stable": "global stability, GAS",
    "Separatrix": "separatrices, stable manifold",
    "Basin": "basin of attraction, basins",
    "Bistability": "bistable, alternative stable states",
    "Phase-portrait": "phase plane",
    "Jacobian-matrix": "Jacobian, eigenvalue, linearization",
    "Return-map": "Poincaré map, poincare map, first return map",
    "Multiplier": "Floquet multiplier",
    "Dulac-s-criterion": "Dulac, Dulac criterion, Bendixson-Dulac theorem",
    "Poincare-Bendixson-theorem": "Poincare Bendixson",
    "Slow-fast-system": "fast-slow system, slow-fast, singular perturbation",
    "Slow-manifold": "critical manifold",
    "Canard": "What is a canard?, canard explosion",
    "RMA-CF-VT-AG": "RMA, VT",
    "Disappearance-rate": "death rate, mortality rate",
    "Arc": "the arc, ARC",
}


@pytest.fixture(scope="module")
def browser():
    if not chromium():
        pytest.skip(NO_BROWSER)
    site()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=["--disable-gpu"])


def opened(browser, name, **options):
    """A tab that is offline, and whose script errors fail the test."""
    errors = []
    with browser.new_context(offline=True, **options) as window:
        tab = window.new_page()
        tab.set_default_timeout(60_000)
        tab.on("pageerror", lambda error: errors.append(error.message))
        tab.goto(f"{site().as_uri()}/{name}")
        yield tab
    assert errors == []


@pytest.fixture(scope="module")
def tab(browser):
    yield from opened(browser, "search.html")


def misled(tab, expected):
    """The queries whose first result is not the expected anchor, with what came first."""
    found = zip(expected, tab.evaluate(ASK, list(expected)), strict=True)
    return {query: top[:1] for query, top in found if not top or top[0][0] != expected[query]}


def published():
    """The anchor, source, kind and number of all that the gallery lists."""
    links = page("book/gallery").select(".gause-gallery a.picture, #every-table a")
    anchors = [urlsplit(link["href"]).fragment for link in links]
    assert len(anchors) == 72
    return [(a, *a.split("-")[:2], ".".join(a.split("-")[2:])) for a in anchors]


@pytest.mark.thorough
def test_each_figure_and_table_comes_first_however_it_is_cited(tab):
    expected = {}
    for anchor, source, kind, n in published():
        short, author, full = NAMES[source]
        forms = [f"{short} {kind.title()} {n}", f"{kind} {n} of {full}", anchor]
        forms += [f"{author} {kind[:3].title()}. {n}", f"{kind[:3]}{n} {short.lower()}"]
        if kind == "figure":
            forms += [f"{short}, Fig. {n}(b)", f"fig {n}a in the {short}", f"{source}-{n}"]
        expected |= dict.fromkeys(forms, anchor)
    assert misled(tab, expected) == {}


@pytest.mark.thorough
def test_a_result_names_its_source(tab):
    tops = tab.evaluate(ASK, ["Figure 5", "Figure 5.1", "CARI Figure 5", "abscissa", "isola"])
    places = [{anchor: line.split(" · ")[0] for anchor, line in top} for top in tops]
    both = [dict(list(found.items())[:2]) for found in places]
    assert both[0] == {"cari-figure-5": "CARI paper", "ivanov-figure-5": "Ivanov and Dimitrova"}
    assert both[1] == {"thesis-figure-5-1": "Thesis", "smith-figure-5-1": "Smith’s notes"}
    assert "ivanov-figure-5" not in places[2]
    assert places[3]["erratum-cari-figure-5-1-x1"] == "CARI paper"
    assert tops[4][0] == ["term-Isola", "This book · Glossary"]


@pytest.mark.thorough
def test_each_term_leads_first_to_its_definition(tab):
    terms = page("book/glossary").select(".glossary > dt")
    assert len(terms) > 60
    assert misled(tab, {dt.get_text().rstrip("#").lower(): dt["id"] for dt in terms}) == {}


@pytest.mark.thorough
def test_so_do_its_usual_synonyms(tab):
    expected = {q: f"term-{term}" for term, names in SYNONYMS.items() for q in names.split(", ")}
    assert misled(tab, expected) == {}


@pytest.mark.thorough
def test_other_ways_to_ask(tab):
    expected = {
        "4.7": "thesis-figure-4-7",
        "fig. 4.7": "thesis-figure-4-7",
        "Table 4.1": "thesis-table-4-1",
        "4.1 table, thesis": "thesis-table-4-1",
        "thesis Fig. 4,13": "thesis-figure-4-13",
        "CARI Figure 5(2)": "cari-figure-5",
        "Hammoum 2022, Fig. 4.7": "thesis-figure-4-7",
        "panel 2 of CARI figure 5": "cari-figure-5",
        "see Ivanov’s Figs. 12 and 13": "ivanov-figure-12",
        "gause figure cari-5 --set K=5.5 --out figures": "cari-figure-5",
    }
    assert misled(tab, expected) == {}
    for query in ("thesis (4.7)", "eq. 4.7", "Theorem 3.1"):  # these are no figures
        (top,) = tab.evaluate(ASK, [query])
        assert not any(re.match(r"\w+-(figure|table)-(4-7|3-1)$", anchor) for anchor, _ in top)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("query", "chapter"),
    [
        ("(3.26)", "thesis/general"),
        ("eq. 3.26", "thesis/general"),
        ("1.2636", "thesis/bazykin_fold"),
        ("1,2636", "thesis/bazykin_fold"),
        ("CARI equation 10", "cari/theory"),
        ("territory", "thesis/territory"),
    ],
)
def test_a_formula_a_number_or_a_word_has_its_chapter_among_the_first_three(tab, query, chapter):
    tab.evaluate(ASK, [query])
    links = tab.eval_on_selector_all("#search-results h2 a", "all => all.map(a => a.pathname)")
    assert any(link.endswith(f"/{chapter}.html") for link in links[:3]), links


@pytest.mark.thorough
def test_an_excerpt_keeps_its_symbols_and_a_symbol_can_be_asked_for(tab):
    def results(query):
        tab.evaluate(ASK, [query])
        return tab.locator("#search-results li").all_text_contents()

    assert "x = φ(y), or y = ψ(x)" in results("isocline")[0]
    assert "ẋ is dx/dt" in results("population")[0]
    assert len(results("ρ")) == len(results("rho")) > 5
    texts = tab.evaluate("gauseIndex.pages.flatMap(p => p.passages.map(s => s.title + s.text))")
    assert [text for text in texts if re.search(r"\\[(\[]|\\frac|solve_ivp\(", text)] == []


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"\(\dot x = \varphi(y)\)", "ẋ = φ(y)"),
        (r"so \(E_2^* \in \mathcal{A}\), a-b", "so E₂* ∈ 𝒜, a-b"),
        (r"\(\frac{a + b}{c x} - \frac12 y \le 10^{-3}\)", "(a + b)/(c x) − (1/2) y ≤ 10⁻³"),
        (r"\(-\frac{x}{K} + 2\frac{1}{3}\)", "−x/K + 2 1/3"),
        (r"\(\left(\sqrt{1 + x_L}\right)^{n + 1}\ln\rho\)", "(√(1 + x_L))^(n + 1) lnρ"),
        (r"\(\begin{pmatrix} r & 0 \\ 0 & -d \end{pmatrix}\)", "(r, 0; 0, −d)"),
        (r"\[\begin{aligned} a &= b \\ &\quad + c \end{aligned} \tag{5.5}\]", " a = b + c (5.5) "),
        (r"\(\frac{x\)", "x/()"),
    ],
)
def test_a_formula_as_text(tex, text):
    assert with_symbols(tex) == text


@pytest.mark.thorough
@pytest.mark.parametrize(
    "query", ["4.7777", "<b>zebra</b>", "((", "thesis Figure 4.77", "CARI Table 2"]
)
def test_it_says_when_it_finds_nothing(tab, query):
    assert tab.evaluate(ASK, [query]) == [[]]
    expect(tab.locator("#search-results")).to_contain_text(f"No page has “{query}”")


@pytest.mark.thorough
def test_the_address_holds_the_query(browser):
    for tab in opened(browser, f"search.html?q={quote('thesis Fig. 4.13')}"):
        first = tab.locator("#search-results a").first
        expect(first).to_have_text("Figure 4.13")
        tab.locator(".bd-search-container input").fill("ρ & cusp")
        tab.reload()
        expect(tab.locator("#search-results")).to_contain_text("“ρ & cusp”")


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("screen", "means"),
    [(LAPTOP, "click"), (LAPTOP, "keys"), (PHONE, "tap")],
    ids=["mouse", "keyboard", "touch"],
)
def test_from_the_front_page_to_a_table(browser, screen, means):
    for tab in opened(browser, "book/index.html", viewport=screen, has_touch=means == "tap"):
        ways = tab.locator(".gause-ways")
        expect(ways).to_be_in_viewport(ratio=1 if screen is LAPTOP else 0.3)
        if means == "keys":
            tab.keyboard.press("Control+k")
        else:
            getattr(tab.locator(".search-button__button:visible").last, means)()
        expect(tab.locator("#pst-search-dialog input")).to_be_focused()
        tab.keyboard.insert_text("CARI Table 1")
        tab.keyboard.press("Enter")

        first = tab.locator("#search-results a").first
        expect(first).to_be_in_viewport()
        assert tab.evaluate("document.documentElement.scrollWidth") <= screen["width"]
        if means == "keys":
            tab.locator(".bd-search-container input").press("Tab")
            tab.keyboard.press("Enter")
        else:
            getattr(first, means)()
        tab.wait_for_url("**/cari/theory.html#cari-table-1")
        expect(tab.get_by_role("heading", name="Table 1:")).to_be_in_viewport()
