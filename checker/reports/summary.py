"""What every report says first: the verdict, what failed, and what was not checked."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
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


def count_members(findings: Iterable[Finding]) -> int:
    return len(set(map(subject, findings)))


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

    @property
    def members(self) -> int:
        return count_members(self.findings)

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
    problems: list[Group]
    """One per rule that failed, then one per rule that warned; the widest first."""
    causes: list[Group]
    """The `unknown` findings, by what is missing; the widest first."""


def summarise(result: CheckResult) -> Summary:
    by_status: dict[Status, list[Finding]] = {status: [] for status in Status}
    by_status |= grouped(result.findings, lambda finding: finding.status)
    judged: set[Hashable] = set()
    members = {}
    for status, findings in by_status.items():
        before = len(judged)
        judged.update(map(subject, findings))
        members[status] = len(judged) - before
    headline, explanation = _verdict(by_status, members)
    return Summary(
        status=result.status,
        headline=headline,
        explanation=explanation,
        counts={status: len(findings) for status, findings in by_status.items()},
        members=members,
        problems=[g for s in (Status.FAIL, Status.WARN) for g in _widest_first(by_status[s], lambda f: f.rule.id)],
        causes=_widest_first(by_status[Status.UNKNOWN], lambda finding: (finding.message, finding.remedy)),
    )


def _widest_first(findings: list[Finding], key: Callable[[Finding], Hashable]) -> list[Group]:
    return sorted(map(Group, grouped(findings, key).values()), key=lambda group: -group.members)


def _verdict(by_status: dict[Status, list[Finding]], members: dict[Status, int]) -> tuple[Text, Text]:
    total, unknown = sum(members.values()), by_status[Status.UNKNOWN]
    if not total:
        return say("verdict-empty"), say("explain-empty")
    sentences = [
        counted(f"explain-{status}", members[status]).fill(total=total)
        for status in (Status.FAIL, Status.WARN)
        if members[status]
    ]
    if unknown:
        sentences.append(counted("explain-unknown", count_members(unknown)))
    if not sentences:
        sentences.append(counted("explain-pass", total))
    if members[Status.FAIL]:
        verdict = "fail"
    elif members[Status.WARN]:
        verdict = "warn-unknown" if unknown else "warn"
    elif unknown:
        verdict = "unknown" if by_status[Status.PASS] else "all-unknown"
    else:
        verdict = "pass"
    return say(f"verdict-{verdict}"), Text.join(" ", sentences)
