"""Follow a calculation through its source, without running it.

Watching a run would not do: many claims share one cached search, and only the first would see it.
So this reads each function with what is known of its names, from its closure, its partial, its
`self` and the call that led to it. tests/published/test_explain.py holds the result against a run.
"""

import ast
import inspect
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from types import FunctionType, ModuleType
from typing import Any, NamedTuple

import sympy as sp

import gause
from gause import Model
from gause.published._explaining import source
from gause.published._explaining.known import (
    MORE,
    UNKNOWN,
    Setting,
    items,
    known,
    lifted,
    unwrapped,
)
from gause.published._explaining.shown import parts, shown
from gause.published._explaining.source import Written

_CALLS = 12  # of one function that are read, each with other arguments; it also ends a recursion
_CHOICES = 4  # values of one name that are worth listing; the calls show the rest
_ALGEBRA = ("g", "p", "q", "d", "equations", "symbols", "symbolic_jacobian")
_NOTATION = "gause.published._tex"  # it only names letters


class Step(NamedTuple):
    """A definition, and what each name that it takes from outside stands for, in words."""

    written: Written
    given: dict[str, str]


class Trail(NamedTuple):
    """The definitions, nearest first; the models whose values count; those read as algebra."""

    steps: list[Step]
    settings: list[Setting]
    algebra: list[Model]


def trail(calculation: Callable[..., Any]) -> Trail:
    walk = _Walk(unwrapped(calculation)[0].__module__)
    walk.call(calculation, [], {})
    while walk.waiting:
        walk.waiting.popleft().read()
    steps = [Step(written, _agreed(readers)) for written, readers in walk.readers.items()]
    settings = [*walk.analysed, *(setting.with_free(walk.changed) for setting in walk.lost)]
    settings += [c for c in walk.consulted if not any(s.covers(c) for s in settings)]
    return Trail(steps, settings, walk.algebra)


def _agreed(readers: list["_Reader"]) -> dict[str, str]:
    """What is known in every call of one function."""
    names = [name for name in readers[0].given if all(name in r.given for r in readers)]
    values = {name: dict.fromkeys(r.given[name] for r in readers) for name in names}
    return {name: " or ".join(each) for name, each in values.items() if len(each) <= _CHOICES}


@dataclass
class _Walk:
    """The definitions that are met, and what becomes of each model."""

    home: str  # the module of the calculation itself
    waiting: deque["_Reader"] = field(default_factory=deque)
    readers: dict[Written, list["_Reader"]] = field(default_factory=dict)
    analysed: list[Setting] = field(default_factory=list)  # by the library
    consulted: list[Setting] = field(default_factory=list)  # for its values
    algebra: list[Model] = field(default_factory=list)  # for its formulas
    lost: list[Setting] = field(default_factory=list)  # to sight, as in a list that is returned
    changed: set[str] = field(default_factory=set)  # the values that are set in a lost model

    def follows(self, thing: Any) -> bool:
        """Whether a module, a class or a function is part of the ledger."""
        module = thing.__name__ if isinstance(thing, ModuleType) else thing.__module__ or ""
        return module == self.home or module.startswith("gause.published.") and module != _NOTATION

    def enter(self, reader: "_Reader") -> None:
        others = self.readers.setdefault(reader.written, [])
        if len(others) < _CALLS and not any(map(reader.repeats, others)):
            others.append(reader)
            self.waiting.append(reader)

    def call(self, callee: Any, args: list[Any], keywords: dict[str, Any]) -> Any:
        """Note a call. If it only makes a model, and from what is known, give that model."""
        f, first, named = unwrapped(callee)
        args, keywords = [*map(lifted, first), *args], named | keywords
        makes = f is Model or getattr(f, "__annotations__", {}).get("return") is Model
        made = UNKNOWN
        if makes and known([args, keywords]):
            made = Setting(f(*(a.model if isinstance(a, Setting) else a for a in args), **keywords))
        if isinstance(f, FunctionType) and self.follows(f):
            cells = zip(f.__code__.co_freevars, f.__closure__ or (), strict=True)
            scope = {name: cell.cell_contents for name, cell in cells} | _bound(f, args, keywords)
            written = source.function(f.__code__)
            self.enter(_Reader(self, written, f.__globals__, scope, made is not UNKNOWN))
        elif isinstance(f, FunctionType) and args and isinstance(args[0], Setting):
            # The library's searches take a model, and then the name of the value that they vary.
            self.analysed.append(args[0].with_free([a for a in args if isinstance(a, str)]))
        elif made is UNKNOWN:
            self.lose([args, keywords])
        return made

    def lose(self, value: Any) -> None:
        """The value goes where we cannot follow it, so all of it counts."""
        if isinstance(value, Model | Setting):
            self.lost.append(lifted(value))
        elif isinstance(unwrapped(value)[0], FunctionType):
            self.call(value, [], {MORE: UNKNOWN})
        for item in items(value):
            self.lose(item)

    def words(self, value: Any) -> str:
        """What a name with this value stands for, or "" if it needs no gloss."""
        f = unwrapped(value)[0]
        if isinstance(f, FunctionType) and self.follows(f):
            place = source.function(f.__code__).place.rpartition("/")[2]
            return f"the lambda at {place}" if f.__name__ == "<lambda>" else f.__name__
        if isinstance(f, FunctionType) and f.__module__.startswith("gause."):
            home = "gause" if getattr(gause, f.__name__, None) is f else f.__module__
            return f"{home}.{f.__name__}" * (home != _NOTATION)
        if isinstance(value, Setting):
            return str(value)
        by_attribute = isinstance(value, ModuleType) or parts(value) and self.follows(type(value))
        plain = isinstance(value, sp.Symbol | ast.AST) or callable(value)
        return "" if by_attribute or plain or not known(value) else shown(value)


def _bound(f: FunctionType, args: list[Any], keywords: dict[str, Any]) -> dict[str, Any]:
    """Its parameters by name."""
    signature = inspect.signature(f)
    bound = signature.bind_partial(*args, **{k: v for k, v in keywords.items() if k != MORE})
    if MORE not in keywords:
        bound.apply_defaults()
    starred = {p.name for p in signature.parameters.values() if "*" in str(p) and MORE in keywords}
    return dict.fromkeys(signature.parameters, UNKNOWN) | {
        name: value for name, value in bound.arguments.items() if name not in starred
    }


class _Reader:
    """One definition, with one set of values. `value` gives what a node is known to come to."""

    def __init__(
        self,
        walk: _Walk,
        written: Written,
        module: dict[str, Any],
        outer: dict[str, Any],
        made: bool = False,  # the caller has the model that this returns
    ) -> None:
        self.walk, self.written, self.module, self.made = walk, written, module, made
        self.outer = {name: lifted(value) for name, value in outer.items()}
        self.local: dict[str, Any] = {}
        self.given: dict[str, str] = {}
        self.changing = _changing(written.node)

    def repeats(self, other: "_Reader") -> bool:
        pairs = zip(self.outer.values(), other.outer.values(), strict=True)
        return all(a is b or (isinstance(a, Setting | str | float) and a == b) for a, b in pairs)

    def read(self) -> None:
        node = self.written.node
        if isinstance(node, ast.Assign):
            self.value(node.value)
        else:
            self.lose(*_body(node))

    def lose(self, *nodes: ast.AST) -> None:
        for node in nodes:
            self.walk.lose(self.value(node))

    def value(self, node: ast.AST) -> Any:
        match node:
            case ast.Constant(value=value):
                return value
            case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int(size) | float(size))):
                return -size
            case ast.Name(id=name):
                return self.name(name)
            case ast.Attribute():
                return self.member(self.value(node.value), node)
            case ast.Call():
                return self.call(node)
            case ast.Tuple() | ast.List() if ast.Starred not in map(type, node.elts):
                return tuple(map(self.value, node.elts))
            case ast.Dict():
                keys = (key and self.value(key) for key in node.keys)
                return _merged(list(zip(keys, map(self.value, node.values), strict=True)))
            case ast.Subscript():
                return self.item(self.value(node.value), self.value(node.slice))
            case ast.Assign(targets=[target]) | ast.AnnAssign(target=target) if node.value:
                self.bind(target, self.value(node.value), not self.changing & _stored(target))
            case ast.AugAssign(target=target) | ast.NamedExpr(target=target):
                self.bind(target, self.value(node.value), lasting=False)
            case ast.For():
                for _ in self.loop(node):
                    self.lose(*node.body)
            case ast.ListComp() | ast.SetComp() | ast.GeneratorExp():
                self.comprehension(node.generators, node.elt)
            case ast.DictComp():
                self.comprehension(node.generators, node.key, node.value)
            case ast.Lambda():
                self.inner(node, [])
            case ast.FunctionDef():
                self.inner(node, [])
                self.local[node.name] = node
            case ast.Return(value=ast.expr() as result) if self.made:
                self.value(result)
            case _:
                self.lose(*ast.iter_child_nodes(node))
        return UNKNOWN

    def inner(self, node: ast.FunctionDef | ast.Lambda, args: list[Any]) -> None:
        """A function within this one, where it is defined or where it is called."""
        before, names = self.local, [a.arg for a in ast.walk(node.args) if type(a) is ast.arg]
        self.local = before | dict.fromkeys([getattr(node, "name", ""), *names], UNKNOWN)
        self.local |= zip(names, args, strict=False)
        self.lose(*_body(node))
        self.local = before

    def bind(self, target: ast.expr, value: Any, lasting: bool = True) -> None:
        if lasting and isinstance(target, ast.Name):
            self.local[target.id] = lifted(value)
        elif lasting and isinstance(target, ast.Tuple) and len(target.elts) == len(items(value)):
            for part, item in zip(target.elts, value, strict=False):
                self.bind(part, item)
        else:
            self.walk.lose(value)
            self.local |= dict.fromkeys(_stored(target), UNKNOWN)

    def loop(self, node: ast.For | ast.comprehension) -> Iterator[None]:
        """One turn for each of a few known items, and else one turn in all."""
        over = self.value(node.iter)
        few = isinstance(over, tuple | list) and 0 < len(over) <= _CHOICES
        for item in over if few else [over]:
            self.bind(node.target, item, lasting=few)
            yield

    def comprehension(self, loops: list[ast.comprehension], *results: ast.expr) -> None:
        before = dict(self.local)
        for _ in self.loop(loops[0]):
            self.lose(*loops[0].ifs)
            if loops[1:]:
                self.comprehension(loops[1:], *results)
            else:
                self.lose(*results)
        self.local = before

    def item(self, whole: Any, key: Any) -> Any:
        key = key.model if isinstance(key, Setting) else key
        if items(whole) and isinstance(key, str | int | Model):
            try:
                return lifted(whole[key])
            except LookupError:  # the code has added to it since
                pass
        self.walk.lose(whole)
        return UNKNOWN

    def name(self, name: str) -> Any:
        if name in self.local:
            return self.local[name]
        if name in self.outer:
            return self.note(name, self.outer[name])
        return self.constant(name, name, self.module) if name in self.module else UNKNOWN

    def constant(self, text: str, name: str, module: dict[str, Any]) -> Any:
        """A formula that is worked out as its module loads is a step of the calculation too."""
        value = module[name]
        formula = isinstance(value, sp.Basic | sp.MatrixBase) and not value.is_Atom
        if formula and (found := source.constant(name, module)):
            self.walk.enter(_Reader(self.walk, *found, {}))
            return value
        return self.note(text, lifted(value))

    def member(self, owner: Any, node: ast.Attribute) -> Any:
        walk, name, text = self.walk, node.attr, ast.unparse(node)
        if isinstance(owner, Setting):
            return self.of_model(owner, name)
        if isinstance(owner, ModuleType) and walk.follows(owner):
            return self.constant(text, name, vars(owner))
        if isinstance(owner, ModuleType | type):
            home = owner.__name__ if isinstance(owner, ModuleType) else owner.__module__
            return getattr(owner, name) if home.startswith("gause") else UNKNOWN
        if walk.follows(type(owner)):
            if isinstance(member := getattr(type(owner), name, None), property):
                return walk.call(member.fget, [owner], {})
            return self.note(text, lifted(getattr(owner, name)))
        walk.lose(owner)
        return UNKNOWN

    def of_model(self, setting: Setting, name: str) -> Any:
        if name in _ALGEBRA:
            self.walk.algebra.append(setting.model)
            return getattr(setting.model, name)
        if name == "params":
            self.walk.consulted += [] if self.made else [setting]
            return {n: UNKNOWN if n in setting.free else v for n, v in setting.model.params.items()}
        self.walk.analysed.append(setting)
        return UNKNOWN

    def methods(self, name: str) -> list[Any]:
        """Those of this name in the ledger's own classes, of which an unknown object may be one."""
        follows, near = self.walk.follows, list(self.module.values())
        near += [x for m in near if type(m) is ModuleType and follows(m) for x in vars(m).values()]
        kinds = (kind for kind in near if isinstance(kind, type) and follows(kind))
        return [vars(kind)[name] for kind in kinds if name in vars(kind)]

    def call(self, node: ast.Call) -> Any:
        if isinstance(node.func, ast.Attribute):
            owner, name = self.value(node.func.value), node.func.attr
            if name == "at" and isinstance(owner, Setting):
                return owner.at(self.arguments(node)[1])
            if name == "at" and owner is UNKNOWN:
                self.walk.changed |= self.arguments(node)[1].keys()
                return UNKNOWN
            self.walk.lose(self.methods(name) if owner is UNKNOWN else [])
            callee = self.member(owner, node.func)
        else:
            callee = self.value(node.func)
        args, keywords = self.arguments(node)
        if callee is partial and callable(args[0]):
            return partial(args[0], *args[1:], **keywords)
        if isinstance(callee, ast.FunctionDef) and not keywords:
            self.inner(callee, args)
            return UNKNOWN
        return self.walk.call(callee, args, keywords)

    def arguments(self, node: ast.Call) -> tuple[list[Any], dict[str, Any]]:
        starred = [i for i, arg in enumerate(node.args) if isinstance(arg, ast.Starred)]
        sure = min(starred, default=len(node.args))
        args = list(map(self.value, node.args[:sure]))
        self.lose(*node.args[sure:])
        keywords = _merged([(keyword.arg, self.value(keyword.value)) for keyword in node.keywords])
        return args, keywords | ({MORE: UNKNOWN} if starred else {})

    def note(self, text: str, value: Any) -> Any:
        """Say what a name stands for, unless the name says so itself."""
        words = self.walk.words(value)
        same = words.rpartition(".")[2] == text.rpartition(".")[2]
        if words and (words.startswith("gause.") or not same):
            self.given[text] = words
        return value


def _merged(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    """A dict, or some keywords. A key of None spreads its value, as ** does."""
    found: dict[Any, Any] = {}
    for key, value in pairs:
        if key is None and isinstance(value, dict):
            found |= value
        else:
            found |= {key: value} if key is not None and known(key) else {MORE: UNKNOWN}
    return found


def _body(node: ast.FunctionDef | ast.Lambda) -> Sequence[ast.AST]:
    return node.body if isinstance(node, ast.FunctionDef) else [node.body]


def _stored(target: ast.expr) -> set[str]:
    names = (node for node in ast.walk(target) if isinstance(node, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}


def _changing(function: ast.AST) -> set[str]:
    """The names that are assigned twice, so that a branch or a loop decides their value."""
    targets = [n.targets[0] for n in ast.walk(function) if isinstance(n, ast.Assign)]
    targets += [n.target for n in ast.walk(function) if isinstance(n, ast.AugAssign)]
    count = Counter(name for target in targets for name in _stored(target))
    return {name for name in count if count[name] > 1}
