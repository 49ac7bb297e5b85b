"""What every report says first: the verdict, what failed, and what was not checked."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from ...rules.text import Catalogue, Text
from ..findings import CheckResult, Finding, RuleInfo, Status

say = Catalogue(__file__)

K = TypeVar("K", bound=Hashable)


def grouped(findings: Iterable[Finding], key: Callable[[Finding], K]) -> dict[K, list[Finding]]:
    groups: dict[K, list[Finding]] = defaultdict(list)
    for finding in findings:
        groups[key(finding)].append(finding)
    return dict(groups)


def subject(finding: Finding) -> Hashable:
    """What a finding is about: a member, or an element that is in none."""
    return finding.member or finding.element


def counted(key: str, count: int) -> Text:
    """A count with its noun, such as "1 member" or "2 members"."""
    return say(f"{key}-one" if count == 1 else f"{key}-many", count=count)


@dataclass(frozen=True, eq=False)
class Group:
    """Findings that share a rule and a verdict, or a reason for not being judged."""

    findings: Sequence[Finding]

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @cached_property
    def members(self) -> int:
        return len(set(map(subject, self.findings)))

    @property
    def rules(self) -> list[RuleInfo]:
        return list({finding.rule.id: finding.rule for finding in self.findings}.values())


@dataclass(frozen=True, eq=False)
class Summary:
    status: Status
    headline: Text
    explanation: Text
    counts: dict[Status, int]
    """Findings, by verdict."""
    members: dict[Status, int]
    """Members, by their worst verdict."""
    affected: dict[Status, int]
    """The members that have a finding with each verdict; for `pass`, those that have no other."""
    problems: list[Group]
    """One per rule that failed, then one per rule that warned; the widest first."""
    causes: list[Group]
    """The `unknown` findings, by what is missing; the widest first."""


def summarise(result: CheckResult) -> Summary:
    by_status: dict[Status, list[Finding]] = {status: [] for status in Status}
    by_status |= grouped(result.findings, lambda finding: finding.status)
    judged: set[Hashable] = set()
    members, affected = {}, {}
    for status, findings in by_status.items():
        own = set(map(subject, findings))
        members[status] = len(own - judged)
        affected[status] = members[status] if status is Status.PASS else len(own)
        judged |= own
    return Summary(
        status=result.status,
        headline=say(f"verdict-{_verdict({status for status in Status if by_status[status]})}"),
        explanation=_explanation(affected, len(judged)),
        counts={status: len(findings) for status, findings in by_status.items()},
        members=members,
        affected=affected,
        problems=[g for s in (Status.FAIL, Status.WARN) for g in _widest_first(by_status[s], lambda f: f.rule.id)],
        causes=_widest_first(by_status[Status.UNKNOWN], lambda finding: (finding.message, finding.remedy)),
    )


def _widest_first(findings: list[Finding], key: Callable[[Finding], Hashable]) -> list[Group]:
    return sorted(map(Group, grouped(findings, key).values()), key=lambda group: -group.members)


def _verdict(found: set[Status]) -> str:
    if Status.FAIL in found:
        return "fail"
    if Status.WARN in found:
        return "warn-unknown" if Status.UNKNOWN in found else "warn"
    if Status.UNKNOWN in found:
        return "unknown" if Status.PASS in found else "all-unknown"
    return "pass" if found else "empty"


def _explanation(affected: dict[Status, int], total: int) -> Text:
    told = [
        status for status in Status if affected[status] and (status is not Status.PASS or affected[status] == total)
    ]
    sentences = [counted(f"explain-{status}", affected[status]).fill(total=total) for status in told]
    return Text.join(" ", sentences or [say("explain-empty")])
