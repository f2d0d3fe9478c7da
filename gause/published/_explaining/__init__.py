"""How a claim is checked, read from the source of its own calculation."""
