"""Reading .ode files. tests/cli/test_xppaut.py holds the same readings against XPPAUT itself."""

import re
import time

import pytest
from xppaut import FORMULAS, POINT

import gause
from gause._model.file import contents

CLEAN = """\
# Rosenzweig and MacArthur's model
par r=1, K=3, a=1
par c=0.5, m=0.4
f(u)=a*u/(c+u)
eaten=f(N)*P
N'=r*N*(1-N/K)-eaten
P'=eaten-m*P
init N=2, P=0.5
@ total=30
done
"""
EXPECTED = gause.Model.from_equations(
    "r*N*(1 - N/K) - a*N*P/(c + N)",
    "a*N*P/(c + N) - m*P",
    {"r": 1, "K": 3, "a": 1, "c": 0.5, "m": 0.4},
    ("N", "P"),
)


@pytest.fixture
def opened(tmp_path):
    def from_content(content, name="model.ode"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return contents(path)

    return from_content


def before_done(lines):
    return CLEAN.replace("done", f"{lines}\ndone")


WRITTEN = {
    "clean": CLEAN,
    "dN/dt": CLEAN.replace("N'=", "dN/dt = ").replace("P'", "DP/DT"),
    "other cases": CLEAN.replace("r*N*(1-N/K)-eaten", "R*n*(1-n/k)-EATEN").replace("par", "PAR"),
    "short keywords": CLEAN.replace("par", "p").replace("init", "i").replace("done", "d"),
    "long keywords": CLEAN.replace("par r", "parameters r").replace("par c", "number c"),
    "spaces for commas": CLEAN.replace(",", ""),
    "spaces round =": CLEAN.replace("=", " = "),
    "N(0)": CLEAN.replace("init N=2, P=0.5", "init N=7\nn(0)=2\nP(0) = .5"),
    "continued": CLEAN.replace("-eaten", "\\\n  -eaten").replace("K=3,", "K=3,\\ \n"),
    "comments": '" {r=2} A note\n% another\n' + re.sub("(?m)^(par.*|N'.*)", r"\1 # why", CLEAN),
    "after done": CLEAN + "z'=1\nAnything at all",
    "no done": CLEAN.replace("done\n", ""),
    "aux": before_done("par scale=2\naux N.total=scale*delay(N,1)+ran(t)\nonly N"),
    "unused": before_done("par eps=-1\nlater=mod(t,2)\ng(u)=erf(u)"),
    "sets and options": before_done("set low {r=2}\nbdry N-N'\n@ meth=gear, bound=9, tor_per=1"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "pasted": CLEAN.replace("N'", "N’").replace("P'", "P′").replace("-", "−").replace("*", "×"),
}


@pytest.mark.parametrize("content", WRITTEN.values(), ids=WRITTEN)
def test_each_way_to_write_it_gives_the_same_model_and_run(opened, content):
    assert opened(content) == (EXPECTED, ((2, 0.5), 30))


@pytest.mark.parametrize("name", ["MODEL.ODE", "model.ode.txt"])
def test_load_goes_by_the_name(opened, tmp_path, name):
    opened(CLEAN, name)
    assert gause.load(tmp_path / name) == EXPECTED
    with pytest.raises(ValueError, match="end its name with .ode"):
        opened(CLEAN, "model.txt")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("formula", "value"), FORMULAS.items())
def test_a_formula_has_xppauts_value(opened, formula, value):
    model, run = opened(f"{POINT}\nx'={formula}\ny'=0")
    assert model.rhs(*run.start)[0] == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize(("formula", "value"), {"x^-1*y": 1.5, "y*-x": -6, "+(x>-1)": 1}.items())
def test_a_sign_that_xppaut_refuses_has_its_one_reading(opened, formula, value):
    assert opened(f"x'={formula}\ny'=0").model.rhs(2, 3)[0] == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize("name", ["eps", "e", "E", "x", "y", "lambda", "gamma", "p", "and", "I"])
def test_any_name_is_an_ordinary_parameter(opened, name):
    model = opened(f"par {name}=0.5\nu'={name}*u-u*v\nv'={name}*u*v-v").model
    assert model.rhs(2, 3).tolist() == pytest.approx([1 - 6, 3 - 3])


@pytest.mark.parametrize(("dx", "dy", "values"), [("x/eps", "y", [4, 3]), ("x", "eps*y", [2, 1.5])])
def test_a_time_scale_is_applied_once(opened, dx, dy, values):
    model = opened(f"par eps=0.5\nx'={dx}\ny'={dy}").model
    assert model.rhs(2, 3).tolist() == pytest.approx(values)


def test_a_derived_parameter_follows_its_sources(opened):
    model = opened("x'=b*x\ny'=-y\n!b=2*a\npar a=1").model
    assert model.at(a=4).rhs(1, 1)[0] == pytest.approx(8)


def test_x_stays_x_when_y_comes_first(opened):
    model, run = opened("y'=x*y-y\nx'=x-x*y\ninit y=5\n@ dt=-0.1")
    assert (model.variables, run) == (("x", "y"), ((0, 5), -20))
    assert model.rhs(2, 3).tolist() == pytest.approx([-4, 3])


def test_a_predator_that_comes_first_gets_a_remark_that_suits_the_file(opened):
    with pytest.warns(UserWarning, match="If P is the predator, put its equation second.$"):
        assert opened("P'=N*P-P\nN'=N-N*P").model.variables == ("P", "N")


@pytest.mark.filterwarnings("error")
def test_a_start_on_an_axis_that_has_a_case_of_its_own_gets_a_remark(opened):
    with pytest.warns(UserWarning, match="y starts at 0, where a formula changes its case"):
        opened("x'=-x\ny'=if(y>0)then(1)else(0)\ninit x=1")
    opened("x'=-x\ny'=if(y>0)then(1)else(0)\ninit y=1")
    opened("x'=-x\ny'=heav(y)-heav(x-1)*y")


@pytest.mark.filterwarnings("error")
def test_named_equations_are_never_taken_for_each_others(opened):
    assert opened("u'=-v-u*v\nv'=-u").model.rhs(2, 3).tolist() == pytest.approx([-9, -2])


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("done", "Z'=1", 10, "a third equation, for Z"),
        ("P'=eaten-m*P", "par P=1", 6, "the only differential equation"),
        ("-m*P", "-m*delay(P,1)", 7, "delay is a delay"),
        ("a*u/", "ran(a)*u/", 4, "ran is noise"),
        ("a*u/", "a*sin(T)*u/", 4, "the time t"),
        ("done", "wiener w", 10, "wiener is noise"),
        ("done", "markov z 2", 10, "markov is noise"),
        ("done", "table h h.tab", 10, "given by a table"),
        ("done", "global 1 N-1 {N=0}", 10, "resets variables"),
        ("done", "0=z-N", 10, "algebraic equation"),
        ("done", "z(t)=int{exp(-t)#N}", 10, "Volterra"),
        ("done", "#include other.ode", 10, "reads another file"),
        ("done", "export {N} {P}", 10, "compiled code"),
        ("P'", "P(t+1)", 7, "a map"),
        ("P'", "P[1..2]'", 7, "an array"),
        ("total=30", "total=30, METHOD=Disc", 9, "a map"),
        ("total=30", "meth=ymp", 9, "symplectic"),
        ("total=30", "fold=N", 9, "on a circle"),
        ("N=2", "N=-2", 8, "N starts at -2"),
        ("N=2", "Z=2", 8, "z has no differential equation"),
        ("-m*P", "-erf(P)", 7, "does not have the function erf"),
        # XPPAUT runs these, but not as they look.
        ("m=0.4", "m=2/5", 3, "works out no formula"),
        ("m=0.4", "m=0,4", 3, "decimals with a point"),
        ("m=0.4", "m= 0.4", 3, "would set m to 0"),
        ("done", "N(0)=K", 10, "works out no formula"),
        ("done", "N(0)=1 # prey", 10, "would start N at 0"),
        ("N=2, ", "N=2\t", 8, "follows a tab"),
        ("'s model", "'s \\alpha", 1, "joins the next line"),
        ("-m*P", "-if(N>K/2)then(m)else(0)", 7, "brackets round each side of >"),
        ("-m*P", "-(-N<K)", 7, "brackets round each side of <"),
        ("-m*P", "-(N&P+1)", 7, "brackets round each side of &"),
        ("-m*P", "-m*not(N>1)", 7, "write (not(...))"),
        ("f(N)*P", "z*P\nz=f(N)", 5, "uses z before line 6"),
        ("eaten=", "!eaten=", 5, "N, which is no parameter"),
        ("done", "Dampened", 10, "start a comment with #"),
        # Slips
        ("c=0.5", "k=0.5", 3, "k is already defined in line 2, since XPPAUT takes it for K"),
        ("c=0.5", "T=0.5", 3, "T is the time"),
        ("-m*P", "-mP", 7, "mP is not defined"),
        ("-m*P", "-2P", 7, "a sign is missing before P"),
        ("-m*P", "-m(P)", 7, "write m*(...)"),
        ("-m*P", "-e^P", 7, "write exp(x)"),
        ("-m*P", "-(m*P", 7, "brackets do not pair up"),
        ("-m*P", "-", 7, "ends too soon"),
        ("-m*P", "-if(P>1)then(m)", 7, "then(value)else(value)"),
        ("f(N)", "f(N,P)", 5, "give f 1 argument"),
        ("a*u/", "f(u)/", 4, "by way of itself"),
        ("-m*P", "-P/0", 7, "divides by zero"),
        ("-m*P", "-__import__('os')", 7, "not a known function"),
    ],
)
def test_a_refusal_has_the_line_and_the_cause(opened, old, new, line, cause):
    with pytest.raises(ValueError, match=rf"model\.ode: Line {line}, .*: .*{re.escape(cause)}"):
        opened(CLEAN.replace(old, new))


def tower(step, levels=28):
    lines = (f"f{i + 1}(u)={step.replace('F', f'f{i}')}" for i in range(levels))
    return "\n".join(("f0(u)=u+1", "one(u,v)=1", *lines, f"x'=f{levels}(x)", "y'=0"))


HOSTILE = {
    "doubling": (tower("F(u)*F(u)"), "2,000 characters"),
    "squaring": (tower("F(F(u))"), "2,000 characters"),
    "work that is thrown away": (tower("one(F(u),F(u))"), "50,000 numbers"),
    "a long chain": (tower("F(u)", 2000), "more than 30 deep"),
    "deep brackets in a chain": (tower("(" * 25 + "F(u)" + ")" * 25), "nest too deeply"),
    "deep brackets": (f"y'=0\nx'={'(' * 9000}x{')' * 9000}", "more than 30 deep"),
    "signed powers": (f"y'=0\nx'=x{'^-x' * 9000}", "nest too deeply"),
    "a tower of powers": ("y'=0\nx'=9^(9^(9^9))", "exponent"),
    "spaces": (f"par a{' ' * 60_000}=b", "no formula"),
    "tabs": (f"init x=1,{chr(9) * 60_000},", "no differential equation"),
    "one long word": (f"@ {'a' * 60_000}", "no differential equation"),
}


@pytest.mark.parametrize(("content", "cause"), HOSTILE.values(), ids=HOSTILE)
def test_a_hostile_size_is_refused_quickly(opened, content, cause):
    began = time.process_time()
    with pytest.raises(ValueError, match=cause):
        opened(content)
    assert time.process_time() - began < 3  # ten times the slowest
