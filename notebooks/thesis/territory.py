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
# What if predators crowd each other less when prey are plentiful? In §4.5 the thesis tries two
# sets of parameters. In the first a stable cycle comes and goes gently, between two Hopf points.
# In the second a large cycle vanishes at full size, in a fold of cycles. Both accounts hold, though
# the last digits of the second need more digits of $e$ than are printed.
#
# ## The model
#
# The death rate $d = m + \alpha y/(\delta + x)$ grows with the number of predators for each prey.
# Then $G = \alpha/(\delta + x)$.

# %%
import gause
from gause import plot
from gause.published import compare, thesis

first, second = thesis.TERRITORY_1, thesis.TERRITORY_2
first

# %% [markdown]
# ## The Hopf point in closed form
#
# Now $d$ depends on both species, so the mixed derivatives in the [general formula](general.py)
# (3.26) come into play. Proposition 4.6 gathers the result into a cubic in $\alpha$, with
# coefficients $f_0, \dots, f_3$, at a Hopf point of abscissa $\tilde x$:
#
# $$
# \rho = \frac{f_0 + f_1\alpha + f_2\alpha^2 + f_3\alpha^3}
# {16 (\delta + \tilde x)^2 p_0 \left[\alpha h_0 (\alpha - p_0) - p_0 q_1 (\delta + \tilde x)^2\right]}.
# $$
#
# It holds for arbitrary $g$, $p$ and $q$, and so does each step of its proof.

# %%
compare("thesis-4.5-formula", "thesis-4.5-proof")

# %% [markdown]
# (thesis-table-4-14)=
# ## Table 4.14: the two parameter sets
#
# The first set comes from Strohm and Tyson (the thesis's reference 60), with a tiny $\delta$ in
# place of zero. The second is the first set of [Bazykin's model](bazykin.py) in disguise: $\delta$
# is so much larger than $x$ that $\alpha/(\delta + x)$ is nearly the constant $40/80$.

# %%
gause.Table(
    {"figures": figures, **{k: v[k] for k in "rKace"}, "α": v["alpha"], "δ": v["delta"]}
    for figures, v in [("4.12, 4.13", first.params), ("4.14", second.params)]
)

# %% [markdown]
# ## Figure 4.12: the arc
#
# $G$ is huge where prey are scarce, so an equilibrium at the foot of the prey isocline is stable.
# Both ends of the arc are reached at a positive $m$, and each gives a Hopf point.

# %% mystnb={"figure": {"name": "thesis-figure-4-12", "caption": "**Figure 4.12.** (a) $H$ and $G$. (b) The arc on the prey isocline; we add the predator isocline at $m = 2.4$. Line 1 of Table 4.14: $r = 1.75$, $K = 8$, $a = 800$, $c = 0.3$, $e = 0.004$, $\\alpha = 169.6$, $\\delta = 10^{-6}$."}, "image": {"alt": "G falls steeply and H lies above it over a long interval. Beside it, a parabola with a red arc on most of its rising side."}}
figure, (left, right) = plot.panels(["(a) $H$ and $G$", "(b) The arc"])
plot.trace_picture(first, left, xlim=(0, 4))
plot.isocline_picture(first, right)
plot.legend(figure)

# %%
compare("thesis-4.5-first-arc")

# %% [markdown]
# (thesis-table-4-12)=
# ## Table 4.12: the regimes of the first set
#
# The search over the whole range of $m$ finds no global bifurcation to add.

# %%
first_diagram = gause.diagram(first, "m", (0, 3.5))
first_diagram

# %%
compare("thesis-table-4.12")

# %% mystnb={"figure": {"name": "thesis-territory-first-diagram", "caption": "**Bifurcation diagram** (ours), for line 1 of Table 4.14. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "A bubble of stable cycles between two Hopf points, and their period, which mostly grows with m."}}
figure, (whole, period) = plot.panels(["Equilibria and cycles", "The period"])
plot.diagram(first_diagram, whole)
plot.diagram(first_diagram, period, show="period")
plot.legend(figure)

# %% [markdown]
# ## Figure 4.13: before, on and after the arc
#
# The green orbit is that of a few predators let loose among prey at their carrying capacity. It
# ends at the equilibrium when that is off the arc, and on a cycle when it is on it.

# %% mystnb={"figure": {"name": "thesis-figure-4-13", "caption": "**Figure 4.13.** Phase portraits for line 1 of Table 4.14, with the parameters of Figure 4.12. That (b) is a zoom is inferred, and its limits are chosen. Spirals are cut after twenty turns."}, "image": {"alt": "Four phase portraits: a spiral into a point left of the arc, its zoom, a stable cycle, and a spiral into a point right of the arc."}}
panels = {
    "(a) $m$ = 0.7": (0.7, {}),
    "(b) $m$ = 0.7, zoom": (0.7, {"xlim": (0.1, 0.5), "ylim": (0.0006, 0.002)}),
    "(c) $m$ = 2.4": (2.4, {}),
    "(d) $m$ = 2.8": (2.8, {}),
}
figure, axes = plot.panels(list(panels))
for ax, (m, limits) in zip(axes, panels.values(), strict=True):
    plot.portrait(first.at(m=m), ax, turns=20, **limits)
plot.zoom(axes[0], axes[1])
plot.legend(figure)

# %%
compare("thesis-figure-4.13")

# %% [markdown]
# ## Explore the first set
#
# Slide $m$ upwards: the cycle is born as the equilibrium enters the arc, and dies as it leaves.
# Click the plane to start an orbit of your own.

# %%
plot.explorer(first_diagram, {0.7: "Figure 4.13(a)", 2.4: "Figure 4.13(c)", 2.8: "Figure 4.13(d)"})

# %% [markdown]
# (thesis-table-4-13)=
# ## Table 4.13: the regimes of the second set
#
# The small change from Bazykin's model is enough to reorder the events. The saddle has gone before
# the Hopf point comes, so the unstable cycle meets no saddle and makes no loop. It grows until it
# meets the stable cycle, in the global bifurcation marked †.

# %%
second_diagram = gause.diagram(second, "m", (0, 1))
second_diagram

# %%
compare("thesis-4.5-second-arc", "thesis-table-4.13")

# %% [markdown]
# The unstable cycle does the last of its growing in a sliver of $m$ too thin to draw. Such cycles,
# which follow the repelling side of the prey isocline, are called *canards*.

# %% mystnb={"figure": {"name": "thesis-territory-second-diagram", "caption": "**Bifurcation diagram** (ours), for line 2 of Table 4.14."}, "image": {"alt": "A large stable cycle up to m near 0.26. The detail shows an S-shaped branch, then an unstable cycle that grows and abruptly joins the stable one."}}
figure, (whole, detail) = plot.panels(["All of it", "Near $m$ = 0.255"], aspect=0.9)
plot.diagram(second_diagram, whole, ylim=(-0.05, 2.6))
plot.diagram(second_diagram, detail, xlim=(0.2505, 0.2605), ylim=(-0.05, 2.6))
plot.legend(figure)

# %% [markdown]
# ## Figure 4.14: a large cycle vanishes
#
# Panels (a) to (f) have the printed values. In (a) to (c) all is as described. With $e$ as printed,
# the two cycles of (d) have already gone. And at the last $m$ of the text, which we draw as (f),
# the equilibrium is not yet stable. The last row shows what the text describes: (d′) and (e′) have
# the printed $m$ and one more digit of $e$, and (f′) has a larger $m$.

# %% mystnb={"figure": {"name": "thesis-figure-4-14", "caption": "**Figure 4.14.** Phase portraits for line 2 of Table 4.14: $r = 4.97$, $K = 2.485$, $a = 3.564$, $c = 0.2$, $e = 0.2525$, $\\alpha = 40$, $\\delta = 80$. The text gives the $m$ of (f) but names no panel for it. The $e$ of (d′) and (e′) and the $m$ of (f′) are chosen. Spirals are cut after three turns."}, "image": {"alt": "Nine phase portraits. A big stable cycle surrounds one, three, then one equilibrium, and vanishes. In the last row an unstable cycle lies inside it just before both vanish."}}
longer = second.at(e=0.25252)
printed = {"a": 0.1, "b": 0.2528, "c": 0.2557, "d": 0.25864, "e": 0.25865, "f": 0.25167}
second_panels = {f"({k}) $m$ = {m}": second.at(m=m) for k, m in printed.items()} | {
    "(d′) as (d), $e$ = 0.25252": longer.at(m=printed["d"]),
    "(e′) as (e), $e$ = 0.25252": longer.at(m=printed["e"]),
    "(f′) $m$ = 0.27": second.at(m=0.27),
}
figure, axes = plot.panels(list(second_panels))
for ax, model in zip(axes, second_panels.values(), strict=True):
    plot.portrait(model, ax, turns=3, xlim=(-0.05, 2.6), ylim=(-0.02, 1.25))
    ax.label_outer()
plot.legend(figure)

# %%
compare("thesis-figure-4.14", "thesis-4.5-second-global")

# %% [markdown]
# ## The fold of cycles, close up
#
# With the printed $e$ the same thing happens, a little sooner. The red cycle swells, and hugs the
# blue one along the top. Then both are gone, and the green orbit turns the other way.

# %% mystnb={"figure": {"name": "thesis-territory-fold", "caption": "**The two cycles meet** (ours), for line 2 of Table 4.14, without the isoclines. The values of $m$ are chosen."}, "image": {"alt": "Four panels: a small unstable cycle inside a big stable one, two ever larger ones, and a spiral with no cycle."}}
values = (0.257, 0.25858, 0.2585845, 0.25859)
figure, axes = plot.panels([f"$m$ = {m}" for m in values])
for ax, m in zip(axes, values, strict=True):
    ax.set(xlim=(-0.05, 2.6), ylim=(-0.02, 1.1), xlabel="prey $x$", ylabel="predator $y$")
    for layer in (plot.separatrices, plot.cycles, plot.equilibria):
        layer(second.at(m=m), ax)
plot.legend(figure)

# %% [markdown]
# Here is how much the last digits of $e$ matter. The third row has Bazykin's $e = 25/99$, and gives
# the printed $\rho$. The second gives the printed bracket. No row gives both.


# %%
def results(e: float) -> dict[str, float]:
    *_, hopf, fold = gause.bifurcations(second.at(e=e), "m", (0.2557, 0.3))
    return {"e": e, "Hopf point": hopf.value, "ρ": hopf.rho, "fold of cycles": fold.value}


gause.Table(map(results, (0.2525, 0.25252, 25 / 99)))

# %% [markdown]
# ## Explore the second set
#
# Step to the regime with two cycles, and slide $m$ upwards: the red cycle swells to meet the blue
# one. Start an orbit on each side of the red one.

# %%
plot.explorer(second_diagram, {m: f"Figure 4.14({k})" for k, m in printed.items()})

# %% [markdown]
# ## Try it
#
# Turn this model into Bazykin's by raising $\delta$ and $\alpha$ together, as in
# `gause.regimes(second.at(delta=400, alpha=200), "m", (0, 1))`. How large must $\delta$ be for the
# two homoclinic loops to come back?
