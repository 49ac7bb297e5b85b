"""Declares the keys of the project file as dataclass fields, and reads a TOML table into them."""

import dataclasses
import math
import re
import typing
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from ..rules.text import Catalogue
from ..rules.tomlfile import KeyPath, TomlFile, suggest

say = Catalogue(__file__)

T = TypeVar("T")


def key(
    default: Any = None,
    *,
    choices: Sequence[object] = (),
    between: tuple[float, float] | None = None,
    fields: Sequence[str] = (),
    spelling: Callable[[Any], Any] | None = None,
) -> Any:
    """A key with what it may hold: one of `choices`, a number `between` two, or a template of `fields`.

    `spelling` turns the other ways to write a value into the usual one before it is checked.
    """
    limits = {"choices": choices, "between": between, "fields": fields, "spelling": spelling}
    return dataclasses.field(default=default, metadata=limits)


def read_table(section: type[T], file: TomlFile, path: KeyPath, table: object) -> T:
    """The dataclass `section`, filled from a table of the file. Any wrong key or value is an InputError."""
    if not isinstance(table, dict):
        raise file.error(path, say("expected-table"))
    declared = {f.name: f for f in dataclasses.fields(section)}  # type: ignore[arg-type]
    file.refuse_unknown(path, table, declared)
    types = typing.get_type_hints(section)
    return section(**{n: _checked(v, types[n], declared[n].metadata, file, [*path, n]) for n, v in table.items()})


def _checked(value: Any, hint: Any, limits: Any, file: TomlFile, path: KeyPath) -> object:
    kind = next(t for t in typing.get_args(hint) or [hint] if t is not type(None))
    if limits["spelling"]:
        value = limits["spelling"](value) or value
    if kind is float and type(value) is int:
        value = float(value)
    if type(value) is not kind or (kind is float and not math.isfinite(value)):
        raise file.error(path, say(f"expected-{kind.__name__}", value=repr(value)))
    if limits["choices"] and value not in limits["choices"]:
        raise file.error(path, say("bad-choice", value=repr(value), choices=", ".join(map(str, limits["choices"]))))
    if limits["between"] and not limits["between"][0] <= value <= limits["between"][1]:
        raise file.error(path, say("out-of-range", value=value, low=limits["between"][0], high=limits["between"][1]))
    for name in re.findall(r"\{([^}]*)\}", value) if limits["fields"] else ():
        if name not in limits["fields"]:
            raise file.error(path, say("bad-field", name=name, hint=suggest(name, limits["fields"])))
    return value
