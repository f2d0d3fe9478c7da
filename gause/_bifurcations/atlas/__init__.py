"""Bifurcations over a rectangle of two parameters."""
