"""A rule as it is applied, and the vocabulary that a rule file may use."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from .limits import Condition, Limit, Sense
from .quantities import Unit
from .text import Text


@dataclass(frozen=True, slots=True)
class FactType:
    """What a fact may hold: a quantity of a dimension, one of some choices, free text, or with none, anything."""

    dimension: str | None = None
    choices: tuple[str | bool, ...] = ()
    is_text: bool = False


class Measurable(Protocol):
    @property
    def dimension(self) -> str: ...

    @property
    def facts(self) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class Vocabulary:
    measures: Mapping[str, Measurable]
    facts: Mapping[str, FactType]
    """Those that every element has."""


@dataclass(frozen=True, eq=False)
class Band:
    """Limits, and what it means to break them."""

    severity: str
    limits: tuple[tuple[Sense, Limit], ...]
    message: Text | None
    remedy: Text | None


@dataclass(frozen=True, eq=False)
class Rule:
    """One entry of a rule file, in one edition of its standard."""

    id: str
    standard: str
    """With its edition, such as "NBR 6118:2026"."""
    edition: int | None
    clause: str
    title: Text
    recalled: bool
    applies_to: tuple[Condition, ...]
    measure: str
    dimension: str
    where: tuple[Condition, ...]
    if_unknown: Mapping[str, tuple[Any, ...]]
    """What to try for a missing fact: its most lenient value, or all that bound it."""
    bands: tuple[Band, ...]
    """The gravest first."""
    allowance: bool
    """The failing limit is only a concession on the one that warns, which is what a failure reports."""
    unit: Unit
    tolerance: float | None
    quantity: Text
    """What the findings call the measured value."""
    assumption: Text | None
    facts: tuple[str, ...]
    """Every fact that its conditions, limits and texts use."""
    fields: Mapping[str, tuple[str, Unit | None]]
    """For each field of its texts, the fact and the unit to show it in."""
