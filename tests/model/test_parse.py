"""Text to expressions: what is read, what is refused, and that nothing is run."""

import math
import re

import pytest
import sympy as sp

import gause
from gause._model.parse import MAX_DEPTH, MAX_LENGTH, MAX_SWITCHES, number, parse

x, y, a, alpha, eps, n = sp.symbols("x y a alpha eps n", real=True)


def read(text):
    return parse(text, ["a", "alpha", "n"])[0]


def nested(pattern, depth, core="x"):
    for _ in range(depth):
        core = pattern.replace("@", core)
    return core


@pytest.mark.parametrize("name", ["E", "I", "N", "S", "Q", "beta", "gamma", "lambda", "pi", "exp"])
def test_a_name_that_sympy_or_python_owns_is_an_ordinary_parameter(name):
    model = gause.Model(g="x*(1 - x)", p="x", q=f"{name}*x", d="1", params={name: 4})
    (inner,) = (e for e in gause.equilibria(model) if e.positive)
    assert (inner.x, inner.y) == pytest.approx((1 / 4, 3 / 4), rel=1e-14)


def test_both_spellings_of_a_power_give_one_model():
    caret, stars = (gause.Model("x - x^2".replace("^", s), "x", "x", "0.5") for s in ("^", "**"))
    assert caret == stars
    assert caret.g == x - x**2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2*x^2 + 1", 2 * x**2 + 1),  # Python would read ^ after +
        ("-x^2", -(x**2)),
        ("2^3^2", 512),
        ("x^-1", 1 / x),
        ("0.1*x", x / 10),
        ("1/3", sp.Rational(1, 3)),
        ("pi*x", sp.pi * x),
        ("ln(1 + x) + arctan(x)", sp.log(1 + x) + sp.atan(x)),
        ("min(x, a, 2) + abs(y)", sp.Min(x, a, 2) + abs(y)),
        ("max(0,5*x)", sp.Max(0, 5 * x)),
        ("x if 0 <= x < a else a", sp.Piecewise((x, (x >= 0) & (x < a)), (a, True))),
        ("x\n  + y", x + y),
        ("x/(1 + exp(1000*(1 - x)))", x / (1 + sp.exp(1000 - 1000 * x))),
        ("x*exp(-1/x)", x * sp.exp(-1 / x)),
        ("+".join(["x"] * 500), 500 * x),
        # As on paper
        ("2x - a(1 - x)(x - n)", 2 * x - a * (1 - x) * (x - n)),
        ("a x y/(1 + x) - 2e-3x", a * x * y / (1 + x) - x / 500),
        ("x^2(1 - x) + x²y + 2x^2y", x**2 * (1 - x) + 3 * x**2 * y),
        ("x e^-x + 2E^(a*y)", x * sp.exp(-x) + 2 * sp.exp(a * y)),
        ("a*x(t)*y(t)", a * x * y),
        # As in another language
        ("np.exp(-x) + math.sqrt(y) + Sin(x)", sp.exp(-x) + sp.sqrt(y) + sp.sin(x)),
        ("np.pi*x + math.e", sp.pi * x + sp.E),
        ("np.maximum(x, a) + pow(y, n)", sp.Max(x, a) + y**n),
        ("a.*x.^2./y + 2.*x", a * x**2 / y + 2 * x),
        # As pasted from a PDF
        ("1 − x – y", 1 - x - y),
        ("α·x × y ÷ 2", alpha * x * y / 2),
        ("𝛼*𝑥\u00a0+\u200b ϵ", alpha * x + eps),
        ("x² + x⁻¹ + xⁿ", x**2 + 1 / x + x**n),
        ("x^½", sp.sqrt(x)),
        ("2·10⁻³*x", x / 500),
    ],
)
def test_it_reads(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "function"),
    [
        *[(f"{name}(x)", getattr(math, name)) for name in ("log10", "log2", "log1p", "expm1")],
        ("sech(x)", lambda z: 2 / (math.exp(z) + math.exp(-z))),
        ("sign(x - 1)", lambda z: math.copysign(1, z - 1)),
        ("sgn(a)*x", lambda z: 0),
        ("heaviside(x - 1) + Heaviside(a, 0.25)", lambda z: (z > 1) + 0.25),
        ("np.where(x < 1, x, 2) + x*(x > 1)", lambda z: z if z < 1 else 2 + z),
    ],
)
def test_a_function_that_is_written_out_keeps_its_values(text, function):
    for z in (0.3, 7):
        assert float(read(text).subs({x: z, a: 0})) == pytest.approx(function(z))


@pytest.mark.parametrize("name", ["asin", "exp2", "sqr", "logit", "erf"])
def test_an_unknown_function_is_not_mended_into_another(name):
    with pytest.raises(ValueError, match="is not a known function; write it out"):
        read(f"{name}(1 - x)")


def test_a_chain_of_cases_is_not_nesting():
    steps = read(" ".join(f"{i} if x < {i} else" for i in range(1, 9)) + " 9")
    assert [steps.subs(x, value) for value in (0.5, 4.5, 20)] == [1, 5, 9]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("1 000*x", "write every product with *"),
        ("5 x 10^3", "write every product with *"),
        ("a(x)", "write a*(...)"),
        ("y(1)", "has no elements"),
        ("y[0]", "an index"),
        *[(text, "a/(b*c) or a/b*c") for text in ("1/2x", "x/a(1 - x)", "a/x^2 y", "1/exp(x)y")],
        *[(text, "a^(b*c) or a^b*c") for text in ("e^-2x", "e^a x", "2^a(1 - x)", "x^-a y")],
        ("log(x, 2)", "log(z)/log(b)"),
        ("|x|", "write abs(...)"),
        ("if(x < 1)then(x)else(1)", "(a if x < c else b)"),
        ("x*(1 - x", "brackets do not pair up"),
        ("x*[1 - x]", "round brackets"),
        ("tnah(x)", "Did you mean tanh?"),
        ("exp(x, y)", "one argument"),
        ("g = x", "right-hand side alone"),
        ("x # a remark\n + y", "the character '#'"),
        (r"\alpha*x", "not LaTeX"),
        ("?*x", "save as UTF-8"),
        ("0,5*x", "write decimals with a point"),
        ("exp(0,5*x)", "decimal mark"),
        ("min(x, 0,5)", "decimal mark"),
        ("0·5*x", "raised dot"),
        ("x/0", "divides by zero"),
        ("x*sqrt(-2)", "negative number"),
        ("x if x else 0", "a condition must compare"),
        ("x.real", "only numbers"),
    ],
)
def test_a_slip_gets_its_cause(text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("e^e^e^e^e^(9 + x)", "range of a float"),
        ("pow(x, 101)", "exponent beyond 100"),
        ("9^9^9^9", "exponent beyond 100"),
        ("x^101", "exponent beyond 100"),
        ("(x^100)^100", "exponent beyond 100"),
        ("9^9^9^(9 + a*x) - 1", "exponent beyond 100"),
        ("9^9^9^abs(9 + x) - 1", "exponent beyond 100"),
        ("2^(x + 1e200) - 1", "exponent beyond 100"),
        ("exp(1e200*log(9))", "exponent beyond 100"),
        ("exp((x + 1e200)*log(9)) - 1", "exponent beyond 100"),
        (nested("exp(@)", 5, "9"), "range of a float"),
        (nested("exp(@)", 5, "9 + x"), "range of a float"),
        (nested("(@ + 9)^100", 5), "range of a float"),
        ("1e200*1e200", "range of a float"),
        ("9" * 1500, "above 1e300"),
        ("1e999999999", "above 1e300"),
        (nested("exp(-@)", MAX_DEPTH), f"more than {MAX_DEPTH} deep"),
        (nested("(@)", 900), f"more than {MAX_DEPTH} deep"),
        ("-" * 1500 + "x", f"more than {MAX_DEPTH} deep"),
        (nested("abs(@ - 1)", MAX_SWITCHES + 1), f"more than {MAX_SWITCHES} deep"),
        ("x" + " " * MAX_LENGTH, f"shorten it to {MAX_LENGTH}"),
    ],
    ids=lambda text: text[:24],
)
def test_what_would_not_finish_is_refused(text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read(text)


def test_a_tower_of_parameters_is_refused():
    with pytest.raises(ValueError, match="is not finite"):
        gause.Model(g="x*(1 - x)", p="x", q="x", d="a^a^a^a", params={"a": 9})


@pytest.mark.parametrize(
    "code",
    [
        "open({path!r}, 'w')",
        "__import__('pathlib').Path({path!r}).touch()",
        "exec(x)",
        "x.__class__",
        "(lambda: x)()",
        "(x for x in y)",
        "exp(x=1)",
        "exp(*x)",
    ],
)
def test_python_is_refused_and_not_run(code, tmp_path):
    with pytest.raises(ValueError):
        gause.Model(code.format(path=str(tmp_path / "made")), "x", "x", "1")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("0.5", 0.5), (".5", 0.5), ("5.", 5), (" +05 ", 5), ("−5E−3", -0.005)],
        *[("25/99", 25 / 99), ("3 × 10⁻¹", 0.3), ("3*10^-1", 0.3), ("−10⁶", -1e6)],
    ],
)
def test_numbers(text, value):
    assert number(text) == value


@pytest.mark.parametrize("text", ["", str(math.nan), "inf", "1e999", "1/0", "1-2", "1 000", "5%"])
def test_what_is_not_a_finite_number(text):
    with pytest.raises(ValueError, match="not a finite number"):
        number(text)
