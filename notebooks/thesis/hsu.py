# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Hsu's model
#
# What changes if predators die faster when prey are scarce? Less than one might think (§4.2). The
# predator needs more prey to live on, so its isocline moves to the right. But it stays vertical,
# and [the classical picture](rosenzweig_macarthur.py) stays with it: one positive equilibrium, and
# a Hopf point at the top of the parabola.
#
# ## The model
#
# Hsu allows any death rate $d(x)$ that falls to a positive limit. The thesis's example is (4.11).

# %%
import numpy as np

import gause
from gause import plot, theorems
from gause.published import compare, thesis

model = thesis.HSU
model

# %% [markdown]
# (thesis-table-4-4)=
# ## Table 4.4: the parameters

# %%
greek = {"alpha": "α", "delta": "δ"}
gause.Table([{greek.get(name, name): v for name, v in model.params.items() if name != "m"}])

# %% [markdown]
# ## The Hopf bifurcation
#
# The death rate does not move the Hopf point off the top of the parabola. It does enter $\rho$,
# through its slope $d_1$ and its bend $d_{11}$ there. The formula (4.9) is, by the thesis's
# account, new. With the $g$, $p$ and $q$ above, it shows that a convex death rate such as (4.11)
# always gives a stable cycle (Proposition 4.3).

# %%
compare("thesis-4.2-hopf")

# %% [markdown]
# ## Figure 4.3: the arc
#
# Predators do not crowd each other, so $G = 0$ again and the arc is the whole rising branch.

# %% mystnb={"figure": {"name": "thesis-figure-4-3", "caption": "**Figure 4.3.** $r = 0.2$, $K = 5$, $a = 0.5$, $c = 0.3$, from Table 4.4."}, "image": {"alt": "Left: H is a hump above the zero line G until x is 2.35. Right: the parabola, red up to its top."}}
prey = np.linspace(0, model.params["K"], 201)
figure, axes = plot.panels(["(a) $H$ and $G$", "(b) The prey isocline"])
plot.trace_picture(model, axes[0], xlim=(0, 4), ylim=(-0.12, 0.45))
axes[1].plot(prey, gause.prey_isocline(model, prey), c="#1f5fbf", lw=1, label="prey isocline")
axes[1].set(xlim=(0, 5.3), ylim=(0, 0.65), xlabel="prey $x$", ylabel="predator $y$")
plot.arc(model, axes[1])
plot.legend(figure, columns=5)

# %% [markdown]
# The predator isocline stands at the positive root of a quadratic.

# %%
compare("thesis-figure-4.3", "thesis-4.2-isocline")

# %% [markdown]
# (thesis-table-4-5)=
# ## Table 4.5: the regimes

# %%
diagram = gause.diagram(model, "m", (0, 0.28))
diagram

# %%
compare("thesis-table-4.5")

# %% [markdown]
# Raising $m$ first calms the cycle, and then starves the predator.

# %% mystnb={"figure": {"name": "hsu-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Table 4.4. A band spans the cycle from its least to its greatest density."}, "image": {"alt": "Prey and predator densities against m. In both, a band of cycles closes at a Hopf point; then the prey rises to K as the predator falls to zero."}}
figure, axes = plot.panels(["Prey", "Predator"])
plot.diagram(diagram, axes[0])
plot.diagram(diagram, axes[1], show="y")
plot.legend(figure)

# %% [markdown]
# ## Figure 4.4: either side of the Hopf point
#
# Follow the green orbit, which is what a few predators do when they arrive among prey at capacity.
# In (a) it winds on to the cycle, and in (b) it settles at the equilibrium.

# %% mystnb={"figure": {"name": "thesis-figure-4-4", "caption": "**Figure 4.4.** Phase portraits with $r = 0.2$, $K = 5$, $a = 0.5$, $c = 0.3$, $e = 0.6$, $\\alpha = 0.2$, $\\delta = 0.7$."}, "image": {"alt": "Two phase portraits: a stable cycle round an unstable equilibrium on the red arc, and a stable equilibrium on the falling branch."}}
deaths = {"a": 0.19, "b": 0.22}
figure, axes = plot.panels([f"({panel}) $m$ = {m}" for panel, m in deaths.items()])
for ax, m in zip(axes, deaths.values(), strict=True):
    plot.portrait(model.at(m=m), ax, ylim=(-0.009, 0.9))
plot.legend(figure)

# %%
compare("thesis-figure-4.4")

# %% [markdown]
# ## Figure 4.5: no cycle is hiding
#
# One orbit cannot show that all of them settle in Figure 4.4(b). Theorem 3.6 can, since
# $\tilde\phi$ falls. And $\tilde\phi$ does not contain $m$, so this one curve serves for the whole
# stable regime.

# %% mystnb={"figure": {"name": "thesis-figure-4-5", "caption": "**Figure 4.5.** The function $\\tilde\\phi$ of Theorem 3.6, with the parameters of Table 4.4. The dot marks $x^*$ at $m = 0.22$."}, "image": {"alt": "A curve that falls ever more steeply from x = 0 to K, with a dot at the equilibrium."}}
settled = model.at(m=deaths["b"])
marked = [e.x for e in gause.equilibria(settled) if e.positive]
figure, (ax,) = plot.panels(aspect=0.35)
ax.set(xlim=(0, 5), xlabel="prey $x$", ylabel=r"$\tilde\phi(x)$")
ax.plot(prey, theorems.phi_tilde(settled, prey), c="#1f5fbf")
ax.plot(marked, theorems.phi_tilde(settled, marked), "o", c="#1f5fbf", label="$x^*$")
plot.legend(figure)

# %%
compare("thesis-figure-4.5")

# %% [markdown]
# ## Explore
#
# Slide $m$ upwards: the predator isocline moves to the right, and the cycle is gone once the
# equilibrium leaves the red arc. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {0.19: "Figure 4.4(a)", 0.22: "Figure 4.4(b)"})

# %% [markdown]
# ## Try it
#
# Proposition 4.3 needs $d'' \ge 0$. Build a `gause.Model` with the same $g$, $p$ and $q$ and
# `d="m + 0.1/(1 + (x/3)^8)"`, which is concave at the top of the parabola. What does
# `gause.regimes` find along $m$ now?
