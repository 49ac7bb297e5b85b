"""Marks the functions that a rule file may name, and finds them in the folders of the standards."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True)
class Formula:
    function: Callable[..., Any]
    clause: str
    gives: str | None
    """The dimension of its result, where it is declared."""

    @cached_property
    def parameters(self) -> dict[str, bool]:
        """Each parameter's name, and whether it must be given."""
        return {n: p.default is p.empty for n, p in inspect.signature(self.function).parameters.items()}

    @cached_property
    def tolerant(self) -> frozenset[str]:
        """The parameters that default to None, and so take None for a fact that is not known."""
        return frozenset(n for n, p in inspect.signature(self.function).parameters.items() if p.default is None)


def clause(number: str, gives: str | None = None) -> Callable[[F], F]:
    """Mark a pure function as the formula of a clause of the standard in whose folder it stands.

    It stays a plain function. A rule fills its parameters by name from the facts; a result of None means that
    the clause sets no limit in that case.
    """

    def mark(function: F) -> F:
        function.__dict__["formula"] = Formula(function, number, gives)
        return function

    return mark


def find_formulas(packs: Iterable[str]) -> dict[str, Formula]:
    """The marked functions in every module of these packs, by names such as "nbr6118.nominal_cover"."""
    found = {}
    for pack in packs:
        package = importlib.import_module(f"{__package__}.{pack}")
        for entry in pkgutil.iter_modules(package.__path__):
            module = importlib.import_module(f"{package.__name__}.{entry.name}")
            for name, function in inspect.getmembers(module, inspect.isfunction):
                if function.__module__ == module.__name__ and "formula" in function.__dict__:
                    found[f"{pack}.{name}"] = function.__dict__["formula"]
    return found
