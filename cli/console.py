"""The terminal: text that any console can show, and progress bars."""

import os
import re
import sys
import unicodedata
from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import Any, TextIO

from ..rules.text import Catalogue, Lang, Text

say = Catalogue(__file__)

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_PLAIN = {"≥": ">=", "≤": "<=", "×": "x", "–": "-", "·": "-", "ø": "o", "Ø": "O", "°": "deg"}
_TONES = {"fail": "1;31", "warn": "1;33", "unknown": "1;35", "pass": "1;32"}
_QUIET_SECONDS = 0.5


class Exit(IntEnum):
    DONE = 0
    FAILED = 1
    UNUSABLE = 2
    INTERRUPTED = 130


class Console:
    """As a context, it clears its progress bar on the way out."""

    def __init__(self, lang: Lang) -> None:
        self.lang: Lang = lang
        self._stage: Text | None = None
        self._bar: Any = None

    def __enter__(self) -> "Console":
        return self

    def __exit__(self, *_: object) -> None:
        self._close_bar()

    def print(self, text: Text | str = "", tone: str | None = None) -> None:
        """To standard output. `tone` is a verdict, whose colour a terminal gives the line."""
        self._close_bar()
        coloured = tone and _is_terminal(sys.stdout) and _takes_colour()
        line = self._line(text)
        _write(sys.stdout, f"\x1b[{_TONES[tone]}m{line}\x1b[0m\n" if tone and coloured else f"{line}\n")

    def complain(self, text: Text | str, before: str = "") -> None:
        self._close_bar()
        _write(sys.stderr, f"{before}estribo: {self._line(text)}\n")

    def progress(self, stage: Text, done: int, total: int) -> None:
        """A bar on standard error if that is a terminal, for a stage that takes long enough to need one."""
        if stage != self._stage:
            self._close_bar()
            self._stage = stage
            if _is_terminal(sys.stderr):
                from tqdm import tqdm

                label = _encodable(stage(self.lang), sys.stderr)
                shape = "{desc} {percentage:3.0f}%|{bar}| {n_fmt}/{total_fmt} [{elapsed}]"
                self._bar = tqdm(desc=label, total=total, leave=False, delay=_QUIET_SECONDS, bar_format=shape)
        if self._bar is not None:
            self._bar.total = total
            self._bar.update(done - self._bar.n)

    def _line(self, text: Text | str) -> str:
        """A name from a model must not steer the terminal."""
        return _CONTROLS.sub(" ", text if isinstance(text, str) else text(self.lang))

    def _close_bar(self) -> None:
        if self._bar is not None:
            self._bar.close()
        self._bar = self._stage = None


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def _takes_colour() -> bool:
    understood = os.name != "nt" or "WT_SESSION" in os.environ
    return understood and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def _write(stream: TextIO | None, text: str) -> None:
    """A reader that has gone, as `head` does, changes neither the work nor the exit status."""
    if stream is None:
        return
    try:
        stream.write(_encodable(text, stream))
        stream.flush()
    except OSError:
        # Python flushes the stream again on exit, and would complain then.
        with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())


def _encodable(text: str, stream: TextIO) -> str:
    """The text with the nearest plain letters for those that the stream's encoding lacks."""
    encoding = getattr(stream, "encoding", None) or "utf-8"

    def nearest(found: re.Match[str]) -> str:
        letter = found[0]
        if letter.encode(encoding, "ignore"):
            return letter
        return _PLAIN.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"

    return re.sub(r"[^\x00-\x7f]", nearest, text)
