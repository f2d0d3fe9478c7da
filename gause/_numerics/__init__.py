"""The numerics layer: roots, and the one place that calls an ODE solver."""
