"""Model files. sample.toml is the format as first published: it must load for ever, unedited."""

import re
from pathlib import Path

import pytest

import gause
from gause._model.file import MAX_BYTES, load

SAMPLE = Path(__file__).with_name("sample.toml")
CLEAN = SAMPLE.read_text(encoding="utf-8")
GREEK = CLEAN.replace("alpha", "α").replace("1 - x", "1 − x")
WESTERN = CLEAN.replace("1 - x", "1 – x").replace('"m + alpha*y"', "“m + alpha×y”  # modèle")
EXPECTED = gause.models.bazykin(r=0.19, K=5, a=0.6, c=0.3, e=0.58, alpha=0.43, m=0.119)


@pytest.fixture
def loaded(tmp_path):
    def from_content(content):
        path = tmp_path / "model.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load(path)

    return from_content


def test_the_stored_sample():
    assert load(SAMPLE) == load(str(SAMPLE)) == EXPECTED


SAVED = {
    "UTF-8": GREEK,
    "UTF-8 with a mark": GREEK.encode("utf-8-sig"),
    **{
        f"{encoding}{', with a mark' * len(mark)}": (mark + GREEK).encode(encoding)
        for encoding in ("utf-16-le", "utf-16-be")
        for mark in ("", "\ufeff")
    },
    "UTF-32": GREEK.encode("utf-32"),
    "Windows-1252": WESTERN.encode("cp1252"),
    "a Windows-1252 line in UTF-8": GREEK.encode() + "# modèle".encode("cp1252"),
    "a comment in another code page": (CLEAN + "# 捕食者、被食者").encode("cp932"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "indented": CLEAN.replace("\n", "\n\t"),
    "no-break spaces": CLEAN.replace(" ", "\u00a0"),
    "smart quotes": re.sub('"(.*)"', r"“\1”", CLEAN),
    "single smart quotes": re.sub('"(.*)"', r"‘\1’", CLEAN),
    "guillemets": re.sub('"(.*)"', r"« \1 »", CLEAN),
    "Greek in the key alone": CLEAN.replace("alpha =", "α ="),
    "Greek in a quoted key": CLEAN.replace("alpha =", '"α" ='),
    "Greek as an escape": CLEAN.replace("alpha*", r"\u03b1*"),
    "italics from a PDF": CLEAN.replace("alpha", "𝛼").replace("g =", "𝑔 ="),
    "numbers in quotes": re.sub(r"= ([\d.]+)", r'= "\1"', CLEAN),
    "no leading zero": CLEAN.replace("= 0.", "= ."),
    "a pasted minus": CLEAN.replace("0.19", "19e−2"),
    "a power of ten": CLEAN.replace("0.43", "4.3 × 10⁻¹"),
    "a fraction": CLEAN.replace("0.6", "3/5"),
    "a long blank line": " " * 60_000 + "\n" + CLEAN,
    "a long gap in a number": CLEAN.replace("0.6", "3" + " " * 60_000 + "/5"),
    "a long gap before a comment": CLEAN.replace("0.43", "0.43" + " " * 60_000),
    "a row of dots in a comment": CLEAN + "# " + "." * 80,
    "dotted keys": re.sub(r"(?m)^([gpqd]) =", r"model.\1 =", CLEAN.replace("[model]", "")),
    "an expression on two lines": CLEAN.replace('"m + alpha*y"', '"""m\n  + alpha*y"""'),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_file_as_people_save_it_gives_the_same_model(loaded, content):
    assert loaded(content) == EXPECTED


def test_a_negative_value_and_epsilon(loaded):
    assert loaded(CLEAN.replace("0.119", "−0.1\nε = 0.5")) == EXPECTED.at(m=-0.1, eps=0.5)


def test_a_model_with_no_parameters_needs_no_params_table(loaded):
    model = loaded('[model]\ng = "x*(1 - x)"\np = "x"\nq = "x"\nd = 0.1')
    assert model == gause.Model("x*(1 - x)", "x", "x", "1/10")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.119", "0,119", "Line 15, 'm = 0,119': it has a comma, which may mark decimals or"),
        ("0.119", '"1,500"', "comma, which may mark decimals or thousands"),
        ("0.119", "0·119", "raised dot"),
        ("0.119", "nan", "m = 'nan': it is not a finite number"),
        ("0.119", "true", "not a finite number"),
        ("0.119", "0.1–0.3", "not a finite number"),
        ("0.119", "[0.1, 0.3]", "m = '[0.1, 0.3]'"),
        ("0.119", "", "the value is missing"),
        ("0.119", "0.119;", "remove the ;"),
        ("0.119", "0.1\nm = 0.2", "Line 16, 'm = 0.2': this is given twice"),
        ("0.119", "0.1\nα = 0.2", "alpha is given twice"),
        ("0.119", "0.1\nz = 1", "z is not in g, p, q or d"),
        ("0.119", "9" * 9000, "thousands of digits"),
        ("0.119", "0x" + "f" * 9000, "not a finite number"),
        ("0.119", "[" * 9000, "nest too deeply"),
        ("0.119", "1" + " " * 60_000 + "z", "not a finite number"),
        ("0.119", "1" + "\u0301\u0316" * 15_000, "not a finite number"),
        ("m = ", "m." * 30_000 + "m = ", "Line 15 has a name with 30 dots or more"),
        ("m = ", '"#".' * 15_000 + "m = ", "Line 15 has a name with 30 dots or more"),
        ("0.119", '"""0.1', "left open"),
        ("m = 0.119", "m: 0.119", "name = value"),
        ("m = 0.119", "", "d uses m, which has no value"),
        ("alpha =", "alhpa =", "Is alhpa, which nothing uses, a misspelling?"),
        ("alpha =", "? =", "save as UTF-8"),
        ("[params]", "[parameters]", "Did you mean params?"),
        ("[params]", "", "r does not belong in [model]"),
        ("[model]", "", "g is outside the two tables"),
        ("[model]", "```toml\n[model]", "code fence"),
        ('d = "m + alpha*y"', "", "[model] lacks d"),
        ('"m + alpha*y"', "m + alpha*y", "put the expression in quotes"),
        ('"m + alpha*y"', '"m + alpha*y', "one pair of quotes"),
        ('"m + alpha*y"', "[1]", "d is not an expression"),
        ('"m + alpha*y"', "nan", "not a finite number"),
        ("alpha*y", r"\alpha y", "not LaTeX"),
        ("alpha*y", r"\beta*y", "not LaTeX"),
        (CLEAN, "", "no [model] table"),
        ("# Bazykin", "#" * MAX_BYTES, f"larger than {MAX_BYTES:,} bytes"),
        ("# Bazykin", "PK\3\4\0\0", "not a text file"),
    ],
    ids=lambda text: text[:20],
)
def test_a_faulty_file_gets_one_line_with_its_name_and_the_cause(loaded, old, new, message):
    with pytest.raises(ValueError, match=r"model\.toml: .*" + re.escape(message)) as caught:
        loaded(CLEAN.replace(old, new))
    assert "\n" not in str(caught.value)


def test_a_missing_file(tmp_path):
    with pytest.raises(FileNotFoundError, match="Cannot read .*absent.toml"):
        load(tmp_path / "absent.toml")


def two_equations(first, second, more=""):
    return f"[model]\n{first}\n{second}\n{more}\n[params]\nm = 0.5"


@pytest.mark.parametrize(
    "key", ["dN/dt", '"dN/dt"', "'dN/dt'", "dN / dt", "N'", '"N\'"', "N′", "N’", '"N′"']
)
def test_a_key_may_be_the_left_side_of_its_equation(loaded, key):
    text = two_equations(f'{key} = "N - N*P"', f'{key.replace("N", "P")} = "N*P - m*P"')
    assert loaded(text) == gause.Model.from_equations("N - N*P", "N*P - m*P", {"m": 0.5}, "N P")


@pytest.mark.parametrize(
    ("prey", "predator", "names", "more"),
    [
        ("dx/dt", "dy/dt", "xy", ""),
        ("dx", "y'", "xy", ""),
        ("dN/dt", "dP/dt", "NP", 'variables = ["N", "P"]'),
        ("dx/dt", "dy/dt", "NP", 'variables = ["N", "P"]'),
        ("dy/dt", "dx/dt", "yx", 'variables = ["y", "x"]'),
    ],
)
def test_such_keys_may_come_in_either_order(loaded, prey, predator, names, more):
    u, v = names
    model = loaded(
        two_equations(f'{predator} = "{u}*{v} - m*{v}"', f'{prey} = "{u}*(1 - {v})"', more)
    )
    assert model.variables == (u, v)
    assert model.rhs(2, 3).tolist() == pytest.approx([-4, 4.5])


def test_a_predator_that_comes_first_gets_advice_that_suits_such_keys(loaded):
    with pytest.warns(UserWarning, match="give variables under"):
        loaded(two_equations('dP/dt = "N*P - m*P"', 'dN/dt = "N - N*P"'))


@pytest.mark.parametrize(
    ("first", "more", "message"),
    [
        ("dN/dt = N - N*P", "", 'in quotes, as in dN/dt = "..."'),
        ("N' = N - N*P", "", 'in quotes, as in N\' = "..."'),
        ('N\'(t) = "N"', "", "write the left side of an equation as dx/dt"),
        ("", "", "has dP/dt; give one equation for each of two variables"),
        ('"P\'" = "N"', "", "one equation for each of two variables"),
        ('dN/dt = "N"', 'dZ/dt = "1"', "one equation for each of two variables"),
        ('dN/dt = "N"', 'variables = ["u", "v"]', "other names in variables"),
        ('dN/dt = "N"', "dZ = 1", "If it is the rate of Z, write dZ/dt"),
        ("N' = {" + "a." * 30_000 + "a = 1}", "", "30 dots or more"),
    ],
    ids=lambda text: text[:20],
)
def test_advice_on_such_keys(loaded, first, more, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        loaded(two_equations(first, 'dP/dt = "N*P - m*P"', more))
