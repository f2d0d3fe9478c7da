# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # When is the paradox of enrichment lifted?
#
# *These results are ours, not the authors'. The formulas are derived below; the map and the
# statements about cycles are numerical evidence.*
#
# The thesis shows the paradox lifted in [two examples](../thesis/enrichment.py), and leaves the
# general condition open (§5.2). We try six models. In the five in which predators hinder each
# other, there is a critical strength, given by a formula, above which no carrying capacity $K$ can
# make an equilibrium repel. Hsu's mortality, which depends on the prey alone, never lifts the
# paradox.
#
# ## The models
#
# We keep the growth and the feeding of Figure 5.7, with $\varepsilon = 1$, and change only the
# density dependence. In four models it is a mortality of strength $\alpha$. In two it is
# interference of strength $\gamma$, with $p = ax/(c + x + \gamma y)$: that is the
# Beddington-DeAngelis response, and with $c = 0$ the Arditi-Ginzburg one.

# %%
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import thesis


def family(r: float, a: float, c: float, e: float, m: float, delta: float) -> dict:
    """The six models, each with its strength called s."""
    values = {"r": r, "K": 1, "a": a, "e": e, "m": m, "s": 1}
    holling, shape = "a*x/(c + x)", {"c": c}
    parts = {
        "Hsu": (holling, "m + s/(delta + x)", shape | {"delta": delta}),
        "Bazykin": (holling, "m + s*y", shape),
        "Cavani-Farkas": (holling, "m + s*y/(1 + y)", shape),
        "Variable territory": (holling, "m + s*y/(delta + x)", shape | {"delta": delta}),
        "Beddington-DeAngelis": ("a*x/(c + x + s*y)", "m", shape),
        "Arditi-Ginzburg": ("a*x/(x + s*y)", "m", {}),
    }
    return {
        name: gause.Model("r*x*(1 - x/K)", p, f"e*{p}", d, values | more)
        for name, (p, d, more) in parts.items()
    }


base = {k: thesis.ENRICHED_TERRITORY.params[k] for k in ("r", "a", "c", "e", "m", "delta")}
models = family(**base)
gause.Table([base])

# %% [markdown]
# Half of the paradox, that the prey gains nothing, disappears at any strength above zero, except in
# Hsu's model. The predator isocline $y = \psi(x)$ then rises, and a stable equilibrium moves up it
# at the rate $dx/dK = h_K/(\psi' - h') > 0$. What follows is about the other half, the loss of
# stability.
#
# ## Mortality: a formula for the Hopf curve
#
# Label an equilibrium by its prey density $x$, and write $b = q(x) - m$ for the surplus that the
# extra mortality has to cancel. The prey is steady if
#
# $$
# K = \frac{x}{1 - ay/[r(c + x)]}.
# $$
#
# Put this $K$ into the trace of the Jacobian, and $K$ drops out:
#
# $$
# \text{trace} = Ay - r - y\,d_y, \qquad A = \frac{a(c + 2x)}{(c + x)^2}.
# $$
#
# The term $y\,d_y$ is 0 in Hsu's model, $b$ in Bazykin's and the variable-territory model, and
# $b/(1 + y)$ in that of Cavani and Farkas. So for each $x$ there is one height $y$ at which the
# trace is zero, and $d = q$ then gives the strength $\alpha(x)$. This is a Hopf point if the
# determinant is positive.


# %%
def zero_trace(
    name: str, x: np.ndarray, r: float, a: float, c: float, e: float, m: float, delta: float
) -> tuple:
    """α(x), and K where the point is a Hopf point."""
    b, A = e * a * x / (c + x) - m, a * (c + 2 * x) / (c + x) ** 2
    y, d_x = (r + b) / A, -b / (delta + x)
    if name == "Hsu":
        y, alpha, d_y = r / A, b * (delta + x), 0
    elif name == "Bazykin":
        alpha, d_x, d_y = b / y, 0, b / y
    elif name == "Variable territory":
        alpha, d_y = b * (delta + x) / y, b / y
    else:
        y = (r - A + np.sqrt((r + A) ** 2 + 4 * A * b)) / (2 * A)
        alpha, d_x, d_y = b * (1 + y) / y, 0, b / (y * (1 + y))
    K = x / (1 - a * y / (r * (c + x)))
    determinant = e * a * c / (c + x) ** 2 - d_x - d_y * r * (K - c - 2 * x) / (a * K)
    return alpha, np.where((K > 0) & (determinant > 0), K, np.nan)


# %% [markdown]
# In Hsu's model this is the classical $K = c + 2x^*$. A stronger mortality moves $x^*$ and so
# postpones the paradox, but never lifts it.
#
# In the other three a larger $\alpha$ means a lower $y$ at the same $x$, and so a lower trace.
# Hence **no equilibrium repels, for any $K$, if $\alpha > \alpha^*$**, the highest value of
# $\alpha(x)$ where $b > 0$. For Bazykin's model,
#
# $$
# \alpha^* = \sup_{q(x) > m} \frac{a(c + 2x)}{(c + x)^2}\,\frac{q(x) - m}{r + q(x) - m},
# $$
#
# and for the variable-territory model the same with a factor $\delta + x$. The condition is also
# necessary whenever the highest point is a Hopf point, as it is here.
#
# ## Interference: a condition both ways
#
# Let $w = m/(ea)$ and $k = 1 + (1 - e\gamma)w$. At the equilibrium the trace is $kz - r$, where
# $z = r(1 - x/K)$. As $K$ grows, $z$ rises from 0 towards the smaller of $r$ and $a(1 - w)/\gamma$.
# So **the equilibrium is stable for every $K$ if, and only if,**
#
# $$
# \gamma \geq \gamma^* = \min\left(\frac{1}{e},\ \frac{a(1 - w^2)}{r + m(1 - w)}\right).
# $$
#
# The Arditi-Ginzburg model is the limit of large $K$. Whatever its $K$, its equilibrium, if it has
# one, is stable when $\gamma > \gamma^*$ and unstable when $\gamma < \gamma^*$.


# %%
def hopf_curve(name: str, r: float, a: float, c: float, e: float, m: float, delta: float) -> tuple:
    """Strengths, and the K of the Hopf point for each. The greatest is the critical one."""
    w = m / (e * a)
    if name in ("Beddington-DeAngelis", "Arditi-Ginzburg"):
        critical = min(1 / e, a * (1 - w**2) / (r + m * (1 - w)))
        if name == "Arditi-Ginzburg":
            return np.full(2, critical), np.array([1e-9, 1e9])
        gamma = critical * (1 - np.geomspace(1, 1e-9, 20001))
        k = 1 + (1 - e * gamma) * w
        return gamma, c * w * k / ((1 - w - gamma * r / (a * k)) * (k - 1))
    x = c * w / (1 - w) + c * np.geomspace(1e-6, 1e7, 60001)
    return zero_trace(name, x, r, a, c, e, m, delta)


curves = {name: hopf_curve(name, **base) for name in models}
critical = {name: float(curves[name][0].max()) for name in models if name != "Hsu"}
gause.Table(({"model": name, "critical strength": s} for name, s in critical.items()), digits=5)

# %% [markdown]
# ## The map
#
# Each stripe is one run of `gause.bifurcations` along $K$, which knows nothing of the formulas. The
# black curves are the formulas; where one stops, the edge of the red region goes on as a fold.
# Read a stripe from left to right to enrich the environment.


# %% mystnb={"figure": {"name": "beyond-enrichment-map", "caption": "**The paradox of enrichment in six models** (ours). $r = 4.97$, $a = 3.564$, $c = 0.2$, $e = 0.2525$, $m = 0.3$, $\\delta = 80$. Colours describe the positive equilibria. The three dots are the panels of our Figure 5.7."}, "image": {"alt": "Six maps of K against strength. A red region without a stable equilibrium reaches every strength in Hsu's model. In the others it ends at a critical strength: as a tongue for the mortalities, and as a level edge for interference."}}
def stripe(ax: Axes, model: gause.Model, low: float, high: float) -> None:
    """Colour the stretches of K between the bifurcations."""
    events = gause.bifurcations(model, "K", (0.2, 200), cycles=False)
    for left, right in pairwise([0.2, *(b.value for b in events), 200]):
        points = gause.equilibria(model.at(K=(left * right) ** 0.5))
        stable = [e.stability == "stable" for e in points if e.positive]
        label = "none stable" if stable else "no coexistence"
        if any(stable):
            label = "one, stable" if len(stable) == 1 else "several, some stable"
        ax.fill_between([left, right], low, high, color=COLOURS[label], lw=0, label=label)


COLOURS = {
    "no coexistence": "0.93",
    "none stable": "#ee9a92",
    "one, stable": "#cfe0f5",
    "several, some stable": "#9d86c4",
}
figure, axes = plot.panels(list(models))
for ax, (name, model) in zip(axes, models.items(), strict=True):
    edges = np.linspace(0, 1.3 * critical.get(name, 60), 18)
    for low, high in pairwise(edges):
        stripe(ax, model.at(s=(low + high) / 2), low, high)
    strength, K = curves[name]
    shown = np.where((K > 0.1) & (K < 400) | (len(K) == 2), 1, np.nan)
    ax.plot(K.clip(0.2, 200) * shown, strength * shown, "k", lw=1.2, label="Hopf curve, by formula")
    symbol = r"$\gamma$" if model.d.is_Symbol else r"$\alpha$"
    ax.set(xscale="log", xlim=(0.2, 200), ylim=(0, edges[-1]), xlabel="$K$", ylabel=symbol)
axes[3].plot([2.485, 5, 7.5], [40] * 3, "ko", ms=3, label="Figure 5.7")
plot.legend(figure, columns=3)

# %% [markdown]
# Figure 5.7 lies below the critical strength, to the right of the tongue. More enrichment keeps it
# stable, as the thesis says, but a poorer environment would oscillate. The thesis also asks whether
# a concave predator isocline is what lifts the paradox. It is not sufficient: this one is concave,
# and the tongue is there. Nor is it necessary: for $\delta < c$ the isocline is convex, and
# $\alpha^*$ is still finite.
#
# ## Below the critical strength
#
# With interference the paradox, once met, stays. With a mortality it may pass, because the predator
# cannot keep up and the prey escapes towards $K$. Letting $x$ grow with $K$ in the trace shows when
# that equilibrium exists and is stable:
#
# | Model | A stable equilibrium follows $K$ upwards if |
# |---|---|
# | Bazykin | $\alpha > 0$ |
# | Cavani-Farkas | $\alpha > ea - m$ |
# | Variable territory | $\alpha > a(ea - m)\max\left(\dfrac{1}{r},\ \dfrac{2}{r + ea - m}\right)$ |
#
# ## A stable equilibrium is not the whole story
#
# All of this is local. Where a Hopf point is subcritical, a stable cycle can outlive it and
# surround the stable equilibrium. For the three mortalities on the map we find no cycle just above
# $\alpha^*$, at 60 values of $K$ each:


# %%
def census(name: str) -> dict:
    model = models[name].at(s=1.001 * critical[name])
    found = [gause.cycles(model.at(K=K)) for K in np.geomspace(0.2, 200, 60)]
    return {"model": name, "cycles found": sum(map(len, found))}


gause.Table(map(census, ["Bazykin", "Cavani-Farkas", "Variable territory"]))

# %% [markdown]
# But that is no theorem. With $\delta = 1$ the tip of the variable-territory tongue is subcritical,
# and two cycles survive a little beyond $\alpha^*$. There enrichment never unsettles the
# equilibrium, and yet a large enough disturbance starts a lasting oscillation.

# %%
narrow = base | {"delta": 1}
print(f"α* = {hopf_curve('Variable territory', **narrow)[0].max():.5f}")
gause.regimes(thesis.ENRICHED_TERRITORY.at(delta=1, K=2.6), "alpha", (0.89, 0.92))

# %% [markdown]
# ## Try it
#
# Set `m` to 0.8 in `base`, so that the predator can barely live, and run the chapter again. How far
# do the critical strengths fall, and which tongue loses its tip?
