"""Reads the TOML files that users write (project and rule files) and points at their mistakes by line."""

import codecs
import difflib
import re
import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .errors import InputError
from .text import Catalogue, Text

say = Catalogue(__file__, "tomlfile.toml")

KeyPath = Sequence[str | int]

_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_DECIMAL_COMMA = re.compile(r"=\s*(-?\d+),(\d+)\s*(#.*)?$")
_HEADER = re.compile(r"\s*(\[\[?)([^\]]+)\]")
_KEY = re.compile(r"\s*([^=#\[]+?)\s*=")


def decode(data: bytes) -> str:
    """Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if len(data) > 3 and (data[0] == 0 == data[2]) != (data[1] == 0 == data[3]):
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:  # byte by byte, since a file that two programs edited may be partly UTF-8
        return data.decode("utf-8-sig", "surrogateescape").translate(_WINDOWS_1252)


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(path, say("no-file")) from None
    except OSError as error:
        raise InputError(path, say("unreadable", cause=error.strerror)) from None


@dataclass(frozen=True)
class TomlFile:
    """A parsed file that can say on which line a key stands."""

    path: Path
    text: str
    data: dict[str, Any]

    @staticmethod
    def read(path: Path) -> "TomlFile":
        text = re.sub(r"\r\n?", "\n", decode(read_bytes(path)))
        try:
            return TomlFile(path, text, tomllib.loads(text))
        except RecursionError:
            raise InputError(path, say("too-deep")) from None
        except tomllib.TOMLDecodeError as error:
            found = re.search(r"line (\d+)", str(error))
            line = int(found[1]) if found else text.count("\n") + 1
            if comma := _DECIMAL_COMMA.search(text.split("\n")[line - 1]):
                raise InputError(path, say("decimal-comma", whole=comma[1], part=comma[2]), line) from None
            raise InputError(path, say("syntax", cause=error), line) from None

    def error(self, keys: KeyPath, cause: Text) -> InputError:
        """An error at a key, such as `("materials", "fck_MPa")` or `("override", 2, "kind")`."""
        dotted = ".".join(key for key in keys if isinstance(key, str))
        return InputError(self.path, say("at-key", key=dotted, cause=cause), self._line(keys))

    def refuse_unknown(self, keys: KeyPath, table: Iterable[str], known: Iterable[str]) -> None:
        """Raise at the first key of `table` that is not `known`, suggesting the nearest one."""
        names = list(known)
        for key in table:
            if key not in names:
                raise self.error([*keys, key], say("unknown-key", hint=suggest(key, names)))

    def _line(self, keys: KeyPath) -> int | None:
        """The line that spells out most of the key path."""
        best, best_line = 0, None
        table: list[str | int] = []
        repeats: dict[str, int] = {}
        for line_number, line in enumerate(self.text.split("\n"), 1):
            if header := _HEADER.match(line):
                table = [*_split(header[2])]
                if header[1] == "[[":
                    repeats[header[2]] = repeats.get(header[2], -1) + 1
                    table.append(repeats[header[2]])
                here = table
            elif key := _KEY.match(line):
                here = [*table, *_split(key[1])]
            else:
                continue
            shared = min(len(here), len(keys))
            if shared > best and here[:shared] == list(keys[:shared]):
                best, best_line = shared, line_number
        return best_line


def suggest(word: str, names: Sequence[str]) -> Text:
    """Words that propose the nearest of `names`, or list them when none is near."""
    lowered = {name.lower(): name for name in names}
    near = difflib.get_close_matches(word.lower(), lowered, n=1, cutoff=0.55)
    return say("did-you-mean", name=lowered[near[0]]) if near else say("one-of", names=", ".join(names))


def _split(dotted: str) -> list[str]:
    return [quoted or bare for quoted, bare in re.findall(r"""["']([^"']*)["']|([^.\s]+)""", dotted)]
