"""findings.bcf, in BCF 2.1: a topic for each rule that a member fails or is warned of."""

import uuid
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path

from ...model.geometry.index import box_round
from ...model.ifc.identity import Identity, identify
from ...rules.text import Lang
from ..findings import CheckResult, Finding, Status
from .markup import Node, as_xml, node
from .plans import Plan
from .snapshot import Snapshots
from .summary import grouped, say, subject
from .viewpoint import IFC_GUID, viewpoint
from .wording import citation, explained

_NAMESPACE = uuid.UUID("b3a1f0de-6118-4c57-9a0e-52d1c8e47f21")
_UNDATED = datetime(2000, 1, 1, tzinfo=UTC)
_TYPES = {Status.FAIL: ("Error", "High"), Status.WARN: ("Warning", "Normal")}


def write_bcf(path: Path, result: CheckResult, plans: Sequence[Plan], lang: Lang) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in _entries(result, plans, lang):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED, 1)


def _entries(result: CheckResult, plans: Sequence[Plan], lang: Lang) -> Iterator[tuple[str, bytes]]:
    building, snapshots = result.building, Snapshots(plans)
    whole = box_round([*(m.solid.bounds for m in building.members), *(bars.bounds for bars in building.loose_bars)])
    files = [(source.label, identify(source)) for source in building.sources]
    project = node(
        "Project", node("Name", building.name), ProjectId=_guid(*sorted(file.project_guid for _, file in files))
    )
    yield "bcf.version", as_xml(node("Version", node("DetailedVersion", "2.1"), VersionId="2.1"))
    yield "project.bcfp", as_xml(node("ProjectExtension", project, node("ExtensionSchema")))
    for index, (guid, findings) in enumerate(_topics(result), 1):
        view = _guid(guid, "viewpoint")
        picture = snapshots.of(tuple(finding.element for finding in findings), findings[0].status)
        markup = node(
            "Markup",
            node("Header", *(_file(name, identity) for name, identity in files)),
            _topic(guid, index, findings, files[findings[0].element.source][1].saved or _UNDATED, lang),
            node(
                "Viewpoints",
                node("Viewpoint", "viewpoint.bcfv"),
                node("Snapshot", "snapshot.png") if picture else None,
                Guid=view,
            ),
        )
        yield f"{guid}/markup.bcf", as_xml(markup)
        yield f"{guid}/viewpoint.bcfv", as_xml(viewpoint(view, findings, building, whole))
        if picture:
            yield f"{guid}/snapshot.png", picture


def _topics(result: CheckResult) -> Iterator[tuple[str, list[Finding]]]:
    """Failures first. A topic keeps its id from one revision of a model to the next, so importing again updates it."""
    problems = [finding for status in _TYPES for finding in result.findings if finding.status is status]
    repeats: Counter[tuple[str, str]] = Counter()
    for findings in grouped(problems, lambda finding: (finding.rule.id, subject(finding))).values():
        first = findings[0]
        key = first.rule.id, (first.member or first.element).guid
        repeats[key] += 1
        yield _guid(*key, str(repeats[key])), findings


def _topic(guid: str, index: int, findings: list[Finding], date: datetime, lang: Lang) -> Node:
    first, rule = findings[0], findings[0].rule
    kind, priority = _TYPES[first.status]
    storeys = list(dict.fromkeys(finding.storey for finding in findings if finding.storey))
    name = first.name.strip() or first.element.ifc_class
    where = f" ({storeys[0]})" if len(storeys) == 1 else ""
    lines = [f"{citation(rule)}: {rule.title(lang)}"]
    for words, alike in grouped(findings, lambda finding: explained(finding, lang)).items():
        places = ", ".join(dict.fromkeys(finding.storey for finding in alike))
        lines.append(f"{places}: {words}" if len(storeys) > 1 else words)
    if rule.recalled:
        lines.append(say("recalled-long")(lang))
    return node(
        "Topic",
        node("Title", f"{name}{where}: {rule.title(lang)}"),
        node("Priority", priority),
        node("Index", str(index)),
        *(node("Labels", label) for label in (rule.id, citation(rule), *storeys) if label),
        node("CreationDate", date.isoformat()),
        node("CreationAuthor", "Estribo"),
        node("Description", "\n".join(lines)),
        Guid=guid,
        TopicType=kind,
        TopicStatus="Open",
    )


def _file(name: str, identity: Identity) -> Node:
    return node(
        "File",
        node("Filename", name),
        node("Date", identity.saved.isoformat()) if identity.saved else None,
        IfcProject=identity.project_guid if IFC_GUID.fullmatch(identity.project_guid) else None,
        isExternal="true",
    )


def _guid(*parts: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, ascii(parts)))
