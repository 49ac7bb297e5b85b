"""findings.json: one entry per rule and element, one to a line so that two runs can be compared with diff."""

import json
from collections.abc import Iterator
from pathlib import Path

from ...rules.text import Lang
from ..findings import CheckResult, Finding
from .summary import Summary
from .wording import explained, finite

FORMAT = 1


def write_json(path: Path, result: CheckResult, summary: Summary, lang: Lang) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
        file.writelines(_lines(result, summary, lang))


def _lines(result: CheckResult, summary: Summary, lang: Lang) -> Iterator[str]:
    head = json.dumps(_head(result, summary, lang), ensure_ascii=False, indent=1)
    yield head.removesuffix("\n}") + ',\n "findings": ['
    encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    files = [source.label for source in result.building.sources]
    for position, finding in enumerate(result.findings):
        yield (",\n  " if position else "\n  ") + encode(_entry(finding, files[finding.element.source], lang))
    yield "\n ]\n}\n"


def _head(result: CheckResult, summary: Summary, lang: Lang) -> dict[str, object]:
    return {
        "format": FORMAT,
        "lang": lang,
        "files": [source.label for source in result.building.sources],
        "summary": {
            "status": summary.status,
            "message": f"{summary.headline(lang)}. {summary.explanation(lang)}",
            "findings": summary.counts,
            "members": summary.members,
        },
        "assumptions": [text(lang) for text in result.assumptions],
        "notes": [text(lang) for text in result.building.notes],
        "rules": [
            {"rule": r.id, "standard": r.standard, "clause": r.clause, "title": r.title(lang), "recalled": r.recalled}
            for r in result.rules
        ],
    }


def _entry(finding: Finding, file: str, lang: Lang) -> dict[str, object]:
    rule, element = finding.rule, finding.element
    return {
        "rule": rule.id,
        "standard": rule.standard,
        "clause": rule.clause,
        "status": finding.status,
        "guid": element.guid,
        "name": finding.name,
        "storey": finding.storey,
        "measured": finite(finding.measured),
        "limit": finite(finding.limit),
        "unit": finding.unit,
        "message": explained(finding, lang),
        "remedy": finding.remedy(lang) if finding.remedy else None,
        "assumptions": [text(lang) for text in finding.assumptions],
        "recalled": rule.recalled,
        "kind": finding.member.kind if finding.member else None,
        "ifc_class": element.ifc_class,
        "file": file,
        "step_id": element.id,
    }
