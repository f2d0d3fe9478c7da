"""The right-hand side in logarithmic coordinates as machine code, for the solver to call.

llvmlite compiles it in milliseconds, once per family, and needs no compiler on the machine.
"""

import ctypes
from functools import lru_cache, reduce
from typing import Any

import llvmlite.binding as llvm
import sympy as sp
from llvmlite import ir

from gause._model.family import Family, x, y

_DOUBLE = ir.DoubleType()
_POINTER = _DOUBLE.as_pointer()
_SIGNATURE = ctypes.CFUNCTYPE(
    None, ctypes.c_void_p, ctypes.c_double, ctypes.c_void_p, ctypes.c_void_p
)


class _Emitter:
    """Writes SymPy expressions as instructions, each distinct subexpression once."""

    def __init__(self, function: ir.Function) -> None:
        self.module = function.module
        self.code = ir.IRBuilder(function.append_basic_block())
        self.known: dict[sp.Basic, Any] = {}

    def slot(self, array: Any, index: int) -> Any:
        return self.code.gep(array, [ir.IntType(32)(index)])

    def libm(self, name: str, *args: Any) -> Any:
        signature = ir.FunctionType(_DOUBLE, [_DOUBLE] * len(args))
        function = self.module.globals.get(name) or ir.Function(self.module, signature, name)
        return self.code.call(function, args)

    def pick(self, comparison: str, a: Any, b: Any) -> Any:
        return self.code.select(self.code.fcmp_ordered(comparison, a, b), a, b)

    def __call__(self, e: sp.Basic) -> Any:
        if e not in self.known:
            self.known[e] = self.emit(e)
        return self.known[e]

    def emit(self, e: sp.Basic) -> Any:
        code = self.code
        if isinstance(e, sp.Piecewise):
            result = _DOUBLE(float("nan"))
            for value, condition in reversed(e.args):
                result = code.select(self(condition), self(value), result)
            return result
        if e in (sp.true, sp.false):
            return ir.IntType(1)(int(bool(e)))
        if isinstance(e, sp.Expr) and e.is_number:
            return _DOUBLE(float(e))
        args = [self(arg) for arg in e.args]
        if e.is_Pow and e.exp.is_Integer:
            product = reduce(code.fmul, [args[0]] * abs(int(e.exp)))
            return product if e.exp > 0 else code.fdiv(_DOUBLE(1), product)
        if e.is_Relational:
            return code.fcmp_ordered(e.rel_op, *args)
        for kind, join in (
            (sp.Add, code.fadd),
            (sp.Mul, code.fmul),
            (sp.And, code.and_),
            (sp.Or, code.or_),
        ):
            if isinstance(e, kind):
                return reduce(join, args)
        if isinstance(e, sp.ITE):
            return code.select(*args)
        if isinstance(e, sp.Not):
            return code.not_(*args)
        return self.libm({"Pow": "pow", "Abs": "fabs"}.get(type(e).__name__, str(e.func)), *args)


@lru_cache(maxsize=256)
def compiled(family: Family) -> Any:
    """void f(double *rate, double t, double *state, double *args), with its `address`.

    The state is u = ln(x/x₀), v = ln(y/y₀) and the integral of the divergence F_u + G_v.
    The arguments are the direction of time, x₀, y₀ and the parameters.
    """
    module = ir.Module()
    signature = ir.FunctionType(ir.VoidType(), [_POINTER, _DOUBLE, _POINTER, _POINTER])
    function = ir.Function(module, signature, "rates")
    out, _, state, args = function.args
    emit = _Emitter(function)
    code = emit.code
    sense, x0, y0, *values = (code.load(emit.slot(args, i)) for i in range(3 + len(family.symbols)))
    emit.known.update(zip(family.symbols, values, strict=True))
    logs = [code.load(emit.slot(state, i)) for i in range(2)]
    # Keep both densities inside the range of a float. When both are minute, lift them together,
    # because a ratio-dependent response still feels x/y.
    lift = emit.pick(">", code.fsub(_DOUBLE(-120), emit.pick(">", *logs)), _DOUBLE(0))
    for density, unit, log in zip((x, y), (x0, y0), logs, strict=True):
        held = emit.pick(">", code.fadd(log, lift), _DOUBLE(-240))
        emit.known[density] = code.fmul(unit, emit.libm("exp", held))
    for i, rate in enumerate((family.F, family.G, family.slopes[0] + family.slopes[3])):
        # A trial step that overflows must come back as a large error, not as NaN.
        finite = emit.pick(">", emit.pick("<", emit(rate), _DOUBLE(1e120)), _DOUBLE(-1e120))
        code.store(code.fmul(sense, finite), emit.slot(out, i))
    code.ret_void()

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    machine = llvm.Target.from_default_triple().create_target_machine(opt=1)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(str(module)), machine)
    engine.finalize_object()
    address = engine.get_function_address("rates")
    callable_: Any = _SIGNATURE(address)
    callable_.address, callable_.engine = address, engine  # the engine owns the code
    return callable_
