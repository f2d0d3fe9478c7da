"""A field as machine code. llvmlite makes it in milliseconds, and needs no compiler.

LLVM ends the process if it meets a function that it cannot find. So only the functions listed
here are allowed, and each is called by an address that was looked up beforehand.
"""

import ctypes
import struct
import sys
from functools import cache, reduce
from typing import Any

import llvmlite.binding as llvm
import sympy as sp

from gause._numerics.engines.interface import Field

_FUNCTIONS = {"exp", "expm1", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "fabs"}
_COMPARISONS = {"<": "olt", "<=": "ole", ">": "ogt", ">=": "oge", "==": "oeq", "!=": "une"}
_FOLDS = {sp.Add: "fadd double", sp.Mul: "fmul double", sp.And: "and i1", sp.Or: "or i1"}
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
        return self.write(f"getelementptr double, ptr %{array}, i32 {index}")

    def call(self, name: str, *args: str) -> str:
        function = f"inttoptr (i64 {_address(name)} to ptr)"
        return self.write(f"call double {function}({', '.join(f'double {a}' for a in args)})")

    def select(self, test: str, a: str, b: str) -> str:
        return self.write(f"select i1 {test}, double {a}, double {b}")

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
            result = _constant(float("nan"))
            for value, test in reversed(e.args):
                result = self.select(self(test), self(value), result)
            return result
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
    """void f(double *rate, double t, double *state, double *values), with its `address`."""
    emit = _Emitter()
    slots = [("state", 0), ("state", 1), *(("values", i) for i in range(len(field.arguments) - 2))]
    for name, slot in zip(field.arguments, slots, strict=True):
        emit.names[name] = emit.write(f"load double, ptr {emit.slot(*slot)}")
    for name, value in field.steps:
        emit.names[name] = emit(value)
    for i, result in enumerate(field.results):
        emit.lines.append(f"store double {emit(result)}, ptr {emit.slot('rate', i)}")
    head = "define void @rates(ptr %rate, double %t, ptr %state, ptr %values) {"
    try:
        module = llvm.parse_assembly("\n".join([head, *emit.lines, "ret void", "}"]))
        module.verify()
    except RuntimeError as error:
        raise CannotCompile(str(error)) from None

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    machine = llvm.Target.from_default_triple().create_target_machine(opt=1, jit=True)
    owner = llvm.create_mcjit_compiler(module, machine)
    owner.finalize_object()
    address = owner.get_function_address("rates")
    function: Any = _SIGNATURE(address)
    function.address, function.owner = address, owner  # the code lives as long as its owner
    return function
