"""Following an orbit. `follow.py` has the one loop; start there."""
