"""The command line: parse arguments, print."""

import argparse
import sys
from collections.abc import Sequence
from typing import NoReturn

from gause._cli import figure, verify
from gause._errors import BlowUpError, UndecidedError
from gause._progress import SHOWN


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}. See `{self.prog} --help`.")


def main(argv: Sequence[str] | None = None) -> int:
    """0 on success, 1 if a check or a search fails, 2 for bad input."""
    parser = _Parser(prog="gause", description="Predator-prey models with variable mortality.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (verify, figure):
        command.register(commands)
    token = SHOWN.set(True)
    try:
        args = parser.parse_args(argv)
        return int(args.run(args))
    except (ValueError, OSError, UndecidedError, BlowUpError) as error:
        print(f"gause: {error}", file=sys.stderr)
        return 1 if isinstance(error, RuntimeError) else 2
    finally:
        SHOWN.reset(token)
