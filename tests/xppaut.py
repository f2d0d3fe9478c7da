"""Debian's XPPAUT as a second opinion, on files that a test writes or that the package has."""

import math
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pytest

needed = pytest.mark.skipif(not shutil.which("xppaut"), reason="xppaut is not installed")
EXAMPLES = sorted(Path("/usr/share/doc/xppaut").rglob("*.ode"))


def rows(text, options=""):
    """t and the variables, to the 8 digits that XPPAUT prints. The options override the file's."""
    if options:
        text = re.split(r"(?im)^d(?:one)?\s*$", text)[0] + f"\n@ {options}\ndone\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.ode").write_text(text, encoding="utf-8")
        done = subprocess.run(
            ["xppaut", "model.ode", "-silent"],
            cwd=folder,
            env=os.environ | {"HOME": folder},  # away from a user's .xpprc
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=60,
        )
        output = Path(folder, "output.dat")
        assert output.exists(), done.stdout.decode(errors="replace")[-500:]
        return np.loadtxt(output, ndmin=2)


# Formulas with their values at this point, worked out by hand.
POINT = "init x=2, y=3\npar a=0.5, e=4, off=0\nf(y)=g(y)\ng(u)=u*y"
FORMULAS = {
    "-x^2": -4,
    "x^y**2": 64,
    "y-(x-a)-y/x/(a*x)": 0,
    "e^x+e^(-x)": 16.0625,
    "log(x)+LN(y)+log10(50*x)": math.log(6) + 2,
    "heav(off)+2*heav(x-y)+4*heav(y-x)": 5,
    "sign(off)+2*sign(x-y)+4*sign(y)": 2,
    "if(x<y)then(a)else(y)^2+1": 1.25,
    "IF(x>y)THEN(1)ELSE(if(off)then(2)else(if(-a)then(3)else(4)))": 3,
    "(x<y|x>y&off)+2*((x<y|x>y)&off)": 1,
    "(off==0)+2*(a==0)+4*(x^2>=y)": 5,
    "not(x<y&a)+2*(not(x>y|off))": 2,
    "max(x,min(y,1))*abs(x-y)": 2,
    "f(x)": 6,
    "sqrt(e)*cos(pi*x)+007e-1": 2.7,
}
