"""Large models: each kind is read to the right values, or refused by a limit that is stated."""

import math
import pickle
from functools import reduce

import numpy as np
import pytest
import sympy as sp

import gause
from gause import Model
from gause._model import cost, parse
from gause._model.algebra import derivative, x, y
from gause._model.model import system_of

POINTS = np.random.default_rng(0).uniform(0.05, 6, (25, 2)).tolist()


def repeated(sign, pattern, count):
    return sign.join(pattern.replace("#", str(i)) for i in range(1, count + 1))


def nested(pattern, depth):
    return reduce(lambda f, i: pattern.replace("#", str(i + 1)).replace("@", f), range(depth), "x")


def tree(depth, width, leaves):
    """min and max in turn, with no two leaves alike."""
    if not depth:
        i = next(leaves)
        return f"x/{i} + {i}/9"
    args = ", ".join(tree(depth - 1, width, leaves) for _ in range(width))
    return f"{('max', 'min')[depth % 2]}({args})"


def by_python(text, x, y):
    return eval(text, vars(math) | {"x": x, "y": y})


def with_attack(p):
    return Model("x*(1 - x/5)", p, "x", "1")


EITHER = repeated(" or ", "x < #/4 and y > #/5", 20)
LONG = f"{repeated('+', 'abs(x-#)', 5)} - {repeated('+', 'x/(#+x)', 60)}"
RATES = {
    "min and max, three deep": "min(max(min(x, 1, 7 - y, y), x/2, y/3, 0.4), 2*x, y + 1, 2.5)",
    "a tree of min and max": tree(3, 2, iter(range(1, 9))),
    "abs of a sum of abs": f"abs({repeated(' + ', 'abs(x - #)', 6)} - 11)",
    "a product of abs": repeated("*", "abs(x/# - 1.1)", 14),
    "a sum of cases in a condition": f"x if {repeated('+', '(x if y < # else #)', 7)} < 24 else 2",
    "nested conditions": nested("(x/# if @ < # + 1 and x > y/# else y + #)", 6),
    "a product of sums under a root": f"sqrt(x)*{repeated('*', '(# + sqrt(x) + y)', 12)}",
}


@pytest.mark.parametrize("rate", RATES.values(), ids=RATES)
def test_a_large_rate_has_the_values_and_slopes_that_python_gives_it(rate):
    model = with_attack(rate)

    def prey(x, y):
        return x * (1 - x / 5) - y * by_python(rate, x, y)

    for a, b in POINTS:
        assert model.rhs(a, b)[0] == pytest.approx(prey(a, b), 1e-11)
        slope = (prey(a + 1e-7, b) - prey(a - 1e-7, b)) / 2e-7
        assert model.jacobian(a, b)[0, 0] == pytest.approx(slope, 1e-5, 1e-6)
    assert model.rhs(2.5, 0)[0] == pytest.approx(1.25)
    assert not any(gap.has(sp.Piecewise) for gap in system_of(model).family.joins)


def test_neighbouring_cases_of_one_value():
    model = with_attack(f"Piecewise((x, {EITHER}), (x, x > 5), (2*x, True))")
    for a, b in POINTS:
        p = by_python(f"x if {EITHER} or x > 5 else 2*x", a, b)
        assert model.rhs(a, b)[0] == pytest.approx(a * (1 - a / 5) - p * b)


@pytest.mark.parametrize("count", [10, 30])
def test_a_product_of_sums_in_the_equations(count):
    crowding = repeated("*", "(1 + x/# + y/9)", count)
    dx, dy = f"x*(2 - x) - x*y*{crowding}", f"y*(x - 1)*{crowding}"
    model = Model.from_equations(dx, dy)
    for a, b in POINTS:
        assert model.rhs(a, b) == pytest.approx([by_python(f, a, b) for f in (dx, dy)], 1e-9)
    (inner,) = (e for e in gause.equilibria(model) if e.positive)
    assert (inner.x, inner.y * by_python(crowding, 1, inner.y)) == pytest.approx((1, 1))


def test_like_terms_are_collected_but_gains_stay_apart_from_losses():
    model = Model.from_equations("x - x*y", "y*(1 + y)*(2 + y)*(x - y)*(1 - y)")
    assert (model.q - (1 + y) * (2 + y) * (x + y**2)).expand() == 0
    assert (model.d - (1 + y) * (2 + y) * (x * y + y)).expand() == 0


def test_a_high_power_is_not_factored():
    model = Model.from_equations("x*(1 + x)^3/(1 + x + y)^40 - x^2", "y*(x - 1)")
    assert model.rhs(0.1, 0.01)[0] == pytest.approx(0.1 * 1.1**3 / 1.11**40 - 0.01)


def test_the_slope_of_a_product_is_far_shorter_than_the_square_of_its_length():
    slope = derivative(sp.prod(x + i for i in range(1, 101)), x)
    assert cost.parts(slope) < 100**2 / 2
    assert slope.xreplace({x: 0}) == sp.factorial(100) * sp.harmonic(100)


def test_a_long_rate_keeps_half_its_digits_near_zero():
    model = with_attack(f"log({repeated('*', '(1 + x/#)', 16)})")
    for a in np.geomspace(1e-30, 1, 31):
        p = sum(math.log1p(a / i) for i in range(1, 17))
        assert model.rhs(a, 1)[0] / a == pytest.approx(1 - a / 5 - p / a, 1e-6)


def test_sorted_functions_and_pickles_hold_only_sympy_s_own_classes():
    model = Model.from_equations("x*(1 - x)*min(x + y, 2) - x*y", "(x*y if x < 1 else y) - y/2")
    assert model.q == sp.Piecewise((x, x < 1), (1, True))
    assert b"pieces" not in pickle.dumps(model)


@pytest.mark.parametrize(
    ("rate", "message"),
    [
        (lambda: tree(3, 4, iter(range(1, 65))), "more than 300 comparisons"),
        (lambda: f"abs({repeated('+', 'abs(x - #)', 40)} - 900)", "more than 300 comparisons"),
        (lambda: f"x if {repeated('*', '(x if y < # else #)', 40)} < 9 else 1", "300 comparisons"),
        (lambda: sp.Min(*(x / i + i for i in range(1, 40)), evaluate=False), "300 comparisons"),
        (lambda: nested("((@ + y)^30)", 3), "degree above 10,000"),
        (lambda: (1 + x + y) ** 10**9, "degree above 10,000"),
        (lambda: reduce(lambda f, _: f + sp.Mul(y, f), range(14), x), "more than 5,000 numbers"),
        (lambda: reduce(lambda f, _: x / (1 + f), range(110), y), "more than 200 levels"),
        (lambda: nested("(@+1)*x", 190), "more than 200 levels"),
        (lambda: nested("abs(@ - 1)", 2).replace("x", LONG), "written out.* more than 60,000"),
    ],
)
def test_what_would_not_finish_is_refused(rate, message):
    with pytest.raises(ValueError, match=message):
        with_attack(rate())


def test_the_limits_are_on_the_whole_model():
    p, q = repeated("+", "abs(x-y-#)", 100), repeated("+", "abs(x-#)", 101)
    with pytest.raises(ValueError, match="The model is too large.* 300 comparisons"):
        Model("x", p, q, "1")


def test_the_docstring_states_the_limits():
    for limit in (
        f"{parse.MAX_LENGTH:,} characters",
        f"functions nested {parse.MAX_DEPTH} deep",
        f"`if` nested {parse.MAX_SWITCHES} deep",
        f"exponents of size {parse.MAX_EXPONENT},",
        f"{cost.MAX_COMPARISONS} comparisons",
        f"{cost.MAX_PARTS:,} numbers, names and operations, in {cost.MAX_LEVELS} levels",
        f"{cost.MAX_CASE_PARTS:,} in any one function",
        f"degree {cost.MAX_DEGREE:,}",
    ):
        assert limit in Model.__doc__
