"""The analysis layer: what one model does at one set of parameter values."""
