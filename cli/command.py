"""Parses the call, runs the subcommand, and turns whatever stops it into a message and an exit status."""

import argparse
import os
import sys
from collections.abc import Sequence

from ..rules.errors import InputError
from . import check, detail, init, rules
from .arguments import CallError, Parser, Shown, language_in
from .console import Console, Exit, say

_COMMANDS = {"check": check, "detail": detail, "init": init, "rules": rules}
"""Each has `add_arguments(parser)`, `run(arguments, console)` and the texts `about-NAME` in the catalogue."""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, on `sys.argv` by default, and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    console = Console(language_in(words))
    try:
        with console:
            return int(_run(words, console))
    except Shown as shown:
        console.print(shown.text)
        return int(Exit.DONE)
    except CallError as error:
        console.complain(error.cause, before=error.usage)
    except InputError as error:
        console.complain(error.describe(console.lang))
    except KeyboardInterrupt:
        console.complain(say("interrupted"))
        return int(Exit.INTERRUPTED)
    except MemoryError:
        console.complain(say("out-of-memory"))
    except Exception as error:
        if os.environ.get("ESTRIBO_DEBUG"):
            raise
        console.complain(say("internal", cause=f"{type(error).__name__}: {error}"))
    return int(Exit.UNUSABLE)


def _run(words: list[str], console: Console) -> Exit:
    lang = console.lang
    parser = Parser(lang, prog="estribo", description=say("about")(lang), epilog=say("exit-statuses")(lang))
    parser.option("version", "--version", action=_Version, nargs=0)
    commands = parser.add_subparsers(
        title=say("commands")(lang), dest="command", metavar=say("meta-command")(lang), required=True, prog="estribo"
    )
    for name, module in _COMMANDS.items():
        about = say(f"about-{name}")(lang)
        module.add_arguments(commands.add_parser(name, lang=lang, help=about, description=about))
    if not words:
        raise CallError(say("no-command"), parser.format_help())
    arguments = parser.parse_args(words)
    return _COMMANDS[arguments.command].run(arguments, console)


class _Version(argparse.Action):
    def __call__(self, *_: object, **__: object) -> None:
        from importlib.metadata import version

        raise Shown(f"estribo {version('estribo')}")
