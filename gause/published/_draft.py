"""A reader's own claims, in a model file, judged by the rule of the ledger."""

import os

from gause.published._claim import Check


def checks(path: str | os.PathLike[str]) -> list[Check]:
    """Each `[[claim]]` of a draft beside our calculation."""
    raise ValueError(f"{path}: Drafts cannot be checked yet.")
