"""Roots, Newton's method and the engines that take steps. Nothing here knows of a predator."""
