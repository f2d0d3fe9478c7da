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
# statements about {term}`cycles <Limit cycle>` are numerical evidence.*
#
# In the classical model a richer environment does the prey no good. A larger
# {term}`carrying capacity` $K$ feeds only the predators, and in the end it sets both species
# oscillating. That is the {term}`paradox of enrichment`. The thesis shows the paradox lifted in
# [two examples](../thesis/enrichment.py), and leaves the general condition open (§5.2).
#
# We try six models. In five of them predators hinder each other, which makes it harder for their
# numbers to overshoot their food. Each of those five has a critical strength of hindrance, given by
# a formula, above which no $K$ can make an {term}`equilibrium` repel, and so push the two species
# into oscillation. The sixth is Hsu's model, whose mortality depends on the prey alone. It never
# lifts the paradox.
#
# ## The models
#
# The prey $x$ and the predators $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - py, \\
# \dot y &= (ep - d)\,y.
# \end{aligned}
# $$
#
# Rare prey multiply at the rate $r$. A predator eats prey at the rate $p$, turns them into
# offspring with the efficiency $e$, and dies at the rate $d$. Unless the table says otherwise,
# $p = ax/(c + x)$ and $d = m$. Here $a$ is the fastest that a predator can eat, $c$ is the prey
# density at which it eats half as fast, and $m$ is its mortality when nothing else harms it.
#
# | Model | What changes | For the predators |
# |---|---|---|
# | Hsu | $d = m + \dfrac{\alpha}{\delta + x}$ | Scarce prey kills them. |
# | Bazykin | $d = m + \alpha y$ | Crowding kills them. |
# | Cavani-Farkas | $d = m + \dfrac{\alpha y}{1 + y}$ | Crowding kills them, up to a ceiling. |
# | Variable territory | $d = m + \dfrac{\alpha y}{\delta + x}$ | Crowding kills them, but less when prey abounds. |
# | Beddington-DeAngelis | $p = \dfrac{ax}{c + x + \gamma y}$ | They get in each other's way as they hunt. |
# | Arditi-Ginzburg | $p = \dfrac{ax}{x + \gamma y}$ | They share out the prey. |
#
# So four models have an extra *mortality* of strength $\alpha$, and two have *interference* of
# strength $\gamma$. The prey density $\delta$ sets how much prey it takes to ease the mortality.
# All six keep the parameters of [thesis Figure 5.7](#thesis-figure-5-7), and the code calls either
# strength `s`.

# %%
import numpy as np

import gause
from gause import plot
from gause.published import caption, thesis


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
# The paradox has two halves. The first, that the prey gains nothing, disappears at any strength
# above zero, except in Hsu's model. To see why, recall that each species is steady on a curve, its
# {term}`isocline`, and that an equilibrium is a crossing of the two. Predators that hinder each
# other need more prey as they grow in number, so their isocline $y = \psi(x)$ leans to the right. A
# larger $K$ lifts the prey isocline $y = h(x)$, at the rate $h_K = \partial h/\partial K$. At a
# {term}`stable` crossing the slope $\psi'$ exceeds the slope $h'$, so the crossing moves towards
# more prey, at the rate $dx/dK = h_K/(\psi' - h') > 0$.
#
# The rest of this chapter is about the second half, the loss of stability.
#
# ## Mortality: a formula for the Hopf curve
#
# An equilibrium starts to oscillate at a {term}`Hopf point <Hopf bifurcation>`, where the
# {term}`trace` of its {term}`Jacobian matrix` passes through zero. The trace measures how fast
# small swings grow: they die away while it is negative. To find all such points, label an
# equilibrium by its prey density $x$. Write $q = ep$ for the predators' birth rate, and
# $b = q(x) - m$ for the surplus that the extra mortality has to cancel. The prey is steady if
#
# $$
# K = \frac{x}{1 - ay/[r(c + x)]}.
# $$
#
# Put this expression for $K$ into the trace, which becomes
#
# $$
# \begin{aligned}
# \text{trace} &= Ay - r - y\,d_y, \\
# A &= \frac{a(c + 2x)}{(c + x)^2}.
# \end{aligned}
# $$
#
# Here $d_y = \partial d/\partial y$ measures how much one more predator harms the others. The term
# $y\,d_y$ is 0 in Hsu's model, $b$ in Bazykin's and the variable-territory model, and $b/(1 + y)$
# in that of Cavani and Farkas. So for each $x$ there is one height $y$ at which the trace is zero.
# The predators are steady if $d = q$, and that equation gives the strength $\alpha(x)$. The result
# is a Hopf point if the {term}`determinant` of the matrix is positive, and a {term}`saddle` if it
# is negative.


# %% fold="The formula as code"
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
# In Hsu's model the Hopf point is at $K = c + 2x$, as in the classical model. A stronger mortality
# raises the equilibrium's $x$ and so postpones the paradox, but never lifts it.
#
# In the other three models a larger $\alpha$ means a lower $y$ at the same $x$, and so a lower trace.
# Hence **no equilibrium repels, for any $K$, if $\alpha > \alpha^*$**. The critical strength
# $\alpha^*$ is the highest value of $\alpha(x)$ where $b > 0$. For Bazykin's model,
#
# $$
# \alpha^* = \sup_{b > 0}\ \frac{a(c + 2x)}{(c + x)^2}\,\frac{b}{r + b}.
# $$
#
# For the variable-territory model, multiply by $\delta + x$ before taking the highest value. Could
# a smaller strength do? Not if the highest point of $\alpha(x)$ is a Hopf point, as it is with our
# parameters.
#
# ## Interference: a condition both ways
#
# With interference the calculation is shorter. Let $w = m/(ea)$ be the share of its best birth rate
# that a predator needs in order to break even, and let $k = 1 + (1 - e\gamma)w$. At the equilibrium
# of the Beddington-DeAngelis model the trace is $kz - r$, where $z = r(1 - x/K)$ is the prey's
# growth rate per head, before any are eaten. As $K$ grows, $z$ rises from 0 towards a limit, the
# smaller of $r$ and $a(1 - w)/\gamma$. The trace stays negative if $k$ times that limit is at most
# $r$. Solving for $\gamma$, we find that **the equilibrium is stable for every $K$ if, and only if,
# $\gamma \geq \gamma^*$**, where
#
# $$
# \gamma^* = \min\left(\frac{1}{e},\ \frac{a(1 - w^2)}{r + m(1 - w)}\right).
# $$
#
# The Arditi-Ginzburg model is what remains when $c$ is negligible beside $K$. Whatever its $K$, its
# equilibrium, if it has one, is stable when $\gamma > \gamma^*$ and unstable when
# $\gamma < \gamma^*$.


# %% fold="The Hopf curves of all six models as code"
def hopf_curve(name: str, r: float, a: float, c: float, e: float, m: float, delta: float) -> tuple:
    """Strengths, and the K of the Hopf point for each. The greatest is the critical one."""
    w = m / (e * a)
    if name in ("Beddington-DeAngelis", "Arditi-Ginzburg"):
        critical = min(1 / e, a * (1 - w**2) / (r + m * (1 - w)))
        if name == "Arditi-Ginzburg":
            return np.full(2001, critical), np.geomspace(1e-9, 1e9, 2001)
        gamma = critical * (1 - np.geomspace(1, 1e-9, 20001))
        k = 1 + (1 - e * gamma) * w
        return gamma, c * w * k / ((1 - w - gamma * r / (a * k)) * (k - 1))
    x = c * w / (1 - w) + c * np.geomspace(1e-6, 1e7, 60001)
    return zero_trace(name, x, r, a, c, e, m, delta)


# %% [markdown]
# These are the five critical strengths. The first three are values of $\alpha$, and the last two of
# $\gamma$.

# %%
curves = {name: hopf_curve(name, **base) for name in models}
critical = {name: float(curves[name][0].max()) for name in models if name != "Hsu"}
gause.Table(({"model": name, "critical strength": s} for name, s in critical.items()), digits=5)

# %% [markdown]
# ## The map
#
# Now we test the formulas. `gause.atlas` knows nothing of them: it searches the plane of $K$ and
# the strength, and traces every curve on which an equilibrium changes. Besides Hopf curves there are
# {term}`folds <Fold>`, where two equilibria meet and vanish, and
# {term}`transcritical <Transcritical bifurcation>` curves, beyond which the two species cannot
# coexist.

# %%
tops = {name: 1.3 * critical.get(name, 60) for name in models}
atlases = {
    name: gause.atlas(models[name], {"K": (0.2, 200), "s": (top / 100, top)}, cycles=False)
    for name, top in tops.items()
}

# %% [markdown]
# To enrich the environment, read a panel from left to right. The paradox strikes where that path
# enters the region in which no equilibrium is stable. In every panel but Hsu's the region has a top,
# and a path above it is safe. The rings, from the formulas, sit on the traced Hopf curves.

# %% mystnb={"figure": {"name": "beyond-enrichment-map"}}
figure, axes = plot.panels(list(models), columns=2, aspect=0.7)
for ax, (name, atlas) in zip(axes, atlases.items(), strict=True):
    ax.set(xscale="log")
    plot.atlas(atlas, ax, regions=True)
    # Rings at even steps along the formula's curve, in shares of the panel
    strength, K = curves[name]
    seen = (K >= 0.2) & (K <= 200) & (strength < tops[name])
    path = np.array([np.log10(K[seen]) / 3, strength[seen] / tops[name]])
    steps = np.hypot(*np.diff(path))
    along = np.cumsum([0, *np.where(steps < 0.1, steps, 0)])
    u, v = (np.interp(np.arange(0.04, along[-1], 0.1), along, z) for z in path)
    ax.plot(1e3**u, v * tops[name], "ko", ms=4.5, mfc="none", mew=0.6, label="Hopf, by formula")
    ax.set(ylabel=r"$\gamma$" if atlas.model.d.is_Symbol else r"$\alpha$")
axes[3].plot([2.485, 5, 7.5], [40] * 3, "k.", ms=6, label="Figure 5.7")
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**The paradox of enrichment in six models** (ours). $r = 4.97$, $a = 3.564$, $c = 0.2$,
    $e = 0.2525$, $m = 0.3$, $\delta = 80$. The tints describe the positive equilibria. The
    three dots are the panels of our Figure 5.7. The [atlas](atlas.py) explains the cusp, Bautin
    and Bogdanov-Takens points.""",
    alt="""In five of six models, enough hindrance among predators keeps the equilibrium stable
    at every K. Six maps of K against strength. The region without a stable equilibrium reaches
    every strength in Hsu's model. In the others it ends at a critical strength: as a tongue for
    the mortalities, and as a level edge for interference.""",
)

# %% [markdown]
# With a mortality from crowding, the region without a stable equilibrium is a tongue, whose tip is
# at $\alpha^*$. In the variable-territory panel, the three dots of Figure 5.7 lie lower than the
# tip, but to the right of the tongue. More enrichment keeps their equilibrium stable, as the thesis
# says, but a poorer environment would oscillate.
#
# The thesis also asks whether a concave predator isocline, one that flattens as it rises, is what
# lifts the paradox. Concavity is not sufficient: the variable-territory isocline is concave here,
# and the tongue is still there. Nor is concavity necessary: for $\delta < c$ that isocline is
# convex, and $\alpha^*$ is still finite.
#
# ## Below the critical strength
#
# With interference, an equilibrium that enrichment has unsettled stays unstable. With a mortality
# from crowding, still more enrichment may bring calm again. Crowding caps the number of predators,
# and the prey escapes to an equilibrium that rises with $K$. To see when that equilibrium exists
# and is stable, let $x$ and $K$ grow together in the formula for the trace. These conditions
# result:
#
# | Model | A stable equilibrium follows $K$ upwards if |
# |---|---|
# | Bazykin | $\alpha > 0$ |
# | Cavani-Farkas | $\alpha > ea - m$ |
# | Variable territory | $\alpha > a(ea - m)\max\left(\dfrac{1}{r},\ \dfrac{2}{r + ea - m}\right)$ |
#
# ## A stable equilibrium is not the whole story
#
# So far we have asked only about small disturbances. A {term}`subcritical` Hopf point puts an
# unstable cycle round the stable equilibrium, and a stable cycle can lie outside both. So we look
# for cycles just above $\alpha^*$, at 60 values of $K$ for each of the three models with crowding,
# and find none.


# %%
def census(name: str) -> dict:
    model = models[name].at(s=1.001 * critical[name])
    found = [gause.cycles(model.at(K=K)) for K in np.geomspace(0.2, 200, 60)]
    return {"model": name, "cycles found": sum(map(len, found))}


gause.Table(map(census, ["Bazykin", "Cavani-Farkas", "Variable territory"]))

# %% [markdown]
# Other parameters give another answer. With $\delta = 1$, the Hopf point at the tip of the
# variable-territory tongue is subcritical, as its positive
# {term}`coefficient <First Lyapunov coefficient>` $\rho$ shows. The table holds $K$ near the tip,
# and varies $\alpha$. The row with two cycles reaches a little beyond $\alpha^*$, as far as a
# {term}`fold of cycles`. Between $\alpha^*$ and that fold, enrichment never unsettles the
# equilibrium, and yet a large enough disturbance starts a lasting oscillation.

# %%
narrow = base | {"delta": 1}
print(f"α* = {hopf_curve('Variable territory', **narrow)[0].max():.5f}")
gause.regimes(thesis.ENRICHED_TERRITORY.at(delta=1, K=2.6), "alpha", (0.89, 0.92))

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Raise $m$ to 0.8, so that the predator can barely live: its birth rate never exceeds $ea = 0.9$. How
# far do the critical strengths of the three models with crowding fall? Which tongue loses its tip, so that its
# highest point runs off to infinite $K$?

# %% tags=["solution"]
rows = []
for name in ("Bazykin", "Cavani-Farkas", "Variable territory"):
    strength, K = hopf_curve(name, **base | {"m": 0.8})
    tip = K[strength.argmax()] if strength.argmax() < len(K) - 1 else "no tip"
    rows.append({"model": name, "α* before": critical[name], "α*": strength.max(), "K there": tip})
gause.Table(rows, digits=3)

# %% [markdown] tags=["solution"]
# The strengths fall by factors of about 30, 9 and 29. A predator with so small a surplus is easily
# held in check. In the Cavani-Farkas model $\alpha(x)$ now rises all the way, towards $ea - m = 0.1$,
# so the tongue has no tip.
