"""Run the command that the arguments name, and turn any fault into one line and a status."""

import argparse
import os
import re
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from gause._cli.output import complain, described, spell_what_cannot_be_shown
from gause._errors import BlowUpError, UndecidedError

# Each is a module of this package, with `register` for its options and `run`.
COMMANDS = {
    "verify": "check the printed results of the sources, or those of your own draft",
    "figure": "redraw published figures",
    "analyse": "analyse the model in a file",
    "export": "print the model in a file as a file for XPPAUT",
}


def status(argv: Sequence[str]) -> int:
    spell_what_cannot_be_shown()
    try:
        result = _run(_arguments(argv))
        sys.stdout.flush()
        return result
    except BrokenPipeError:  # the reader, such as head, has all that it wants
        _drop_output()
        return 141
    except (ValueError, OSError, UndecidedError, BlowUpError) as error:
        if isinstance(error, OSError) and error.errno:  # the system's, not one of ours
            _drop_output()
            complain(f"Cannot use {error.filename or 'the output'}: {error.strerror}.")
        else:
            complain(str(error))
        return 1 if isinstance(error, RuntimeError) else 2
    except OverflowError:
        complain("A number overflowed; choose units in which the parameters are nearer to 1.")
        return 1
    except Exception as error:
        complain(f"A fault in gause: {described(error)}. Please report it, with the input.")
        return 1


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}. See `{self.prog} --help`.")


class _Version(argparse.Action):
    """argparse's own wants its text in advance, which --help should not wait for."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> NoReturn:
        from gause._cli.version import line

        print(line(), flush=True)
        parser.exit()


def _parser(argv: Sequence[str]) -> _Parser:
    """Only the command that is named gets its options, since its module is slow to import."""
    about = "Predator-prey models with variable mortality."
    parser = _Parser(prog="gause", description=about, allow_abbrev=False)
    parser.add_argument("--version", action=_Version, nargs=0, help="name the version and engine")
    commands = parser.add_subparsers(required=True)
    named = next((word for word in argv if word in COMMANDS), None)
    for name, purpose in COMMANDS.items():
        options = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if name == named:
            command = import_module(f"gause._cli.{name}")
            command.register(options)
            options.set_defaults(run=command.run)
    return parser


def _arguments(argv: Sequence[str]) -> argparse.Namespace:
    """Ids may stand on both sides of an option, which argparse alone would refuse."""
    parser = _parser(argv)
    args, rest = parser.parse_known_args(_protected(argv))
    if rest and (not hasattr(args, "ids") or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        args.ids = [*args.ids, *rest]
    return args


def _protected(argv: Sequence[str]) -> list[str]:
    """argparse takes the -1e-3 of --vary, --start or --find for an option, but for a space."""
    return [
        f" {word}"
        if {"--vary", "--start", "--find"} & {*argv[max(i - 3, 0) : i]}
        and re.match(r"-([\d.]|inf|nan)", word)
        else word
        for i, word in enumerate(argv)
    ]


def _run(args: argparse.Namespace) -> int:
    import numpy as np

    from gause._numerics.engines import advice, chosen
    from gause._progress import bars

    if os.environ.get("GAUSE_ENGINE"):
        chosen()  # refuse a choice that cannot be met now, and not once for every claim
    with bars(advice()), np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("default", UserWarning)
        warnings.showwarning = lambda message, *_, **__: complain(str(message))
        return int(args.run(args))


def _drop_output() -> None:
    """What cannot be written now would fail again, with a traceback, as Python exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
