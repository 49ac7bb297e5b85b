"""Applies one rule to members: one finding for each of their elements."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from ...model.bars import BarSet
from ...model.building import Building
from ...model.elements import Element
from ...model.members import Member
from ...rules.rule import Rule
from ...rules.text import Text
from ..facts import MAY_PASS_UNKNOWN, Known, label_of, lacking, provenance, storey_of
from ..findings import Finding, RuleInfo, Status
from ..measure import Measure, Missing, Reading, Scene
from .placing import Taken, by_piece
from .verdicts import RANK, Verdict, decide, excluded, plain
from .wording import Wording, say, word

_UNKNOWN = Verdict(Status.UNKNOWN)


def info_of(rule: Rule) -> RuleInfo:
    return RuleInfo(rule.id, rule.standard, rule.clause, rule.title, rule.recalled)


def _failure(error: Exception) -> tuple[Wording, None]:
    return Wording(Status.UNKNOWN, say("failed", cause=f"{type(error).__name__}: {error}")), None


@dataclass(frozen=True)
class Subject:
    """A member with the facts of each piece, and the readings that the rules have asked for so far."""

    member: Member
    facts: list[Known]
    readings: dict[str, list[Sequence[Taken]]]


class Judge:
    """One rule at work. Buildings repeat themselves, so it remembers each verdict and its words."""

    def __init__(self, rule: Rule, measure: Measure, scene: Scene) -> None:
        self.rule, self.info = rule, info_of(rule)
        self._measure, self._scene = measure, scene
        self.of_loose_bars = measure.of is BarSet
        self._kinds_named = any(c.fact == "kind" and c.test == "is" for c in rule.applies_to)
        self._general = [c for c in rule.applies_to if c.fact in ("kind", "material")]
        self._particular = [c for c in rule.applies_to if c not in self._general]
        self._verdicts: dict[Hashable, Verdict | None] = {}
        self._wordings: dict[Hashable, Wording] = {}

    def fits(self, facts: Known) -> bool:
        """Whether the rule is about members of this kind and material."""
        return not self.of_loose_bars and all(c.holds(facts[c.fact]) for c in self._general)

    def findings(self, subject: Subject) -> list[Finding]:
        member = subject.member
        chosen = [i for i, f in enumerate(subject.facts) if all(c.holds(f[c.fact]) for c in self._particular)]
        if not chosen or not (self._kinds_named or isinstance(member, self._measure.of)):
            return []
        try:
            readings = self._readings(subject)
            outcomes = [self._worst(readings[i], subject.facts[i]) for i in chosen]
        except Exception as error:  # one member that cannot be judged must not stop the others
            outcomes = [_failure(error)] * len(chosen)
        if not any(outcomes):
            return []
        outcomes = [outcome or (Wording(Status.PASS, say("not-here")), None) for outcome in outcomes]
        pieces = [member.pieces[i] for i in chosen]
        return [
            self._finding(p.element, storey_of(member, p), member, *o) for p, o in zip(pieces, outcomes, strict=True)
        ]

    def loose_findings(self, building: Building) -> list[Finding]:
        """One finding for each element that holds bars with no host: the worst of its sets."""
        worst: dict[Element, Finding] = {}
        for bars in building.loose_bars:
            try:
                outcome = self._worst(list(self._measure.take(bars, self._scene)), {})
            except Exception as error:
                outcome = _failure(error)
            if outcome is None:
                continue
            for element in dict.fromkeys(bars.elements):
                finding = self._finding(element, element.storey, None, *outcome)
                if element not in worst or RANK[finding.status] < RANK[worst[element].status]:
                    worst[element] = finding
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

    def _worst(self, readings: Sequence[Taken], general: Known) -> tuple[Wording, Reading | None] | None:
        worst = None
        for reading in readings:
            own = reading.facts
            values = tuple(own[n] if n in own else general.get(n, self._edition(n)) for n in self.rule.facts)
            verdict = self._verdict(reading, values)
            if verdict and (worst is None or verdict.rank < worst[0].rank):
                worst = verdict, reading, values
        if worst is None:
            return None
        verdict, reading, values = worst
        if isinstance(reading, Missing):
            return Wording(Status.UNKNOWN, self._all_missing(reading, general)), None
        key = (reading.value, values, reading.note)
        if key not in self._wordings:
            self._wordings[key] = word(self.rule, reading.value, verdict, reading.note)
        return self._wordings[key], reading

    def _edition(self, fact: str) -> int | None:
        return self.rule.edition or self._scene.building.project.standards.nbr6118 if fact == "edition" else None

    def _verdict(self, reading: Taken, values: tuple[object, ...]) -> Verdict | None:
        value = None if isinstance(reading, Missing) else plain(reading.value)
        if (value, values) not in self._verdicts:
            facts: Known = dict(zip(self.rule.facts, values, strict=True))  # type: ignore[arg-type]
            if value is None:
                self._verdicts[value, values] = None if excluded(self.rule, facts) else _UNKNOWN
            else:
                self._verdicts[value, values] = decide(self.rule, float(value), facts)
        return self._verdicts[value, values]

    def _all_missing(self, missing: Missing, general: Known) -> Text:
        """What the measure lacks, and the exposure class if that would be asked for next."""
        lacks = [n for n in self.rule.facts if general.get(n, True) is None and n not in ("fck", *MAY_PASS_UNKNOWN)]
        return Text.join(" ", dict.fromkeys([missing.what, *map(lacking, lacks)]))

    def _finding(
        self, element: Element, storey: str, member: Member | None, wording: Wording, reading: Reading | None
    ) -> Finding:
        material = provenance("material", member.material) if member and wording.status is not Status.UNKNOWN else None
        if extra := (*(reading.assumptions if reading else ()), *([material] if material else ())):
            wording = replace(wording, assumptions=(*wording.assumptions, *extra))
        return Finding(
            rule=self.info,
            status=wording.status,
            element=element,
            name=member.name if member else label_of(element),
            storey=storey,
            message=wording.message,
            measured=wording.measured,
            limit=wording.limit,
            unit=self.rule.unit.symbol,
            remedy=wording.remedy,
            assumptions=wording.assumptions,
            member=member,
            at=reading.at if reading else None,
        )
