"""A field as machine code. llvmlite makes it in milliseconds, and needs no compiler.

LLVM ends the process if it meets a function that it cannot find. So only the functions listed
here are allowed, and each is called by an address that was looked up beforehand. Pointers have
types, which LLVM 14 and 15 need and later ones ignore.
"""

import ctypes
import math
import struct
import sys
from collections.abc import Sequence
from functools import cache, reduce
from typing import Any

import llvmlite.binding as llvm
import sympy as sp

from gause._numerics.engines.interface import Field

_FUNCTIONS = {"exp", "expm1", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "fabs"}
_COMPARISONS = {"<": "olt", "<=": "ole", ">": "ogt", ">=": "oge", "==": "oeq", "!=": "une"}
_FOLDS = {sp.Add: "fadd double", sp.Mul: "fmul double", sp.And: "and i1", sp.Or: "or i1"}
_ARGUMENTS = "double* %rate, double %t, double* %state, double* %values"
_POINTER = ctypes.c_void_p
_SIGNATURE = ctypes.CFUNCTYPE(None, _POINTER, ctypes.c_double, _POINTER, _POINTER)


class CannotCompile(Exception):
    """The field has something that is not on the list."""


@cache
def _address(name: str) -> int:
    """Where the C library keeps a function. Python's own math module has already loaded it."""
    library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
    if not hasattr(library, name):
        raise CannotCompile(name)
    return ctypes.cast(getattr(library, name), _POINTER).value or 0


def _constant(value: float) -> str:
    return f"0x{struct.pack('>d', value).hex()}"


class _Emitter:
    """Writes expressions as instructions, and each distinct part of one only once."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.names: dict[sp.Basic, str] = {}
        self._written: dict[str, str] = {}

    def write(self, instruction: str) -> str:
        if instruction not in self._written:
            self._written[instruction] = f"%r{len(self.lines)}"
            self.lines.append(f"{self._written[instruction]} = {instruction}")
        return self._written[instruction]

    def slot(self, array: str, index: int) -> str:
        return self.write(f"getelementptr double, double* %{array}, i32 {index}")

    def call(self, name: str, *args: str) -> str:
        kinds = ", ".join("double" for _ in args)
        function = f"inttoptr (i64 {_address(name)} to double ({kinds})*)"
        return self.write(f"call double {function}({', '.join(f'double {a}' for a in args)})")

    def select(self, test: str, a: str, b: str) -> str:
        return self.write(f"select i1 {test}, double {a}, double {b}")

    def cases(self, cases: Sequence[tuple[sp.Expr, sp.Basic]]) -> str:
        """Only the one that applies is worked out."""
        if not cases or cases[0][1] is sp.true:
            return self(cases[0][0]) if cases else _constant(math.nan)
        test, name = self(cases[0][1]), f"c{len(self.lines)}"
        self.lines.append(f"br i1 {test}, label %{name}.yes, label %{name}.no")
        before, results = self._written, []
        for way, rest in (("yes", [(cases[0][0], sp.true)]), ("no", cases[1:])):
            self._written = dict(before)
            self.lines.append(f"{name}.{way}:")
            results.append(f"[{self.cases(rest)}, %{name}.{way}.end]")
            self.lines += [f"br label %{name}.{way}.end", f"{name}.{way}.end:", f"br label %{name}"]
        self._written = before
        self.lines.append(f"{name}:")
        return self.write(f"phi double {', '.join(results)}")

    def fold(self, operation: str, args: list[str]) -> str:
        return reduce(lambda a, b: self.write(f"{operation} {a}, {b}"), args)

    def __call__(self, e: sp.Basic) -> str:
        if e.is_Symbol:
            return self.names[e]
        if e is sp.true or e is sp.false:
            return str(e).lower()
        if e.is_Atom:
            if not e.is_extended_real:
                raise CannotCompile(e)
            return _constant(float(e))
        if isinstance(e, sp.Piecewise):
            return self.cases(e.args)
        args, name = [self(arg) for arg in e.args], type(e).__name__
        if e.func in _FOLDS:
            return self.fold(_FOLDS[e.func], args)
        if e.is_Pow and e.exp.is_Integer:
            product = self.fold("fmul double", args[:1] * abs(int(e.exp)))
            return product if e.exp > 0 else self.write(f"fdiv double 1.0, {product}")
        if e.is_Pow or name in _FUNCTIONS or name == "Abs":
            return self.call({"Pow": "pow", "Abs": "fabs"}.get(name, name), *args)
        if e.is_Relational:
            return self.fold(f"fcmp {_COMPARISONS[e.rel_op]} double", args)
        if name in ("larger", "smaller"):
            test = self.fold(f"fcmp {'ogt' if name == 'larger' else 'olt'} double", args)
            return self.select(test, *args)
        if isinstance(e, sp.ITE):
            return self.write("select i1 {}, i1 {}, i1 {}".format(*args))
        if isinstance(e, sp.Not):
            return self.write(f"xor i1 {args[0]}, true")
        raise CannotCompile(name)


def machine_code(field: Field) -> Any:
    """void f(double *rate, double t, double *state, double *values), with its `address`.

    At the address `anchored` is the same with a fourth rate, ln((1 + |u|)(1 + |v|)).
    """
    emit = _Emitter()
    slots = [("state", 0), ("state", 1), *(("values", i) for i in range(len(field.arguments) - 2))]
    for name, slot in zip(field.arguments, slots, strict=True):
        emit.names[name] = emit.write(f"load double, double* {emit.slot(*slot)}")
    for name, value in field.steps:
        emit.names[name] = emit(value)
    for i, result in enumerate(field.results):
        emit.lines.append(f"store double {emit(result)}, double* {emit.slot('rate', i)}")
    try:
        module = llvm.parse_assembly(_defined("rates", emit) + _anchored())
        module.verify()
    except RuntimeError as error:
        raise CannotCompile(str(error)) from None

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    machine = llvm.Target.from_default_triple().create_target_machine(opt=0, jit=True)
    owner = llvm.create_mcjit_compiler(module, machine)
    owner.finalize_object()
    address = owner.get_function_address("rates")
    function: Any = _SIGNATURE(address)
    function.address, function.anchored = address, owner.get_function_address("anchored")
    function.owner = owner  # the code lives as long as that
    return function


def _defined(name: str, emit: _Emitter) -> str:
    return "\n".join([f"define void @{name}({_ARGUMENTS}) {{", *emit.lines, "ret void", "}", ""])


@cache
def _anchored() -> str:
    emit, logs = _Emitter(), []
    emit.lines.append(f"call void @rates({_ARGUMENTS})")
    for i in (0, 1):
        size = emit.call("fabs", emit.write(f"load double, double* {emit.slot('state', i)}"))
        logs.append(emit.call("log", emit.fold("fadd double", ["1.0", size])))
    total = emit.fold("fadd double", logs)
    emit.lines.append(f"store double {total}, double* {emit.slot('rate', 3)}")
    return _defined("anchored", emit)
