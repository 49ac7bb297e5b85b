"""Compares one value with a rule's limits, also when a fact is missing or assumed."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from ...model.values import Origin, Value
from ...rules.limits import NoRow, Sense
from ...rules.quantities import noise
from ...rules.rule import Band, Rule
from ...rules.text import Text
from ..facts import FACTS, MAY_PASS_UNKNOWN
from ..findings import Status
from ..measure import Among, Known

RANK = {status: rank for rank, status in enumerate(Status)}


@dataclass(frozen=True, slots=True)
class Verdict:
    status: Status
    slack: float = 0.0
    """By what share of the limit the value clears it; negative where it breaks it."""
    sense: Sense = "at_least"
    limit: float | None = None
    band: Band | None = None
    facts: Known = field(default_factory=dict)
    """Those that it was reached with, guesses included."""
    rests_on: tuple[str, ...] = ()
    """The facts that were asked for and matter."""
    lacks: tuple[str, ...] = ()
    """Of `unknown`, the facts that would settle it; of any other, those that make no difference."""
    reasons: tuple[Text, ...] = ()
    """Why some values of those facts were ruled out."""
    no_row: NoRow | None = None

    @property
    def rank(self) -> tuple[int, float]:
        """The lowest is the worst."""
        return RANK[self.status], round(self.slack, 6)


class _Unknown(LookupError):
    """A fact that is needed and not known."""


def plain(fact: Any) -> Any:
    """A fact's bare value, or None if it is not known."""
    return fact.value if isinstance(fact, Value) else None if isinstance(fact, Among) else fact


def excluded(rule: Rule, facts: Known) -> bool:
    """Whether a fact that is known breaks one of the rule's conditions."""
    return any((value := plain(facts.get(c.fact))) is not None and not c.holds(value) for c in rule.where)


def decide(rule: Rule, value: float, facts: Known) -> Verdict | None:
    """The verdict on a value, or None if the rule does not apply to it."""
    verdict = _over_unknowns(rule, value, facts)
    if verdict is None or verdict.status is Status.UNKNOWN:
        return verdict
    return replace(verdict, rests_on=tuple(n for n in verdict.rests_on if _matters(rule, value, facts, n, verdict)))


def _matters(rule: Rule, value: float, facts: Known, name: str, verdict: Verdict) -> bool:
    """A default among a few choices goes unmentioned if no other choice would change the verdict."""
    fact = facts.get(name)
    if not (isinstance(fact, Value) and fact.origin is Origin.DEFAULT and name in FACTS and FACTS[name].choices):
        return True
    others = (_over_unknowns(rule, value, {**facts, name: choice}) for choice in FACTS[name].choices)
    return any(other is not None and other.status is not verdict.status for other in others)


def _over_unknowns(rule: Rule, value: float, facts: Known) -> Verdict | None:
    """Try the values that a missing fact may have, and keep a verdict on which they all agree."""
    try:
        return _compare(rule, value, facts)
    except NoRow as error:
        return Verdict(Status.UNKNOWN, no_row=error)
    except _Unknown as error:
        name = error.args[0]
    open_to, conclusive = _possibilities(rule, name, facts.get(name))
    cases = [_over_unknowns(rule, value, {**facts, name: choice}) for choice in open_to.values]
    verdicts = [case for case in cases if case]
    if not verdicts and len(cases) > 1:
        return None
    lacks = tuple(dict.fromkeys([name, *(other for verdict in verdicts for other in verdict.lacks)]))
    statuses = {case.status if case else Status.PASS for case in cases}
    if len(statuses) != 1 or not verdicts or not statuses <= conclusive:
        return Verdict(Status.UNKNOWN, lacks=lacks)
    shown = (min if statuses == {Status.PASS} else max)(verdicts, key=lambda verdict: verdict.rank)
    return replace(shown, lacks=lacks, reasons=(*open_to.reasons, *shown.reasons))


def _possibilities(rule: Rule, name: str, fact: object) -> tuple[Among, set[Status]]:
    """The values to try for a missing fact, and the verdicts that stand if all of them give it."""
    broken = {Status.FAIL, Status.WARN}
    if stand_ins := rule.if_unknown.get(name):
        return Among(stand_ins), {*broken, Status.PASS} if len(stand_ins) > 1 else {Status(rule.bands[0].severity)}
    open_to = fact if isinstance(fact, Among) else Among(FACTS[name].choices if name in FACTS else ())
    return open_to, {*broken, Status.PASS} if name in MAY_PASS_UNKNOWN else broken


def _compare(rule: Rule, value: float, facts: Known) -> Verdict | None:
    asked: dict[str, None] = {}

    def fact(name: str, /, needed: bool = True) -> Any:
        found = plain(facts.get(name))
        if found is None and needed:
            raise _Unknown(name)
        asked[name] = None
        return found

    if excluded(rule, facts):
        return None
    for condition in rule.where:
        fact(condition.fact)
    met = []
    for band in rule.bands:
        verdicts = [_against(rule, value, band, s, found) for s, limit in band.limits if (found := limit.values(fact))]
        met += verdicts
        if not rule.allowance and any(verdict.status is not Status.PASS for verdict in verdicts):
            break
    if not met:
        return None
    worst = min(met, key=lambda verdict: verdict.rank)
    if rule.allowance:
        usual = min((verdict for verdict in met if verdict.sense == worst.sense), key=lambda verdict: verdict.slack)
        worst = replace(worst, limit=usual.limit)
    return replace(worst, facts=facts, rests_on=tuple(asked))


def _against(rule: Rule, value: float, band: Band, sense: Sense, limits: tuple[float, ...]) -> Verdict:
    if sense == "one_of":
        limit = min(limits, key=lambda allowed: abs(allowed - value))
        margin = -abs(value - limit)
    else:
        limit = max(limits) if sense == "at_least" else min(limits)
        margin = value - limit if sense == "at_least" else limit - value
    if not math.isfinite(margin):
        raise ArithmeticError(f"{value} against {limit}")
    met = margin >= -max(rule.tolerance or 0.0, noise(rule.dimension, limit))
    return Verdict(Status.PASS if met else Status(band.severity), margin / (abs(limit) or 1.0), sense, limit, band)
