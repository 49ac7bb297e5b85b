"""The findings as annotations of the IFC files that were checked."""

from collections.abc import Sequence
from pathlib import Path

from ...model.ifc.annotate import Annotation, Remark, annotate, annotated_text
from ...model.ifc.source import Source
from ...rules.text import Lang
from ..findings import CheckResult, Finding, Status, worst
from .summary import grouped, say
from .wording import citation, explained


def annotate_in_place(result: CheckResult, *, lang: Lang = "pt", colour: bool = False) -> None:
    """Write the verdicts into the open files that were checked, for an editor that goes on working on them."""
    for position, source in enumerate(result.building.sources):
        annotate(source.file, _annotations(result, position, lang, colour))


def write_checked(folder: Path, result: CheckResult, lang: Lang, colour: bool) -> None:
    sources = result.building.sources
    for position, name in enumerate(checked_names(sources)):
        text = annotated_text(sources[position], _annotations(result, position, lang, colour))
        (folder / name).write_bytes(text.encode("utf-8", "replace"))


def checked_names(sources: Sequence[Source]) -> list[str]:
    """`<stem>.checked.ifc` for each source; a stem that an earlier source has, in any case, gets a number."""
    stems = {source.stem.casefold() for source in sources}
    names: dict[str, str] = {}
    for source in sources:
        stem, repeat = source.stem, 1
        while stem.casefold() in names or (repeat > 1 and stem.casefold() in stems):
            repeat += 1
            stem = f"{source.stem}-{repeat}"
        names[stem.casefold()] = f"{stem}.checked.ifc"
    return list(names.values())


def _annotations(result: CheckResult, source: int, lang: Lang, colour: bool) -> list[Annotation]:
    loaded = (finding for finding in result.findings if finding.element.source == source and finding.element.id >= 0)
    by_element = grouped(loaded, lambda finding: finding.element.id)
    return [_annotation(step_id, by_element[step_id], lang, colour) for step_id in sorted(by_element)]


def _annotation(step_id: int, findings: list[Finding], lang: Lang, colour: bool) -> Annotation:
    status = worst({finding.status for finding in findings})
    unknown = ", ".join(finding.rule.id for finding in findings if finding.status is Status.UNKNOWN)
    problems = grouped((f for s in (Status.FAIL, Status.WARN) for f in findings if f.status is s), lambda f: f.rule.id)
    return Annotation(
        id=step_id,
        status=status.value,
        status_note=f"{say('status-unknown')(lang)}: {unknown}" if unknown else "",
        remarks=tuple(_remark(group, lang) for group in problems.values()),
        painted=colour and status is Status.FAIL,
    )


def _remark(findings: list[Finding], lang: Lang) -> Remark:
    rule, status = findings[0].rule, findings[0].status
    words = " ".join(explained(finding, lang) for finding in findings)
    return Remark(rule.id, f"{say(f'status-{status}')(lang)} ({citation(rule)}): {words}", rule.title(lang))
