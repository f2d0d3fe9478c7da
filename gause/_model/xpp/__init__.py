"""XPPAUT's .ode files, in and out. The rules are those of its version 6.11.

A file that XPPAUT runs is read as XPPAUT reads it, or refused. Where XPPAUT would stop at a slip
that has one reading, such as the spaces in `par a = 1`, the file is read as it was meant.
"""
