"""argparse in the user's language, and the options that several subcommands share."""

import argparse
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from ..rules.text import LANGUAGES, Lang, Text
from .console import Console, say

PROJECT_FILE = "estribo.toml"

_COMPLAINTS = {
    "call-missing": r"the following arguments are required: (?P<what>.*)",
    "call-unknown": r"unrecognized arguments: (?P<what>.*)",
    "call-choice": r"argument (?P<what>\S+): invalid choice: (?P<value>.*) \(choose from (?P<choices>.*)\)",
    "call-value": r"argument (?P<what>\S+): expected one argument",
}


class CallError(Exception):
    """The command line makes no sense."""

    def __init__(self, cause: Text | str, usage: str) -> None:
        super().__init__(cause, usage)
        self.cause, self.usage = cause, usage


class Shown(Exception):
    """The call only asks for a text, such as the help."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.text = text


class Parser(argparse.ArgumentParser):
    """Raises where argparse would print and exit."""

    def __init__(self, lang: Lang, **settings: Any) -> None:
        super().__init__(add_help=False, allow_abbrev=False, **settings)
        self.lang: Lang = lang
        self._files = self.add_argument_group(say("arguments")(lang))
        self._options = self.add_argument_group(say("options")(lang))
        self.option("help", "-h", "--help", action="help")
        self.option("lang", "--lang", choices=LANGUAGES, default=argparse.SUPPRESS)

    def option(self, key: str, *flags: str, meta: str | None = None, **settings: Any) -> None:
        """An argument whose help is `help-KEY` in the catalogue, and whose value is called `meta-META`."""
        if meta:
            settings["metavar"] = say(f"meta-{meta}")(self.lang)
        group = self._options if flags[0].startswith("-") else self._files
        group.add_argument(*flags, help=say(f"help-{key}")(self.lang), **settings)

    def output_option(self) -> None:
        self.option("output", "-o", "--output", meta="folder", type=Path, required=True)

    def project_option(self, key: str = "project") -> None:
        self.option(key, "--project", meta="file", type=Path)

    def rules_option(self) -> None:
        self.option("rules", "--rules", meta="pack", action="append")

    def format_usage(self) -> str:
        return self._translated(super().format_usage())

    def format_help(self) -> str:
        return self._translated(super().format_help())

    def print_help(self, file: object = None) -> NoReturn:
        raise Shown(self.format_help().rstrip())

    def error(self, message: str) -> NoReturn:
        for key, pattern in _COMPLAINTS.items():
            if found := re.fullmatch(pattern, message):
                raise CallError(say(key, **found.groupdict()), self.format_usage())
        raise CallError(message, self.format_usage())

    def _translated(self, text: str) -> str:
        return text.replace("usage: ", say("usage")(self.lang).rjust(len("usage: ")), 1)


def language_in(words: Sequence[str]) -> Lang:
    """The language that a call asks for, found before it is parsed so that its mistakes are told in it too."""
    lang: Lang = "pt"
    for word, following in zip(words, [*words[1:], ""], strict=False):
        for known in LANGUAGES:
            if word == f"--lang={known}" or (word, following) == ("--lang", known):
                lang = known
    return lang


def project_for(given: Path | None, models: Sequence[Path], console: Console) -> Path | None:
    """The project file that was named. One that lies beside a model is only pointed out: it may be another
    building's, and its fck would then pass this one."""
    for beside in () if given else (model.parent / PROJECT_FILE for model in models):
        if os.path.isfile(beside):  # noqa: PTH113  (Path.is_file raises in a folder that cannot be read)
            console.print(say("unused-project", file=beside))
            break
    return given
