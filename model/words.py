"""Recognises materials and kinds of member in the names that a model gives."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from .spellings import plain


@cache
def _tables() -> dict[str, dict[str, re.Pattern[str]]]:
    tables = tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
    return {name: {key: re.compile(words) for key, words in table.items()} for name, table in tables.items()}


@lru_cache(maxsize=4096)
def _matches(table: str, text: str) -> tuple[str, ...]:
    spaced = plain(text).replace("_", " ")
    return tuple(key for key, pattern in _tables()[table].items() if pattern.search(spaced))


def meaning(table: str, texts: Iterable[object]) -> str | None:
    """The first entry of a table that matches the first text that matches any."""
    return next((found[0] for text in texts if text and (found := _matches(table, str(text)))), None)


def has_trait(trait: str, texts: Iterable[object]) -> bool:
    return any(trait in _matches("trait", str(text)) for text in texts if text)
