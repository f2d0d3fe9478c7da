"""One table of cases for the two readers of equations, and what the page makes of a tree."""

import math
import re
import tomllib
from functools import reduce
from pathlib import Path

import mpmath
import pytest
import sympy as sp

from gause import Model
from gause._model import cost
from gause._model.parse import parse
from gause.plot import _live_data, _live_page

TABLE = tomllib.loads(Path(__file__).with_name("grammar.toml").read_text("utf-8"))
POINTS = [(0.3, 1.7), (1.4, 0.6), (3.2, 2.1)]  # on both sides of every case in the table
STEP = 1e-6  # of a central difference in ln x or ln y, which is then good to about 1e-9

# F, G and their slopes at some points, or else the fault
RATES = """({ texts, values, points, limited }) => {
  try {
    const params = Object.fromEntries(values), names = Object.keys(params);
    const read = texts.map((text) => modules.reader.parse(text, names, ["x", "y"], limited));
    const equations = read.map(({ expression }) => expression);
    if (limited) modules.cost.checkCost(equations);
    const rates = new modules.rates.Rates(equations, params), out = new Float64Array(6);
    return points.map(([x, y]) => (rates.rates(x, y, out), [...out]));
  } catch (error) {
    if (error instanceof modules.notation.Unreadable) return error.message;
    throw error;
  }
}"""


@pytest.fixture(scope="module")
def rates(visit, tmp_path_factory):
    file = tmp_path_factory.mktemp("live") / "reader.html"
    file.write_text(_live_page.document(f"<script>{_live_page.modules()}</script>"), "utf-8")
    with visit(file) as page:

        def found(dx, dy, values, points=POINTS, limited=True):
            question = {"texts": [dx, dy], "values": list(map(list, values.items()))}
            question |= {"points": list(map(list, points)), "limited": limited}
            return page.evaluate(RATES, question)

        yield found


def cases(kind):
    return pytest.mark.parametrize("case", TABLE[kind], ids=lambda case: ascii(case["text"]))


def text_of(case):
    text = "@" if "times" in case else case["text"]
    for _ in range(case.get("times", 0)):
        text = text.replace("@", case["text"])
    return text.replace("@", "x")


def values_of(case):
    names = ["a", "alpha", "n", *case.get("also", ())]
    return {name: 0.9 + i / 7 for i, name in enumerate(names)}


def meaning(case, x, y):
    values = values_of(case)
    scope = vars(math) | values | {"value": values, "reduce": reduce, "x": x, "y": y}
    return eval(case["means"], scope)


@cases("reads")
def test_python_reads(case):
    values = values_of(case)
    f = parse(text_of(case), values).expression
    cost.check(f)
    for x, y in POINTS:
        at = {s: sp.Float((values | {"x": x, "y": y})[s.name]) for s in f.free_symbols}
        assert float(f.xreplace(at)) == pytest.approx(meaning(case, x, y), rel=1e-12)


@cases("fails")
def test_python_refuses(case):
    with pytest.raises(ValueError, match=re.escape(case["says"])):
        cost.check(parse(text_of(case), values_of(case)).expression)


@cases("reads")
def test_the_page_reads_and_differentiates(rates, case):
    def per_head(x, y):
        return meaning(case, x, y) / x

    up = math.exp(STEP)
    for (x, y), found in zip(POINTS, rates(text_of(case), "0", values_of(case)), strict=True):
        by_u = (per_head(x * up, y) - per_head(x / up, y)) / (2 * STEP)
        by_v = (per_head(x, y * up) - per_head(x, y / up)) / (2 * STEP)
        assert found[0] == pytest.approx(per_head(x, y), rel=1e-12)
        assert found[2:4] == pytest.approx([by_u, by_v], rel=1e-7, abs=1e-7)


@cases("fails")
def test_the_page_refuses(rates, case):
    assert case["says"] in rates(text_of(case), "0", values_of(case))


@pytest.mark.parametrize(
    "text",
    [
        "1 - exp(-x*y)",
        "log(1 + x)",
        "log(2 + x) - log(2)",
        "sqrt(4 + x) - 2",
        "(1 + x)**(0.3 + x) - 1",
        "(x - 2)**3 + 8",
        "1/2 - 1/(2 + x)",
        "y - y/(1 + x)",
        "1/(1 + exp(1 - x)) - 1/(1 + exp(1))",
        "(1 + x)*(3 + x) - 3",
        "1 + x - exp(-x)",
        "x**0.5*y",
        *(f"{f}(1 + x) - {f}(1)" for f in "sin cos tan sinh cosh tanh atan expm1 log1p".split()),  # noqa: SIM905
    ],
)
def test_a_rate_per_head_keeps_its_digits_beside_the_axis(rates, text):
    points = [(x, 0.7) for x in (1e-100, 1e-20, 1e-9, 1e-3, 0.4, 30)]
    with mpmath.workdps(150):
        exact = [eval(text, vars(mpmath) | {"x": mpmath.mpf(x), "y": y}) / x for x, y in points]
    found = [at[0] for at in rates(text, "0", {}, points)]
    assert found == pytest.approx(list(map(float, exact)), rel=1e-12, abs=0)


def test_a_steep_sigmoid_has_a_slope_where_its_exponential_overflows(rates):
    assert rates("x/(1 + exp(2000*(1 - x)))", "0", {}, [(0.1, 1)]) == [[0] * 6]


x, y, e, pi = sp.symbols("x y e pi")


@pytest.mark.parametrize(
    ("dx", "values"),
    [
        (e**x - e * y + sp.E, {"e": 0.5}),
        (pi * x + sp.pi, {"pi": 2}),
        (sp.Min(x, y, 2 - x, 2 - y, x * y), {}),
        (sp.Piecewise((x, sp.ITE(x < 1, y > 1, y < 1)), (y, sp.Ne(x, 2)), (0, True)), {}),
        (sp.Add(*(x / (n + 0.123456789012 + y) for n in range(90))), {}),
    ],
    ids=["power of e", "pi", "five arguments", "logic", "long"],
)
def test_the_page_reads_whatever_the_library_sends(rates, dx, values):
    """SymPy's expressions need not be within the limits of text."""
    model = Model.from_equations(dx, -y, values)
    found = rates(*_live_data.described(model)["equations"], values, limited=False)
    for point, at in zip(POINTS, found, strict=True):
        assert at[0] * point[0] == pytest.approx(model.rhs(*point)[0], rel=1e-12)
