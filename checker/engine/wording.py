"""Puts a verdict into figures and words."""

import math
from dataclasses import dataclass

from ...model.values import Origin, Value
from ...rules.quantities import Unit
from ...rules.rule import Rule
from ...rules.text import Catalogue, Text, number
from ..facts import lacking, name_of, provenance, shown
from ..findings import Status
from .verdicts import Verdict, plain

say = Catalogue(__file__)


@dataclass(frozen=True, slots=True)
class Wording:
    """All of a finding that does not depend on which element it is about."""

    status: Status
    message: Text
    measured: float | None = None
    limit: float | None = None
    remedy: Text | None = None
    assumptions: tuple[Text, ...] = ()


def word(rule: Rule, reading: float | Value[float], verdict: Verdict, note: Text | None) -> Wording:
    value = plain(reading) / rule.unit.size
    if verdict.status is Status.UNKNOWN or verdict.limit is None or verdict.band is None:
        return Wording(Status.UNKNOWN, _unsettled(verdict), _rounded(value, _decimals(value, rule.unit)))
    if verdict.status is Status.PASS and isinstance(reading, Value) and reading.origin is Origin.DEFAULT:
        return Wording(Status.UNKNOWN, say("value-is-default", source=reading.source))
    measured, limit = _figures(value, verdict.limit / rule.unit.size, rule.unit, verdict)
    fields = {key: _field(name, plain(verdict.facts.get(name)), unit) for key, (name, unit) in rule.fields.items()}
    fields |= {"measured": amount(measured, rule.unit), "limit": amount(limit, rule.unit)}
    met = verdict.status is Status.PASS
    message = say(
        f"{verdict.sense}-{verdict.band.severity}{'-met' * met}",
        quantity=rule.quantity.fill(**fields),
        note=say("note", note=note) if note else "",
        measured=fields["measured"],
        limit=fields["limit"],
    )
    if verdict.band.message and not met:
        own = verdict.band.message.fill(**fields)
        message = own if "{measured}" in verdict.band.message.pt else Text.join(" ", [message, own])
    remedy = verdict.band.remedy.fill(**fields) if verdict.band.remedy and not met else None
    assumptions = (rule.assumption and rule.assumption.fill(**fields), _source_of(reading), *_grounds(verdict))
    return Wording(verdict.status, message, measured, limit, remedy, tuple(filter(None, assumptions)))


def amount(value: float, unit: Unit) -> Text:
    """A value that is already in a unit, with all of its decimals and the unit's symbol."""
    decimals = len(f"{value:.9f}".rstrip("0").partition(".")[2])
    symbol = unit.symbol if unit.symbol in ("", "°") else f" {unit.symbol}"
    return Text(number(value, "pt", decimals) + symbol, number(value, "en", decimals) + symbol)


def _decimals(value: float, unit: Unit) -> int:
    """Four significant figures, and no finer than a tenth of a millimetre or of a degree."""
    significant = 3 - math.floor(math.log10(abs(value) * (1 + 1e-5))) if value else 0
    finest = round(math.log10(unit.size)) + 4 if unit.dimension == "length" else 1 if unit.dimension == "angle" else 4
    return max(0, min(significant, finest))


def _figures(value: float, limit: float, unit: Unit, verdict: Verdict) -> tuple[float, float]:
    """The value and the limit, rounded so that comparing them gives the verdict."""
    decimals = _decimals(max(abs(value), abs(limit)), unit)
    if verdict.status is Status.PASS:
        value = limit if verdict.slack < 0 or verdict.sense == "one_of" else value
    else:
        while _rounded(value, decimals) == _rounded(limit, decimals) and decimals < 9:
            decimals += 1
    return _rounded(value, decimals), _rounded(limit, decimals)


def _rounded(value: float, decimals: int) -> float:
    """Halves are common with bar sizes; they go up, whichever side of them an exporter's noise has put the value."""
    return round(float(value) + 0.03 * 10.0**-decimals, decimals) + 0.0


def _field(name: str, value: object, unit: Unit | None) -> object:
    if value is None:
        return "?"
    if unit and isinstance(value, int | float):
        return amount(_rounded(value / unit.size, _decimals(value / unit.size, unit)), unit)
    return shown(name, value)


def _unsettled(verdict: Verdict) -> Text:
    if verdict.no_row:
        return say("no-row", fact=verdict.no_row.fact, row=verdict.no_row.row)
    return Text.join(" ", map(lacking, verdict.lacks))


def _source_of(reading: float | Value[float]) -> Text | None:
    if not isinstance(reading, Value) or reading.origin is Origin.MODEL:
        return None
    return say(f"value-from-{reading.origin}", source=reading.source)


def _grounds(verdict: Verdict) -> list[Text | None]:
    given = [(name, verdict.facts.get(name)) for name in verdict.rests_on]
    sources = [provenance(name, fact) for name, fact in given if isinstance(fact, Value)]
    which = "strictest" if verdict.status is Status.PASS else "most-lenient"
    return [*sources, *verdict.reasons, *(say(f"whatever-{which}", name=name_of(name)) for name in verdict.lacks)]
