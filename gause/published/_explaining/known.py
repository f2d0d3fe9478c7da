"""What can be known of a value before a calculation has run."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import partial
from types import MethodType
from typing import Any

from gause import Model
from gause.published._explaining.shown import functions, model_name

UNKNOWN: Any = object()
MORE = "**"  # among the keywords of a call: it has further arguments, which are not known


@dataclass(frozen=True)
class Setting:
    """A model, some of whose values may be `free`: the code draws them, or runs through them."""

    model: Model
    free: frozenset[str] = frozenset()

    def with_free(self, names: Collection[str]) -> "Setting":
        unwritten = "eps" in names and "eps" not in self.model.params  # every model has an ε
        model = self.model.at(eps=1) if unwritten else self.model
        return Setting(model, self.free | {n for n in model.params if n in names or MORE in names})

    def at(self, changes: Mapping[str, Any]) -> "Setting":
        """As `Model.at`. A change that is not known sets that value free."""
        fixed = {name: value for name, value in changes.items() if known(value)}
        changed = Setting(self.model.at(**fixed), self.free - set(fixed))
        return changed.with_free(changes.keys() - fixed.keys())

    def covers(self, other: "Setting") -> bool:
        mine, theirs = ({"eps": 1.0} | dict(each.model.params) for each in (self, other))
        return functions(self.model) == functions(other.model) and all(
            mine[name] == theirs[name] for name in mine.keys() - self.free
        )

    def __str__(self) -> str:
        return model_name(self.model, self.free)


def lifted(value: Any) -> Any:
    return Setting(value) if isinstance(value, Model) else value


def items(value: Any) -> list[Any]:
    if isinstance(value, Mapping):
        return [*value, *value.values()]
    return list(value) if isinstance(value, list | tuple) else []


def known(value: Any) -> bool:
    free = isinstance(value, Setting) and value.free
    return value is not UNKNOWN and not free and all(map(known, items(value)))


def unwrapped(f: Any) -> tuple[Any, list[Any], dict[str, Any]]:
    """The function inside partials, bound methods and caches, and the arguments that they add."""
    if isinstance(f, partial):
        inner, args, keywords = unwrapped(f.func)
        return inner, [*args, *f.args], keywords | f.keywords
    if isinstance(f, MethodType):
        inner, args, keywords = unwrapped(f.__func__)
        return inner, [*args, f.__self__], keywords
    return unwrapped(f.__wrapped__) if hasattr(f, "cache_info") else (f, [], {})
