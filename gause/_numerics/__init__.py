"""The numerics layer: roots, and the flow with its two engines."""
