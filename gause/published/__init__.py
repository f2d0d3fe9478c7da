"""What the sources print: their parameter sets, and their claims beside our calculations.

`SOURCES` names the four texts. Each has a module, `cari`, `thesis`, `smith` or `ivanov`, that holds
its parameter sets as models. `ivanov.model` takes all the parameters of that paper's model as
keywords.

Examples
--------
>>> from gause.published import cari
>>> dict(cari.BAZYKIN.params)
{'r': 0.19, 'K': 5.0, 'a': 0.6, 'c': 0.3, 'e': 0.58, 'alpha': 0.43, 'm': 0.089}
"""

from gause.published._claim import Check
from gause.published._explaining.explanation import Explanation, explain, script
from gause.published._figures import figure
from gause.published._ledger import SOURCES, compare, verify
from gause.published._run import Chapter, caption

__all__ = [
    "SOURCES",
    "Chapter",
    "Check",
    "Explanation",
    "caption",
    "compare",
    "explain",
    "figure",
    "script",
    "verify",
]
