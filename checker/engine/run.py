"""Runs a set of rules over a building."""

from collections.abc import Hashable, Mapping
from dataclasses import asdict, dataclass

from ...model.building import Building
from ...model.progress import Progress, track
from ...model.project import Project
from ...rules.packs import Packs, RuleSet, load_rules
from ...rules.rule import Vocabulary
from ...rules.text import Text
from ..facts import FACTS
from ..findings import CheckResult, Finding, Status
from ..measure import Measure, Scene
from ..measures import find_measures
from .coverage import outside_members, uncovered
from .judge import Judge
from .subjects import subject_of
from .wording import say


@dataclass(frozen=True)
class Engine:
    ruleset: RuleSet
    measures: Mapping[str, Measure]

    @staticmethod
    def load(packs: Packs, project: Project, measures: Mapping[str, Measure] | None = None) -> "Engine":
        measures = measures or find_measures()
        return Engine(load_rules(packs, Vocabulary(measures, FACTS), asdict(project.standards)), measures)

    def run(self, building: Building, progress: Progress | None = None) -> CheckResult:
        scene = Scene(building)
        judges = [Judge(rule, self.measures[rule.measure], scene) for rule in self.ruleset.rules]
        fitting: dict[Hashable, list[Judge]] = {}
        profiles: dict[Hashable, int] = {}
        findings: list[Finding] = []
        for member in track(building.members, say("stage"), progress):
            subject = subject_of(member, building.project, profiles)
            sort = type(member), member.kind, member.material.value
            if sort not in fitting:
                fitting[sort] = [judge for judge in judges if judge.fits(member, subject.parts[0].facts)]
            own = [finding for judge in fitting[sort] for finding in judge.findings(subject)]
            findings += own
            findings += uncovered(member, {finding.element for finding in own})
        loose = [finding for judge in judges if judge.of_loose_bars for finding in judge.loose_findings()]
        findings += [*loose, *outside_members(building, {finding.element for finding in loose})]
        used = {finding.rule.id: finding.rule for finding in findings}
        rules = {judge.info.id: judge.info for judge in judges} | used
        return CheckResult(building, tuple(findings), tuple(rules.values()), self._assumptions(building, findings))

    def _assumptions(self, building: Building, findings: list[Finding]) -> tuple[Text, ...]:
        standards = ", ".join(dict.fromkeys(rule.standard for rule in self.ruleset.rules))
        said = {
            "nothing-checked": all(finding.status is Status.UNKNOWN for finding in findings),
            "standards": bool(standards),
            "no-project": building.project == Project(),
            "no-forces": bool(building.concrete),
            "no-bars": bool(building.concrete) and not building.bars,
        }
        bare = sum(not member.bars for member in building.concrete)
        partly = [say("some-without-bars", count=bare, total=len(building.concrete))] if building.bars and bare else []
        return (*(say(key, standards=standards) for key in said if said[key]), *partly, *self.ruleset.notes)
