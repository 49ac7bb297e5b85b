"""The limits and conditions of a rule. Each gets the facts that it needs, by name, from a function."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any, Literal, Protocol

from .quantities import noise

Sense = Literal["at_least", "at_most", "one_of"]
SENSES: tuple[Sense, ...] = ("at_least", "at_most", "one_of")
COMPARISONS = ("at_least", "at_most", "above", "below", "not")


class Facts(Protocol):
    def __call__(self, name: str, /, needed: bool = True) -> Any:
        """A fact's value. One that is not known raises if it is needed, and is otherwise None."""


class NoRow(LookupError):
    """A table has no row for the value of its fact."""

    def __init__(self, fact: str, row: str) -> None:
        super().__init__(fact, row)
        self.fact, self.row = fact, row


def spelled(value: object) -> str:
    """A fact's value as a key of a table."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:g}" if isinstance(value, float) else str(value)


@dataclass(frozen=True, slots=True)
class Constant:
    value: float

    def values(self, facts: Facts) -> tuple[float, ...]:
        return (self.value,)


@dataclass(frozen=True, slots=True)
class Multiple:
    fact: str
    times: float

    def values(self, facts: Facts) -> tuple[float, ...]:
        return (self.times * facts(self.fact),)


@dataclass(frozen=True, slots=True)
class Table:
    by: str
    rows: Mapping[str, "Limit"]
    otherwise: "Limit | None"

    def values(self, facts: Facts) -> tuple[float, ...]:
        key = spelled(facts(self.by))
        row = self.rows.get(key, self.otherwise)
        if row is None:
            raise NoRow(self.by, key)
        return row.values(facts)


@dataclass(frozen=True, slots=True)
class Calculation:
    function: Callable[..., Any]
    inputs: Mapping[str, str]
    """The fact for each parameter."""
    fixed: Mapping[str, object]
    tolerant: frozenset[str]
    """The parameters that can do without their fact."""

    def values(self, facts: Facts) -> tuple[float, ...]:
        inputs = {name: facts(fact, needed=name not in self.tolerant) for name, fact in self.inputs.items()}
        result = self.function(**self.fixed, **inputs)
        if result is None:
            return ()
        return tuple(result) if isinstance(result, tuple | list) else (result,)


@dataclass(frozen=True, slots=True)
class Several:
    """Limits that must all hold, or the values to choose from. An empty list sets no limit."""

    limits: tuple["Limit", ...]

    def values(self, facts: Facts) -> tuple[float, ...]:
        return tuple(value for limit in self.limits for value in limit.values(facts))


Limit = Constant | Multiple | Table | Calculation | Several


@dataclass(frozen=True, slots=True)
class Condition:
    fact: str
    test: str
    """"is", or one of COMPARISONS."""
    operands: tuple[Any, ...]
    dimension: str | None = None

    def holds(self, value: Any) -> bool:
        if self.test in ("is", "not"):
            return any(self._same(value, operand) for operand in self.operands) == (self.test == "is")
        if self._same(value, self.operands[0]):
            return self.test in ("at_least", "at_most")
        return (value > self.operands[0]) == (self.test in ("at_least", "above"))

    def _same(self, value: Any, operand: Any) -> bool:
        if isinstance(operand, float):
            return not isinstance(value, str) and abs(value - operand) <= noise(self.dimension, operand)
        if isinstance(operand, str):
            return value == operand or fnmatchcase(spelled(value).casefold(), operand.casefold())
        return value == operand
