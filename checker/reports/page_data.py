"""The findings as the report's script reads them: rows of small numbers, with each distinct text stored once."""

from collections.abc import Hashable
from functools import cache

from ...model.elements import Element
from ...model.values import Kind
from ...rules.text import Lang
from ..facts import shown
from ..findings import CheckResult, Finding, Status
from .page_plans import svg_points
from .summary import Summary, say, subject
from .wording import citation, quantity

_WORDS = (
    *(f"status-{status}" for status in Status),
    *("members-one", "members-many", "recalled", "recalled-long", "rule", "clause", "storey", "kind", "member"),
    *("value", "limit", "remedy", "status", "message", "no-storey", "showing", "no-match", "show-more", "plan-hint"),
    *("close", "cause-filter", "unit"),
)


class _Numbering(dict[Hashable, int]):
    """Gives each new key the next number."""

    def __missing__(self, key: Hashable) -> int:
        return self.setdefault(key, len(self))


class PageData:
    def __init__(self, result: CheckResult, summary: Summary, lang: Lang) -> None:
        self._result, self._summary = result, summary
        self._lang: Lang = lang
        self._samples = {finding.element: finding for finding in result.findings}
        self.elements: dict[Element, int] = {element: position for position, element in enumerate(self._samples)}
        """The number by which the plans and the findings refer to each judged element."""

    def payload(self) -> dict[str, object]:
        result = self._result
        lang: Lang = self._lang
        texts, members = _Numbering(), _Numbering()
        storeys = self._storeys()
        rules = {rule.id: rule for rule in (*result.rules, *(finding.rule for finding in result.findings))}
        kinds = {kind: position for position, kind in enumerate(Kind)}
        elements = [
            [members[subject(f)], texts[f.name], kinds[_kind(f)], e.guid, texts[self._origin(e)]]
            for e, f in self._samples.items()
        ]
        return {
            "lang": lang,
            "words": {key: say(key)(lang) for key in _WORDS},
            "statuses": list(Status),
            "kinds": [say("kind-name", kind=shown("kind", kind))(lang).capitalize() for kind in Kind],
            "storeys": storeys,
            "rules": [[r.id, r.title(lang), citation(r), r.recalled] for r in rules.values()],
            "elements": elements,
            "findings": self._rows(texts, list(rules), storeys),
            "points": {
                position: svg_points(f.at).tolist()
                for position, f in enumerate(result.findings)
                if f.at is not None and f.status in (Status.FAIL, Status.WARN)
            },
            "texts": list(texts),
        }

    def _rows(self, texts: _Numbering, rule_ids: list[str], storey_names: list[str]) -> list[int]:
        """Ten numbers for each finding, one finding after another."""
        lang: Lang = self._lang
        rules, storeys, statuses = ({key: i for i, key in enumerate(keys)} for keys in (rule_ids, storey_names, Status))
        causes = {finding: i for i, group in enumerate(self._summary.causes) for finding in group.findings}
        figure = cache(lambda value, unit: texts[quantity(value, unit, lang)])
        rows: list[int] = []
        for f in self._result.findings:
            rows += (
                rules[f.rule.id],
                statuses[f.status],
                self.elements[f.element],
                storeys[f.storey],
                texts[f.message(lang)],
                figure(f.measured, f.unit),
                figure(f.limit, f.unit),
                texts[f.remedy(lang) if f.remedy else ""],
                texts[" ".join([text(lang) for text in f.assumptions]) if f.assumptions else ""],
                causes.get(f, -1),
            )
        return rows

    def _storeys(self) -> list[str]:
        """Those that findings name, from the lowest up."""
        named = {finding.storey for finding in self._result.findings}
        floors = [floor.name for floor in self._result.building.floors if floor.name in named]
        return list(dict.fromkeys([*floors, *sorted(named)]))

    def _origin(self, element: Element) -> str:
        sources = self._result.building.sources
        return f"{element.ifc_class} · {sources[element.source].label}" if len(sources) > 1 else element.ifc_class


def _kind(finding: Finding) -> Kind:
    return finding.member.kind if finding.member else Kind.OTHER
