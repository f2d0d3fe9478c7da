"""The model layer: text to SymPy, and SymPy to functions compiled once per family."""
