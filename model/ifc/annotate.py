"""Writes verdicts into an IFC as the property set `Estribo_Check`, replacing those of an earlier check."""

import uuid
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import ifcopenshell
import ifcopenshell.guid

from .paint import paint, unpaint
from .patch import Draft, Entity, Enumerated, Patch, Typed
from .source import Source

PSET = "Estribo_Check"

_NAMESPACE = uuid.UUID("6f1d0a52-9c1e-4b7a-8f55-3d2e7b6118aa")
_LONGEST_NAME = 255


@dataclass(frozen=True, slots=True)
class Remark:
    """One property of the set."""

    name: str
    value: str
    description: str = ""


@dataclass(frozen=True, slots=True)
class Annotation:
    """What is said of one element, which is known by its STEP id because real files repeat GlobalIds."""

    id: int
    status: str
    status_note: str = ""
    remarks: tuple[Remark, ...] = ()
    painted: bool = False


def annotate(file: ifcopenshell.file, annotations: Sequence[Annotation]) -> None:
    """Annotate an open file in place."""
    _patch(file, annotations).apply()


def annotated_text(source: Source, annotations: Sequence[Annotation]) -> str:
    """The text of the annotated file. The source stays as it is."""
    return _patch(source.file, annotations).spliced(source.text)


def _patch(file: ifcopenshell.file, annotations: Sequence[Annotation]) -> Patch:
    patch = Patch(file)
    _remove_sets(patch)
    unpaint(patch)
    elements = [file.by_id(annotation.id) for annotation in annotations]
    history = _history(patch) if elements and file.schema == "IFC2X3" else None
    repeats: Counter[str] = Counter()
    for element, annotation in zip(elements, annotations, strict=True):
        guid = element.GlobalId
        repeats[guid] += 1
        _add_set(patch, element, annotation, history, key=f"{guid}/{repeats[guid]}")
    paint(patch, (element for element, annotation in zip(elements, annotations, strict=True) if annotation.painted))
    return patch


def _remove_sets(patch: Patch) -> None:
    sets = [pset for pset in patch.file.by_type("IfcPropertySet") if pset[2] == PSET]
    for pset in sets:
        for user in patch.file.get_inverse(pset):
            if user.is_a("IfcRelDefinesByProperties") and user.RelatingPropertyDefinition == pset:
                patch.remove([user])
    patch.remove_unused(sets)
    patch.remove_unused(part for pset in sets for part in pset.HasProperties or ())


def _add_set(patch: Patch, element: Entity, annotation: Annotation, history: Entity, key: str) -> None:
    """Nothing is shared between the sets, so editing one element's leaves the others' alone."""
    status = Typed("IfcLabel", annotation.status)
    properties = [patch.add("IfcPropertySingleValue", "Status", annotation.status_note or None, status, None)]
    for remark in annotation.remarks:
        name, value = remark.name[:_LONGEST_NAME], Typed("IfcText", remark.value)
        properties.append(patch.add("IfcPropertySingleValue", name, remark.description or None, value, None))
    pset = patch.add("IfcPropertySet", _guid(f"set/{key}"), history, PSET, None, properties)
    patch.add("IfcRelDefinesByProperties", _guid(f"relation/{key}"), history, None, None, [element], pset)


def _guid(key: str) -> str:
    return ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, key).hex)


def _history(patch: Patch) -> Entity | Draft:
    """An owner history, which IFC2X3 demands: the file's first, or a new one where it has none."""
    if histories := patch.file.by_type("IfcOwnerHistory"):
        return min(histories, key=lambda history: history.id())
    person = patch.add("IfcPerson", None, "Estribo", *[None] * 6)
    maker = patch.add("IfcOrganization", None, "Estribo", None, None, None)
    user = patch.add("IfcPersonAndOrganization", person, maker, None)
    application = patch.add("IfcApplication", maker, "1", PSET, PSET)
    return patch.add("IfcOwnerHistory", user, application, None, Enumerated("NOCHANGE"), None, None, None, 0)
