"""Every table can be written as LaTeX and as CSV, and text stays text in both."""

import ast
import csv
import io
import pkgutil
import re
import shutil
import subprocess
from html import unescape
from importlib import import_module
from pathlib import Path

import nbformat
import numpy as np
import pytest

import gause
from gause import Table, models, prove, published, slowfast, theorems
from gause._analysis.behaviour import behaviour
from gause._display import Result, Tabular

MODEL = models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
NO_TABLES = {"Explorer", "Menu"}  # they show as a live plane

# Each would run a command, end its cell or stop LaTeX, if it were passed on as mathematics.
UNSOUND = [
    *(r"\input{notes}", r"\write18{ls}", r"\def\x{1}", r"^^5cinput", r"\text{\input x}"),
    *(r"a & b", r"a \\ b", r"\end{tabular}", "50%", "#1", "{x", "x}", "x\\", "狼"),
    *("x^", "x^2^3", "x_1_2", "x^2'", "x' '", r"\frac{1}", r"x^\max", r"\sqrt[", r"\left(x"),
    *(r"x\right)", r"\begin{pmatrix} 1 \end{bmatrix}", "{" * 300 + "}" * 300),
    r"\begin{pmatrix}" + "1 & " * 10 + r"1\end{pmatrix}",
]
ESCAPED = {
    r"\input{x} 5% & #1_a": r"\textbackslash{}input\{x\} 5\% \& \#1\_a",
    "~^<|>": r"\textasciitilde{}\textasciicircum{}$<$$|$$>$",
    "$5 or $6": r"\$5 or \$6",
    "a\n\nb --c": "a b -{}-c",
    "[1] *": "{}[1] *",
    "ρ ≤ θ₁, h′ †": r"$\rho$ $\le$ $\theta$${}_{1}$, h$'$ \dag{}",
    "Poincaré, Åse, ñ, x̂": r"Poincar\'{e}, \r{A}se, \~{n}, \^{x}",
    "狼\x1b": "{}[U+72FC][U+001B]",
    r"$x_1^* < \frac{K}{2}$ and $α$": r"$x_1^* < \frac{K}{2}$ and $\alpha $",
    "-2.5e-07, 1e+20, 3-4": r"$-2.5 \times 10^{-7}$, $1 \times 10^{20}$, 3-4",
}


def body(cell):
    return Table([{"a": cell}]).to_latex().splitlines()[4].removesuffix(r" \\")


def read(result):
    return list(csv.DictReader(io.StringIO(result.to_csv(), newline="")))


@pytest.fixture(scope="module")
def results():
    budworm = gause.Model(
        "x*(1 - x/K) - h*x^2/(1 + x^2)", "x/(1 + x)", "x/(1 + x)", "1", {"K": 8, "h": 2}
    )
    atlas = gause.atlas(budworm, {"K": (5, 5.5), "h": (1.5, 1.6)}, cycles=False)
    diagram = gause.diagram(MODEL, "K", (2.5, 3.2))
    lists = [
        *(gause.equilibria(MODEL), gause.cycles(MODEL), gause.separatrices(MODEL, 1)),
        *(theorems.hypotheses(MODEL), diagram.bifurcations, diagram.regimes),
        *(atlas.curves, atlas.points, atlas.regions, published.compare("smith-1-response")),
        *(prove.equilibria(MODEL), prove.cycles(MODEL)),
    ]
    return [
        *lists,
        *(each[0] for each in lists),
        *(atlas, diagram, gause.regimes(MODEL, "K", (2, 2.5)), behaviour(MODEL)),
        *(gause.orbit(MODEL, (1, 1), 1), gause.return_map(MODEL), slowfast.singular_cycle(MODEL)),
        *(Table([{"m": 1 / 3}]), prove.no_cycle(MODEL.at(K=2))),
    ]


def test_all_that_shows_as_a_table_is_among_the_results(results):
    names = [m.name for m in pkgutil.walk_packages(gause.__path__, "gause.")]
    texts = {n: Path(gause.__path__[0], *n.split(".")[1:]) for n in names}
    shown = set()
    for name, path in texts.items():
        source = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
        if re.search("_repr_html_|gause._display import", source.read_text(encoding="utf-8")):
            classes = (v for v in vars(import_module(name)).values() if isinstance(v, type))
            shown |= {cls for cls in classes if hasattr(cls, "_repr_html_")}
    assert {cls.__name__ for cls in shown if not issubclass(cls, Tabular)} == NO_TABLES
    own_rows = {cls for cls in shown if {"_row", "_tables"} & set(vars(cls))} - {Tabular, Result}
    assert len(own_rows) > 15
    assert [cls for cls in own_rows if not any(isinstance(r, cls) for r in results)] == []


def test_each_result_has_the_rows_that_it_shows(results):
    for result in results:
        html, latex = result._repr_html_(), result.to_latex()
        tables, rows = html.count("<table>"), html.count("<tr")
        assert latex.isascii() and latex.count(r"\begin{tabular}") == tables > 0
        assert latex.count("\\\\\n") == rows
        assert len(read(result)) == rows - tables + bool(result._remark)
        assert all(None not in row and None not in row.values() for row in read(result))


def test_csv_has_the_digits_that_a_table_hides(results):
    atlas, diagram = (
        next(r for r in results if type(r) is c) for c in (gause.Atlas, gause.Diagram)
    )
    (hopf,), (cusp,), region = diagram.bifurcations, atlas.points, atlas.regions[0]
    assert float(read(hopf)[0]["value"]) == hopf.value
    assert read(diagram)[1] == {
        "K": f"K = {hopf.value}",
        "behaviour": f"Supercritical Hopf (ρ = {hopf.rho})",
    }
    assert float(read(atlas)[-1]["K"]) == cusp.params["K"] != round(cusp.params["K"], 9)
    assert float(read(region)[0]["h"]) == region.params["h"]
    point, cycle = gause.equilibria(MODEL)[1], slowfast.singular_cycle(MODEL)
    assert tuple(ast.literal_eval(read(point)[0]["eigenvalues"])) == point.eigenvalues
    assert np.array_equal(ast.literal_eval(read(cycle)[0]["corners"]), cycle.corners)


@pytest.mark.parametrize(
    "text", ['a, "b"', "a\nb", "a\rb", " ρ ", "-0.4177", "+1e-3", "$x$", "a=b"]
)
def test_text_comes_back_from_csv(text):
    assert read(Table([{text: text, "n": 1}])) == [{text: text, "n": "1"}]


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "\r1", "＝1"])
def test_a_spreadsheet_runs_no_text(text):
    assert read(Table([{text: text}])) == [{f"'{text}": f"'{text}"}]


@pytest.mark.parametrize("value", [-1 / 3, -7, np.float64(-1e-300), -np.inf, -1 - 2j, (-1.5, 2)])
def test_a_negative_number_stays_a_number(value):
    ((cell,),) = (row.values() for row in read(Table([{"a": value}], digits=2)))
    assert tuple(ast.literal_eval(cell)) == value if cell[0] == "[" else complex(cell) == value


def test_no_rows_and_a_remark():
    assert (Table([]).to_csv(), Table([]).to_latex()) == ("", "none")
    band = gause.cycles(models.lotka_volterra(r=1, a=1, e=1, m=1))
    assert read(band)[0]["remark"].startswith("A band") and "A band" in band.to_latex()
    chapter = published.Chapter("smith/cycle", {"k": 5, "k_poor": 2, "m": 2, "c": 1})
    assert "not for k = 5" in chapter.compare("smith-1-response").to_latex()


def test_a_wide_table_wraps_only_where_it_can():
    row = {"range": "0.1033943\xa0<\xa0m\xa0<\xa00.1146926", "n": 1, "words": "stable " * 20}
    (share,) = re.findall(r"\{llp\{(.*)\\linewidth\}\}", Table([row]).to_latex())
    assert 0.4 < float(share) < 0.6
    assert "{lll}" in Table([row | {"words": "stable " * 4}]).to_latex()


@pytest.mark.parametrize(("text", "latex"), ESCAPED.items())
def test_text_is_escaped(text, latex):
    assert body(text) == latex


@pytest.mark.parametrize("formula", UNSOUND, ids=lambda text: text[:20])
def test_what_is_no_sound_formula_is_set_as_text(formula):
    latex = body(f"${formula}$")
    assert latex.startswith(r"\$") and latex.endswith(r"\$")
    commands = set(re.findall(r"\\[a-zA-Z]+", latex))
    assert commands <= {r"\textbackslash", r"\textasciicircum"}
    assert not re.search(r"(?<!\\)[&%#$^_]", latex)


@pytest.fixture(scope="module")
def our_cells():
    """Each cell of each table in the book, as a `Table` was given it."""
    cells = {
        re.sub(r"\\\((.*?)\\\)", r"$\1$", unescape(re.sub("</?small>", "", cell)))
        for path in (Path(__file__).parents[1] / "notebooks").glob("*/*.ipynb")
        for each in nbformat.read(path, 4).cells
        for output in each.get("outputs", [])
        if "gause-table" in (html := output.get("data", {}).get("text/html", ""))
        for cell in re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", html)
    }
    assert len(cells) > 1000
    return sorted(cells - {""})


def test_our_own_formulas_and_letters_are_all_kept(our_cells):
    assert [cell for cell in our_cells if re.search(r"\\\$|\[U\+", body(cell))] == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_pdflatex_takes_it_all(results, our_cells, tmp_path):
    letters = "".join(map(chr, [*range(0x400), *range(0x2000, 0x2300)]))
    cells = [*our_cells, *ESCAPED, *(f"${f}$" for f in UNSOUND), *re.findall("(?s).{16}", letters)]
    tables = [*results, *(Table([{"a": cell}]) for cell in cells)]
    (tmp_path / "all.tex").write_text(
        "\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}\n"
        + "\n\n".join(table.to_latex() for table in tables)
        + "\n\\end{document}\n"
    )
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "-draftmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stdout[-1000:].decode(errors="replace")
