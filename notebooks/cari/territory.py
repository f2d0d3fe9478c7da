# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The variable-territory model
#
# What if predators crowd each other most when prey are scarce? The second example of [the CARI
# paper](../../book/sources.md) (§3.2 and Appendix B) tries that. With its parameters, the two
# species have at most one steady state together. They settle there at low and at high death rates,
# and in between they {term}`cycle <Limit cycle>`.
#
# ## The model
#
# For prey $x$ and predators $y$, the paper's model (13) is
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha y}{\delta + x}\right) y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r$, up to the {term}`carrying capacity` $K$. A predator kills at
# most $a$ prey in a unit of time, and half as many when their density is $c$. It turns each kill
# into $e$ young, and dies at the rate $m$ if it has no rivals.
#
# The last term counts the deaths from competition, whose strength is $\alpha$. A predator needs a
# larger territory when there is less to eat, so we divide that term by the prey density. The
# constant $\delta$ keeps it finite when the prey are gone.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 0.19
K = 5
a = 0.6
c = 0.3
e = 0.58
alpha = 0.27
delta = 0.25
m_1 = 0.04  # the panels of Figures 6 and 7
m_2 = 0.089
m_2_described = 0.2
m_3 = 0.24

# %% tags=["hide-input"]
import gause
from gause import plot
from gause.published import Chapter, cari

chapter = Chapter("cari/territory", globals())
compare = chapter.compare

# %% name="model"
# Each panel sets its own m.
model = gause.models.variable_territory(r=r, K=K, a=a, c=c, e=e, alpha=alpha, delta=delta, m=0)

# %% [markdown]
# ## Figure 3: the two Hopf points
#
# An {term}`equilibrium` is a crossing of the two {term}`isoclines <Isocline>`. In [Bazykin's
# model](bazykin.py) the predator isocline levelled off, so it could cross the prey's parabola three
# times. Here more prey make room for more predators. The predator isocline is almost a straight
# line, and it crosses only once, at $E^*$. Two other equilibria, $E_1 = (0, 0)$ and $E_2 = (K, 0)$,
# have no predators.
#
# By [the criterion](theory.py), the crossing is unstable on the red {term}`arc` and {term}`stable`
# off it. As $m$ rises, the line slides to the right. In (1) the crossing enters the arc at $x_L$,
# and in (2) it leaves at $x_R$. Each of these is a {term}`Hopf bifurcation`, at which a cycle is
# born or dies. There $E^*$ is on the edge of stability, or {term}`non-hyperbolic <Hyperbolic>`.

# %%
last = max(e * a, m_1, m_2, m_2_described, m_3)  # no predator breeds faster than ea
diagram = gause.diagram(model.at(m=m_1), "m", (0, last))

# %% mystnb={"figure": {"name": "cari-figure-3"}} needs=["model"]
found = gause.bifurcations(model, "m", (0, e * a), cycles=False)
hopf = [b.value for b in found if b.kind == "hopf"]
titles = [f"({i}) $m$ = {m:.4f}" for i, m in enumerate(hopf, 1)]
figure, axes = plot.panels(titles or [f"No Hopf point at any $m$; here $m$ = {e * a / 2:.4g}"])
for ax, m in zip(axes, hopf or [e * a / 2], strict=True):
    plot.isocline_picture(model.at(m=m), ax, palette=plot.CARI, names=plot.Names(first=3))
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 3.** The isoclines at each Hopf point, in order of $m$. $r = {r}$, $K = {K}$,
    $a = {a}$, $c = {c}$, $e = {e}$, $\alpha = {alpha}$, $\delta = {delta}$.""",
    alt="""The variable-territory model has a Hopf point at each end of the arc. Two panels of
    isoclines, which cross at the left end of the red arc and at its right end.""",
)

# %%
compare("cari-3.2-arc", "cari-3.2-hopf")

# %% [markdown]
# ## The regimes in one picture
#
# In the {term}`bifurcation diagram`, see how the band of cycles opens at one Hopf point and closes
# at the other.
#
# There is a different reason for the calm on each side. At a low death rate the prey are scarce, so
# the predators' competition is fierce and damps the swings. At a high death rate the prey are
# plentiful, and their own crowding helps to damp them.

# %% mystnb={"figure": {"name": "cari-territory-diagram"}}
figure, (ax,) = plot.panels(aspect=0.45)
plot.diagram(diagram, ax)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with the parameters of Figure 3. The band spans the cycle
    from its least to its greatest $x$.""",
    alt="""With variable territories, the species cycle only at middling death rates. Prey
    density against m: one rising branch of equilibria with a bubble of stable cycles in its
    middle.""",
)

# %% [markdown]
# The table lists the {term}`regimes <Regime>`. Both Hopf points are {term}`supercritical`: their
# {term}`first Lyapunov coefficient` $\rho$ is negative, so the cycle is stable. At the
# {term}`transcritical bifurcation` the predator dies out.

# %%
diagram

# %% [markdown]
# The paper's list agrees, except that its last regime has no upper end.

# %%
compare("cari-3.2-regime")

# %% [markdown]
# ## Figure 6: before, on and beyond the arc
#
# Look at where $E^*$ lies against the ends of the arc. The paper means its panel (2) to show $E^*$
# on the arc. At the printed $m = 0.089$ the crossing has not yet reached $x_L$. So we add a panel
# at $m = 0.2$, which puts the crossing at $x = 1.04$, where the paper says that it is.

# %% tags=["hide-input"] name="panels"
deaths = (m_1, m_2, m_2_described, m_3)
titles = [
    f"(1) $m$ = {m_1:.7g}",
    f"(2) $m$ = {m_2:.7g}" + chapter.printed(", as printed"),
    f"(2) $m$ = {m_2_described:.7g}" + chapter.printed(", as described"),
    f"(3) $m$ = {m_3:.7g}",
]

# %% mystnb={"figure": {"name": "cari-figure-6"}} needs=["model", "panels"]
figure, axes = plot.panels(titles)
for ax, m in zip(axes, deaths, strict=True):
    plot.isocline_picture(model.at(m=m), ax, palette=plot.CARI, names=plot.Names(first=3))
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 6.** The isoclines, with the parameters of Figure 3.""",
    printed="""The value $m = {m_2_described}$ is inferred from the abscissa in the caption of
    Figure 7.""",
    alt="""The equilibrium of the variable-territory model passes along the arc as the death
    rate rises. Four panels of isoclines. They cross left of the arc in the first two, on it in
    the third, and right of it in the last.""",
)

# %%
compare("cari-figure-6")

# %% [markdown]
# ## Figure 7: what the orbits do
#
# Follow the {term}`orbit` that leaves the {term}`saddle` $E_2 = (K, 0)$, which is its unstable
# {term}`separatrix`. It shows a few predators let loose among plentiful prey. They boom, eat the
# prey down, and starve. In three panels the orbit then spirals into $E^*$, a stable {term}`focus`.
# At $m = 0.2$ it winds on to a cycle.

# %% mystnb={"figure": {"name": "cari-figure-7"}} needs=["model", "panels"]
figure, axes = plot.panels(titles)
for ax, m in zip(axes, deaths, strict=True):
    plot.portrait(
        model.at(m=m), ax, turns=4, palette=plot.CARI, names=plot.Names(first=3), basins=True
    )
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 7.** Phase portraits, with the parameters of Figure 3 and the values of $m$ of
    Figure 6. The orbit shown is our choice.""",
    alt="""Predators with variable territories boom, starve, and then settle or cycle. Four
    phase portraits. An orbit from the carrying capacity spirals into a stable focus in three of
    them, and on to a stable cycle at m = 0.2.""",
)

# %% [markdown]
# The three rows that differ have one cause, the printed $m$ of panel (2).

# %%
compare("cari-figure-7")

# %% [markdown]
# ## Explore
#
# Click the plane to start an orbit, and slide $m$ upwards. The cycle lives for as long as the
# crossing is on the red arc.

# %%
second = ("(2)" + chapter.printed(" as printed"), "(2)" + chapter.printed(" as described", "′"))
shown = zip(deaths, ("(1)", *second, "(3)"), strict=True)
plot.explorer(diagram, {m: f"Figure 7{panel}" for m, panel in shown}, palette=plot.CARI)

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# When $\delta$ is much larger than the prey density, this is Bazykin's model with $\alpha/\delta$
# in place of $\alpha$. Keep $\alpha/\delta = 0.43$ and raise $\delta$. How large must $\delta$ be
# before `gause.bifurcations` finds the two {term}`folds <Fold>` of [the last chapter](bazykin.py)?


# %% tags=["solution"]
def folds(delta: float) -> tuple[float, ...]:
    case = cari.VARIABLE_TERRITORY.at(delta=delta, alpha=0.43 * delta)
    found = gause.bifurcations(case, "m", (0.1, 0.2), cycles=False)
    return tuple(b.value for b in found if b.kind == "fold")


gause.Table({"δ": d, "m at the folds": folds(d) or "none"} for d in (1, 10, 15, 1000))

# %% [markdown] tags=["solution"]
# The folds appear between $\delta = 10$ and $\delta = 15$, which is two or three times $K$. Only
# then is the predator isocline bent enough to touch the parabola. At $\delta = 1000$ the folds are
# close to Bazykin's, which are at 0.1147 and 0.1273.
