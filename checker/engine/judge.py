"""Applies one rule to members: one finding for each of their elements."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from ...model.bars import BarSet
from ...model.elements import Element
from ...model.members import Member
from ...rules.rule import Rule
from ...rules.text import Text
from ..facts import MAY_PASS_UNKNOWN, PARTICULAR, label_of, lacking
from ..findings import Finding, RuleInfo, Status
from ..measure import Known, Measure, Missing, Reading, Scene
from .placing import Taken, by_piece
from .subjects import Part, Subject
from .verdicts import RANK, Verdict, decide, excluded, plain
from .wording import Wording, say, word

Outcome = tuple[Wording, Reading | None]


def info_of(rule: Rule) -> RuleInfo:
    return RuleInfo(rule.id, rule.standard, rule.clause, rule.title, rule.recalled)


def _failure(error: Exception) -> Outcome:
    return Wording(Status.UNKNOWN, say("failed", cause=f"{type(error).__name__}: {error}")), None


@dataclass(frozen=True, slots=True)
class _Case:
    """The verdict on a value under some facts, and the words found for it so far."""

    verdict: Verdict
    rank: tuple[int, float]
    wordings: dict[Hashable, Wording] = field(default_factory=dict)


class Judge:
    """One rule at work. Buildings repeat themselves, so it remembers each verdict and its words."""

    def __init__(self, rule: Rule, measure: Measure, scene: Scene) -> None:
        self.rule, self.info = rule, info_of(rule)
        self.of_loose_bars = measure.of is BarSet
        self._measure, self._scene = measure, scene
        self._edition = rule.edition or scene.building.project.standards.nbr6118
        self._kinds_named = any(c.fact == "kind" and c.test == "is" for c in rule.applies_to)
        self._selectors = [condition for condition in rule.applies_to if condition.fact in PARTICULAR]
        self._particulars = [name for name in PARTICULAR if name in rule.facts]
        self._cases: dict[Hashable, _Case | None] = {}
        self._lacks: dict[tuple[str, int], Outcome | None] = {}

    def fits(self, member: Member, facts: Known) -> bool:
        """Whether the rule is about members of this type, kind and material."""
        if self.of_loose_bars or not (self._kinds_named or isinstance(member, self._measure.of)):
            return False
        return all(c.holds(facts[c.fact]) for c in self.rule.applies_to if c.fact not in PARTICULAR)

    def findings(self, subject: Subject) -> list[Finding]:
        parts = subject.parts
        if self._selectors:
            parts = [part for part in parts if all(c.holds(part.facts[c.fact]) for c in self._selectors)]
        try:
            readings = self._readings(subject) if parts else []
            if not any(readings):
                return []
            outcomes = [self._outcome(readings[part.index], part) for part in parts]
        except Exception as error:  # one member that cannot be judged must not stop the others
            outcomes = [_failure(error)] * len(parts)
        if not any(outcomes):
            return []
        return [
            self._finding(part, subject, *(outcome or (Wording(Status.PASS, say("not-here")), None)))
            for part, outcome in zip(parts, outcomes, strict=True)
        ]

    def loose_findings(self) -> list[Finding]:
        """One finding for each element that holds bars with no host: the worst of its sets."""
        worst: dict[Element, Finding] = {}
        for bars in self._scene.building.loose_bars:
            parts = [Part(0, element, element.storey, {}, -1) for element in dict.fromkeys(bars.elements)]
            try:
                outcome = self._worst(list(self._measure.take(bars, self._scene)), parts[0]) if parts else None
            except Exception as error:
                outcome = _failure(error)
            for finding in [self._finding(part, None, *outcome) for part in parts] if outcome else ():
                if RANK[finding.status] <= RANK[worst.get(finding.element, finding).status]:
                    worst[finding.element] = finding
        return list(worst.values())

    def _readings(self, subject: Subject) -> list[Sequence[Taken]]:
        member, measure = subject.member, self._measure
        if measure.name not in subject.readings:
            if isinstance(member, measure.of):
                readings = list(measure.take(member, self._scene))
            else:
                readings = [Missing(say("not-measurable", measure=measure.name))]
            subject.readings[measure.name] = by_piece(member.pieces, readings, measure.spots)
        return subject.readings[measure.name]

    def _outcome(self, readings: Sequence[Taken], part: Part) -> Outcome | None:
        """A model with no bars lacks the same thing for every member and most rules."""
        if len(readings) != 1 or self._particulars or type(only := readings[0]) is not Missing or only.facts:
            return self._worst(readings, part)
        if (key := (only.what.en, part.profile)) not in self._lacks:
            self._lacks[key] = self._worst(readings, part)
        return self._lacks[key]

    def _worst(self, readings: Sequence[Taken], part: Part) -> Outcome | None:
        worst, shown = None, None
        for reading in readings:
            case = self._case(reading, part)
            if case and (worst is None or case.rank < worst.rank):
                worst, shown = case, reading
        if worst is None or shown is None:
            return None
        if isinstance(shown, Missing):
            if shown.what.en not in worst.wordings:
                worst.wordings[shown.what.en] = Wording(Status.UNKNOWN, self._all_missing(shown, part.facts))
            return worst.wordings[shown.what.en], None
        key = shown.value, shown.note
        wording = worst.wordings.get(key)
        if wording is None:
            wording = worst.wordings[key] = word(self.rule, shown.value, worst.verdict, shown.note)
        return wording, shown

    def _case(self, reading: Taken, part: Part) -> _Case | None:
        value, own = None if isinstance(reading, Missing) else plain(reading.value), reading.facts
        key: Hashable = value, part.profile
        if own or self._particulars:
            key = key, *[own.get(name, ...) for name in self.rule.facts], *map(part.facts.get, self._particulars)
        if key not in self._cases:
            facts = {**part.facts, "edition": self._edition, **own}
            if value is None:
                verdict = None if excluded(self.rule, facts) else Verdict(Status.UNKNOWN)
            else:
                verdict = decide(self.rule, float(value), facts)
            self._cases[key] = verdict and _Case(verdict, verdict.rank)
        return self._cases[key]

    def _all_missing(self, missing: Missing, general: Known) -> Text:
        """What the measure lacks, and the facts that the rule would ask for next."""
        lacks = [n for n in self.rule.facts if general.get(n, True) is None and n not in ("fck", *MAY_PASS_UNKNOWN)]
        return Text.join(" ", dict.fromkeys([missing.what, *map(lacking, lacks)]))

    def _finding(self, part: Part, subject: Subject | None, wording: Wording, reading: Reading | None) -> Finding:
        assumptions = wording.assumptions
        if wording.status is not Status.UNKNOWN:
            assumptions += (*(reading.assumptions if reading else ()), *(subject.assumptions if subject else ()))
        return Finding(
            rule=self.info,
            status=wording.status,
            element=part.element,
            name=subject.member.name if subject else label_of(part.element),
            storey=part.storey,
            message=wording.message,
            measured=wording.measured,
            limit=wording.limit,
            unit=self.rule.unit.symbol,
            remedy=wording.remedy,
            assumptions=assumptions,
            member=subject.member if subject else None,
            at=reading.at if reading else None,
        )
