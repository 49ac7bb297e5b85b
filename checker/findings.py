"""The one result model that every report is made from."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from ..model.building import Building
from ..model.elements import Element
from ..model.geometry.plane import Array
from ..model.members import Member
from ..rules.text import Text


class Status(StrEnum):
    """From the worst to the best."""

    FAIL = "fail"
    WARN = "warn"
    UNKNOWN = "unknown"
    PASS = "pass"


_RANK = {status: rank for rank, status in enumerate(Status)}


def worst(statuses: Iterable[Status]) -> Status:
    """The worst verdict; of none at all, `unknown`."""
    return min(statuses, key=_RANK.__getitem__, default=Status.UNKNOWN)


@dataclass(frozen=True, slots=True)
class RuleInfo:
    """A rule as the reports name it, in the edition that was applied."""

    id: str
    """Such as "nbr6118.beam-width"."""
    standard: str
    """Such as "NBR 6118:2026"."""
    clause: str
    title: Text
    recalled: bool = False
    """Its values were not confirmed in any public source."""


@dataclass(frozen=True, slots=True, eq=False)
class Finding:
    """One rule's verdict on one element."""

    rule: RuleInfo
    status: Status
    element: Element
    name: str
    """The member's name, or the element's."""
    storey: str
    message: Text
    """The value against the limit, or for `unknown` what is missing."""
    measured: float | None = None
    """With `limit`, in `unit`."""
    limit: float | None = None
    unit: str = ""
    remedy: Text | None = None
    assumptions: tuple[Text, ...] = ()
    """The defaults and lenient limits that the verdict rests on."""
    member: Member | None = None
    at: Array | None = None
    """The point to look at, in the building's axes."""


@dataclass(frozen=True, eq=False)
class CheckResult:
    building: Building
    findings: tuple[Finding, ...]
    rules: tuple[RuleInfo, ...]
    """Every rule that was applied, whether or not it found an element."""
    assumptions: tuple[Text, ...] = ()
    """Of the run as a whole."""

    @property
    def counts(self) -> Counter[Status]:
        return Counter(finding.status for finding in self.findings)

    @property
    def status(self) -> Status:
        """The worst verdict. A model with nothing to check is `unknown`, never `pass`."""
        return worst(self.counts)
