"""The bifurcation layer: what changes as one or two parameters move."""
