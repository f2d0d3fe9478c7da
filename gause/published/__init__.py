"""What the sources print: their parameter sets, and their claims beside our calculations.

The parameter sets are in the modules `cari`, `thesis`, `smith` and `ivanov`.
"""

from gause.published._claim import Check
from gause.published._figures import figure
from gause.published._ledger import SOURCES, compare, verify
from gause.published._run import Chapter, caption

__all__ = ["SOURCES", "Chapter", "Check", "caption", "compare", "figure", "verify"]
