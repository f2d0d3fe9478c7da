"""The command line: parse arguments, print."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import numpy as np

from gause._cli import analyse, figure, verify
from gause._cli.output import complain, described, spell_what_cannot_be_shown
from gause._errors import BlowUpError, UndecidedError
from gause._progress import SHOWN


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}. See `{self.prog} --help`.")


def _parser() -> _Parser:
    about = "Predator-prey models with variable mortality."
    parser = _Parser(prog="gause", description=about, allow_abbrev=False)
    commands = parser.add_subparsers(required=True)
    for name, command in {"verify": verify, "figure": figure, "analyse": analyse}.items():
        options = commands.add_parser(
            name, help=command.HELP, description=command.HELP, allow_abbrev=False
        )
        command.register(options)
        options.set_defaults(run=command.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """0 on success, 1 if a check or a search fails, 2 for bad input."""
    spell_what_cannot_be_shown()
    token = SHOWN.set(True)
    try:
        args = _parser().parse_args(analyse.protected(sys.argv[1:] if argv is None else argv))
        with np.errstate(all="ignore"):
            status = int(args.run(args))
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        complain("Interrupted.")
        return 130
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
    finally:
        SHOWN.reset(token)


def _drop_output() -> None:
    """What cannot be written now would fail again, with a traceback, as Python exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
