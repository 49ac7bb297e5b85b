"""findings.json: one entry per rule and element, one to a line so that two runs can be compared with diff."""

import json
from collections.abc import Hashable, Iterator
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
    for position, entry in enumerate(_entries(result, lang)):
        yield f",\n  {entry}" if position else f"\n  {entry}"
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


def _entries(result: CheckResult, lang: Lang) -> Iterator[str]:
    """A building repeats itself, so the three parts of an entry are each encoded once."""
    encoded: dict[Hashable, str] = {}
    files = [source.label for source in result.building.sources]

    def encode(key: Hashable, fields: dict[str, object]) -> str:
        return encoded.setdefault(key, json.dumps(fields, ensure_ascii=False)[1:-1])

    for f in result.findings:
        rule = f.rule.id, f.status
        place = f.element.source, f.element.id, f.element.guid, f.name, f.storey
        words = f.message, f.remedy, f.assumptions, f.measured, f.limit, f.unit
        yield (
            f"{{{encoded.get(rule) or encode(rule, _verdict(f))}, "
            f"{encoded.get(place) or encode(place, _place(f, files[f.element.source]))}, "
            f"{encoded.get(words) or encode(words, _words(f, lang))}}}"
        )


def _verdict(finding: Finding) -> dict[str, object]:
    rule = finding.rule
    return {
        "rule": rule.id,
        "standard": rule.standard,
        "clause": rule.clause,
        "recalled": rule.recalled,
        "status": finding.status,
    }


def _place(finding: Finding, file: str) -> dict[str, object]:
    return {
        "guid": finding.element.guid,
        "name": finding.name,
        "storey": finding.storey,
        "kind": finding.member.kind if finding.member else None,
        "ifc_class": finding.element.ifc_class,
        "file": file,
        "step_id": finding.element.id,
    }


def _words(finding: Finding, lang: Lang) -> dict[str, object]:
    return {
        "measured": finite(finding.measured),
        "limit": finite(finding.limit),
        "unit": finding.unit,
        "message": explained(finding, lang),
        "remedy": finding.remedy(lang) if finding.remedy else None,
        "assumptions": [text(lang) for text in finding.assumptions],
    }
