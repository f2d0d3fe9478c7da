"""Thesis §4.3.1, §4.4.1 and §4.5.1: the formulas for the Hopf points, as symbolic identities."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import sympy as sp

from gause import Model
from gause._analysis.formula import formula_3_26
from gause.published._claim import Claim, Erratum, Note, statement, symbolic
from gause.published._claims.common_gause import formula
from gause.published._claims.common_general import notation
from gause.published._claims.common_normal_form import h0, h1, linear_root, p0, q1
from gause.published._formula import Given, Mend
from gause.published._tex import symbol, x, y
from gause.published.thesis import BAZYKIN_1, CAVANI_FARKAS_1, TERRITORY_1

FACTOR = Erratum(
    "A factor of 16 in §4.3.1",
    "The expression in $N$, $P$ and $Q$ is 16 times what (4.13) gives. It is used only up to a "
    "positive factor, so nothing changes.",
    evidence="exact algebra",
)
SIGN = Erratum(
    "The sign of (4.22)",
    "As printed, (4.22) is $-\\rho$, so reverse the bracket in its denominator, as in (4.24), "
    "before using it. The values in Tables 4.9 and 4.10 "
    "have the right sign, so their conclusions stand.",
    evidence="exact algebra",
    extraction=True,
)
POWERS = Erratum(
    "Two powers of $1 + h_0$ in the proof of Proposition 4.5",
    "The last term of $b_0$ needs $(1 + h_0)^4$ below it, not the cube, and the last line lacks a "
    "factor $(1 + h_0)^4$. Neither slip reaches (4.22).",
    evidence="exact algebra",
    extraction=True,
)

_X, _D = sp.symbols("X D")
M, N, P, Q, B1, B2, alpha, m = map(symbol, ("M", "N", "P", "Q", "B_1", "B_2", "alpha", "m"))
_NOTATION = notation(r"\tilde x") | {r"\tilde x": x}


def _general(name: str, order: int) -> sp.Expr:
    """Any function, by its derivatives at X in the notation (3.24)."""
    return sum(symbol(f"{name}{n}") * (x - _X) ** n / sp.factorial(n) for n in range(order + 1))


@cache
def _rho(d: sp.Expr) -> sp.Expr:
    """(3.26) for any g, p and q."""
    p, q, h = _general("p", 2), _general("q", 2), _general("h", 3)
    return formula_3_26(p * h, p, q, d, h0).xreplace({_X: x})


def _slope(d: sp.Expr, i: int, j: int) -> sp.Expr:
    return d.diff(x, i, y, j).subs(y, h0)


def _jacobian(d: sp.Expr) -> sp.Matrix:
    """At an equilibrium, where y = h and q = d."""
    p, q, h = _general("p", 1), _general("q", 1), _general("h", 1)
    matrix = sp.Matrix([p * (h - y), (q - d) * y]).jacobian([x, y])
    return matrix.xreplace({_X: x, y: h0, symbol("q0"): d.subs(y, h0)})


def _at_hopf(d: sp.Expr, f: sp.Expr) -> Given:
    """Use H = G to remove h1."""
    return Given(f, {h1: _slope(d, 0, 1) * h0 / p0})


@cache
def _b(d: sp.Expr) -> list[sp.Expr]:
    """b0, b1 and b2, read off (3.26) after a term is added to d that sets d2 free."""
    tilted = d + (_D - _slope(d, 0, 1).subs(x, _X)) * (y - h0)
    omega_squared = p0 * h0 * (q1 - _slope(d, 1, 0) - h1 * _D)
    numerator = 16 * p0 * omega_squared * _rho(tilted)
    factors = (p0 * h0, h0, 2 * h0**2)
    return [numerator.diff(_D, n).xreplace({_D: 0}) / k for n, k in enumerate(factors)]


def _arc_equation(model: Model) -> sp.Expr:
    """H − G, for the g, p and q of (4.1)."""
    h = model.g / model.p
    return model.p * h.diff(x) / h - model.d.diff(y).subs(y, h)


def _degree(f: sp.Expr) -> str:
    return str(sp.degree(sp.numer(sp.cancel(f)), x))


@dataclass(frozen=True)
class _Section:
    model: Model
    number: str
    proposition: str

    def claim(
        self,
        id: str,
        where: str,
        what: str,
        printed: str,
        f: Callable[[], object],
        note: Note = "",
        mend: Mend | None = None,
    ) -> Claim:
        phrases = _NOTATION | {"h(x)": self.model.g / self.model.p}
        return formula(f"{self.number}-{id}", where, what, printed, f, note, phrases, mend)

    def _step(
        self,
        id: str,
        what: str,
        printed: str,
        f: Callable[[sp.Expr], object],
        note: Note = "",
        mend: Mend | None = None,
    ) -> Claim:
        where = f"Proposition {self.proposition}, proof"
        return self.claim(f"proof-{id}", where, what, printed, lambda: f(self.model.d), note, mend)

    def matrix(self, det: str, trace: str) -> list[Claim]:
        return [
            self._step("det", r"$\det A$", det, lambda d: _jacobian(d).det("laplace")),
            self._step("trace", "tr $A$", trace, lambda d: _jacobian(d).trace()),
        ]

    def slopes(self, printed: str) -> Claim:
        """Each name is d and then a 1 for each derivative in x, a 2 for each in y."""

        def found(d: sp.Expr) -> Given:
            orders = ((i, j) for i in range(4) for j in range(4 - i))
            return Given(0, {symbol("d" + "1" * i + "2" * j): _slope(d, i, j) for i, j in orders})

        return self._step("slopes", "The derivatives of $d$", printed, found)

    def omega(self, printed: str) -> Claim:
        return self._step(
            "omega", r"$\omega^2$", printed, lambda d: _at_hopf(d, _jacobian(d).det("laplace"))
        )

    def b(self, i: int, printed: str, note: Note = "", mend: Mend | None = None) -> Claim:
        return self._step(
            f"b{i}", f"The coefficient $b_{i}$ of (3.26)", printed, lambda d: _b(d)[i], note, mend
        )

    def last_line(self, printed: str, note: Note = "", mend: Mend | None = None) -> Claim:
        def found(d: sp.Expr) -> Given:
            rho, at_hopf = _at_hopf(d, _rho(d))
            parts = {symbol(f"b{i}"): b.xreplace(at_hopf) for i, b in enumerate(_b(d))}
            return Given(rho, {**at_hopf, **parts})

        return self._step("rho", r"$\rho$ from $b_0$, $b_1$ and $b_2$", printed, found, note, mend)

    def rho(self, label: str, printed: str, note: Note = "", mend: Mend | None = None) -> Claim:
        def found() -> Given:
            return _at_hopf(self.model.d, _rho(self.model.d))

        where = f"Proposition {self.proposition}, {label}"
        return self.claim(
            "formula-rho", where, r"$\rho$, against (3.26)", printed, found, note, mend
        )

    def arc(self, where: str, G: str, degree: str) -> list[Claim]:
        printed = r"\frac{ax(K - c - 2x)}{(K - x)(c + x)^2} = " + G
        found = partial(_arc_equation, self.model)
        place = (f"thesis-{self.number}-formula-degree", where, "Degree of $H = G$ in $x$")
        return [
            self.claim("formula-arc", where, "The equation $H = G$", printed, found),
            symbolic(statement(*place, degree, lambda: _degree(found()))),
        ]


_FORM = (x * (M - N * x), B1 * x / (Q + x), B2 * x / (Q + x), y / N + P)  # g, p, q, d of (4.16)


def _field(g: sp.Expr, p: sp.Expr, q: sp.Expr, d: sp.Expr) -> sp.Matrix:
    return sp.Matrix([g - p * y, (q - d) * y])


def _heights() -> dict[sp.Symbol, sp.Expr]:
    """The B₁ and B₂ that make (1, 1) an equilibrium."""
    rates = _field(*_FORM).subs({x: 1, y: 1})
    return {B: linear_root(rate, B) for B, rate in zip((B1, B2), rates, strict=True)}


def _form() -> list[sp.Expr]:
    return [f.xreplace(_heights()) for f in _FORM]


def _dictionary() -> Given:
    """Each parameter of (4.14), read off the functions of (4.16)."""
    g, p, q, d = _form()
    values = {"r": g.diff(x).subs(x, 0), "K": linear_root(g / x), "e": sp.cancel(q / p)}
    values |= {"a": sp.cancel(p.subs(x, 1 / x)).subs(x, 0), "c": -linear_root(1 / p)}
    return Given(0, {symbol(name): f for name, f in (values | {"alpha": d.diff(y)}).items()})


def _m_star() -> sp.Expr:
    return linear_root(sp.cancel(_field(*_form()).jacobian([x, y]).trace().subs({x: 1, y: 1})), M)


def _rho_mnpq() -> sp.Expr:
    g, p, q, d = _form()
    derived = formula_3_26(g, p, q, d, sp.S.One).xreplace({x: sp.S.One})
    return sp.factor(derived).xreplace({M: _m_star()})


def _tangency_degree() -> str:
    return _degree((BAZYKIN_1.g / BAZYKIN_1.p - (BAZYKIN_1.q - m) / alpha).diff(x))


BAZYKIN = _Section(BAZYKIN_1, "4.3", "4.4")
CF = _Section(CAVANI_FARKAS_1, "4.4", "4.5")
VT = _Section(TERRITORY_1, "4.5", "4.6")

# The three proofs print these terms alike.
_B0 = "2p_0 p_1 q_1 h_2 + p_0^2 q_1 h_3 - p_0^2 q_2 h_2"
_B1 = "p_0 p_2 q_1 h_0 + p_0^3 h_2^2 - p_0 p_1 q_2 h_0 - p_0^2 q_1 h_2"
_B2 = "p_0 q_2 - p_0 p_1 h_2 - p_0^2 h_3"

CLAIMS: list[Claim] = [
    *BAZYKIN.arc("(4.15)", r"\alpha", "3"),
    BAZYKIN.rho(
        "(4.13)",
        r"$\frac{1}{16(q_1 - \alpha h_1)}(c_0 + \frac{c_1}{p_0}\alpha + \frac{c_2}{p_0}\alpha^2"
        r" - \frac{p_2 h_0^2}{p_0^2}\alpha^3)$, where "
        "$c_0 = 2p_1 q_1 h_2 + p_0 q_1 h_3 - p_0 q_2 h_2$, "
        "$c_1 = p_2 q_1 h_0 + p_0^2 h_2^2 - p_1 q_2 h_0 - p_0 q_1 h_2$ and "
        "$c_2 = q_2 h_0 - p_1 h_0 h_2 - p_0 h_0 h_3$",
    ),
    *BAZYKIN.matrix(
        r"p(\tilde x)h(\tilde x)[q'(\tilde x) - \alpha h'(\tilde x)]",
        r"p(\tilde x)h'(\tilde x) - \alpha h(\tilde x)",
    ),
    BAZYKIN.omega(r"p_0 h_0(q_1 - \alpha h_1)"),
    BAZYKIN.b(0, _B0),
    BAZYKIN.b(1, _B1),
    BAZYKIN.b(2, _B2),
    BAZYKIN.last_line(
        r"\frac{1}{16p_0^2(q_1 - \alpha h_1)}"
        r"(p_0 b_0 + b_1\alpha + h_0 b_2\alpha^2 - p_2 h_0^2\alpha^3)"
    ),
    BAZYKIN.claim(
        "form-equilibrium",
        "(4.16), (4.17)",
        "$(1, 1)$ is an equilibrium if",
        "$B_1 = (M - N)(Q + 1)$ and $B_2 = (P + 1/N)(Q + 1)$",
        lambda: Given(0, _heights()),
    ),
    BAZYKIN.claim(
        "form-parameters",
        "(4.19)",
        "(4.14) becomes (4.16) if",
        r"$r = M$, $K = \frac{M}{N}$, $a = (M - N)(Q + 1)$, $c = Q$, "
        r"$e = \frac{P + 1/N}{M - N}$, $\alpha = \frac{1}{N}$",
        _dictionary,
    ),
    BAZYKIN.claim("form-hopf", "(4.18)", "$M^*$", r"\frac{N^2 Q + 2N^2 + Q + 1}{N}", _m_star),
    BAZYKIN.claim(
        "form-rho",
        "§4.3.1",
        r"$\rho$ of Bazykin's model, in $N$, $P$ and $Q$",
        r"-\frac{2(2N((N^2 + 1)Q^2 + QN^2 - N^2) + QP(1 + N^2 + 2N^4 + 2N^2(N^2 + 1)Q))}"
        "{(Q + 1)^2(Q + PNQ + QN^2 + PN^3 Q - 1)}",
        _rho_mnpq,
        FACTOR,
        mend=("{(Q + 1)^2", "{16(Q + 1)^2"),
    ),
    symbolic(
        statement(
            "thesis-4.3-first-tangency", "§4.3.2", r"Degree of $h' = \psi'$", "3", _tangency_degree
        )
    ),
    *CF.arc("(4.21)", r"\frac{\alpha}{(1 + h(x))^2}", "6"),
    CF.rho(
        "(4.22)",
        r"$\frac{1}{16p_0(1 + h_0)^4[p_0 q_1(1 + h_0)^4 - \alpha^2 h_0]}"
        r"(e_0 + e_1\alpha + e_2\alpha^2 + e_3\alpha^3)$, where "
        "$e_0 = p_0^2(1 + h_0)^8(p_0 q_2 h_2 - 2p_1 q_1 h_2 - p_0 q_1 h_3)$, "
        "$e_1 = p_0(1 + h_0)^4[(1 + h_0)^2(-p_0^2 h_2^2 + p_1 q_2 h_0 - p_2 q_1 h_0 + p_0 q_1 h_2)"
        " + 2q_1^2 h_0(h_0 - 2)]$, "
        "$e_2 = h_0(1 + h_0)^3[p_0(1 + h_0)(p_1 h_2 + p_0 h_3) + p_0 q_2 h_0 + 2p_1 q_1 h_0"
        " - p_0 q_2]$ and $e_3 = h_0^2[p_2(1 + h_0)^2 + 2q_1]$",
        SIGN,
        mend=(r"p_0 q_1(1 + h_0)^4 - \alpha^2 h_0", r"\alpha^2 h_0 - p_0 q_1(1 + h_0)^4"),
    ),
    *CF.matrix(
        r"p(\tilde x)h(\tilde x)[q'(\tilde x) - \frac{\alpha}{(1 + h(\tilde x))^2}h'(\tilde x)]",
        r"p(\tilde x)h'(\tilde x) - \alpha h(\tilde x)/(1 + h(\tilde x))^2",
    ),
    CF.slopes(
        r"$d_2 = \frac{\alpha}{(1 + h_0)^2}$, $d_{22} = -\frac{2\alpha}{(1 + h_0)^3}$, "
        r"$d_{222} = \frac{6\alpha}{(1 + h_0)^4}$, $d_1 = 0$"
    ),
    CF.omega(r"\frac{h_0}{(1 + h_0)^4}[q_1 p_0(1 + h_0)^4 - \alpha^2 h_0]"),
    CF.b(
        0,
        _B0 + r" + \frac{2(2 - h_0)q_1^2 h_0\alpha}{(1 + h_0)^3}",
        POWERS,
        mend=("(1 + h_0)^3", "(1 + h_0)^4"),
    ),
    CF.b(
        1,
        _B1 + r" - \frac{2(p_1 q_1 + p_0 q_2)h_0^2\alpha}{(1 + h_0)^3}"
        r" - \frac{4q_1 h_0^3\alpha^2}{(1 + h_0)^6}",
    ),
    CF.b(2, _B2 + r" - (1 - 2h_0)\frac{2q_1 h_0\alpha}{(1 + h_0)^4}"),
    CF.last_line(
        r"\frac{1}{16p_0[q_1 p_0(1 + h_0)^4 - \alpha^2 h_0]}"
        r"(p_0 b_0 + \frac{b_1\alpha}{(1 + h_0)^2}"
        r" + \frac{h_0 b_2\alpha^2}{(1 + h_0)^4} - \frac{p_2 h_0^2\alpha^3}{(1 + h_0)^6})",
        POWERS,
        mend=(r"\frac{1}", r"\frac{(1 + h_0)^4}"),
    ),
    *VT.arc("§4.5", r"\frac{\alpha}{\delta + x}", "3"),
    VT.rho(
        "(4.24)",
        r"$\frac{f_0 + f_1\alpha + f_2\alpha^2 + f_3\alpha^3}{16(\delta + \tilde x)^2 p_0"
        r"[-p_0 q_1(\delta + \tilde x)^2 + \alpha h_0(\alpha - p_0)]}$, where "
        r"$f_0 = p_0^2(\delta + \tilde x)^4(p_0 q_2 h_2 - 2p_1 q_1 h_2 - p_0 q_1 h_3)$, "
        r"$f_1 = p_0(\delta + \tilde x)[(\delta + \tilde x)^2"
        "(-p_0^2 h_2^2 + p_1 q_2 h_0 - p_2 q_1 h_0 + p_0 q_1 h_2)"
        r" + p_0 h_0(\delta + \tilde x)(-2p_1 h_2 - p_0 h_3 + q_2) + 2p_0 h_0(-p_0 h_2 + q_1)]$, "
        r"$f_2 = p_0 h_0[(\delta + \tilde x)^2(p_1 h_2 + p_0 h_3 - q_2)"
        r" + (\delta + \tilde x)(-p_2 h_0 + 2p_0 h_2 - 2q_1) - 2p_1 h_0]$ and "
        r"$f_3 = h_0^2[p_2(\delta + \tilde x) + 2p_1]$",
    ),
    *VT.matrix(
        r"p(\tilde x)h(\tilde x)[q'(\tilde x) + \frac{\alpha h(\tilde x)}{(\delta + \tilde x)^2}"
        r" - \frac{\alpha h'(\tilde x)}{\delta + \tilde x}]",
        r"p(\tilde x)h'(\tilde x) - \alpha h(\tilde x)/(\delta + \tilde x)",
    ),
    VT.slopes(
        r"$d_1 = -\frac{\alpha h_0}{(\delta + \tilde x)^2}$, "
        r"$d_2 = \frac{\alpha}{\delta + \tilde x}$, "
        r"$d_{11} = \frac{2\alpha h_0}{(\delta + \tilde x)^3}$, "
        r"$d_{12} = -\frac{\alpha}{(\delta + \tilde x)^2}$, "
        r"$d_{112} = \frac{2\alpha}{(\delta + \tilde x)^3}$, $d_{22} = d_{222} = d_{122} = 0$"
    ),
    VT.omega(
        r"\frac{h_0}{(\delta + \tilde x)^2}"
        r"[p_0 q_1(\delta + \tilde x)^2 + \alpha p_0 h_0 - \alpha^2 h_0]"
    ),
    VT.b(
        0,
        _B0 + r" + \frac{2p_0^2 h_0 h_2\alpha}{(\delta + \tilde x)^3}"
        r" - \frac{p_0 q_2 h_0\alpha}{(\delta + \tilde x)^2}"
        r" - \frac{2p_0 q_1 h_0\alpha}{(\delta + \tilde x)^3}"
        r" + (p_0^2 h_3 + 2p_0 p_1 h_2)h_0\frac{\alpha}{(\delta + \tilde x)^2}",
    ),
    VT.b(
        1,
        _B1 + r" + \frac{2p_0 p_1 h_0^2\alpha}{(\delta + \tilde x)^3}"
        r" - (2p_0 h_2 - 2q_1 - p_2 h_0)\frac{p_0 h_0\alpha}{(\delta + \tilde x)^2}",
    ),
    VT.b(2, _B2 + r" - \frac{2p_1 h_0\alpha}{(\delta + \tilde x)^2}"),
    VT.last_line(
        r"\frac{(\delta + \tilde x)^2}"
        r"{16p_0[p_0 q_1(\delta + \tilde x)^2 + \alpha p_0 h_0 - \alpha^2 h_0]}"
        r"(p_0 b_0 + \frac{b_1\alpha}{\delta + \tilde x}"
        r" + \frac{b_2 h_0\alpha^2}{(\delta + \tilde x)^2}"
        r" - \frac{p_2 h_0^2\alpha^3}{(\delta + \tilde x)^3})"
    ),
]
