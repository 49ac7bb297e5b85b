"""The `unknown` findings for what no rule has judged, so that nothing is skipped in silence."""

from collections.abc import Collection, Iterator

from ...model.building import Building
from ...model.elements import Element
from ...model.members import Member, Piece
from ...model.values import Kind, Material
from ..facts import label_of, shown, storey_of
from ..findings import Finding, RuleInfo, Status
from .wording import say

_OFTEN_NOT_STRUCTURE = (Kind.WALL, Kind.SLAB, Kind.STAIR, Kind.RAMP, Kind.OTHER)


def _own_rule(name: str) -> RuleInfo:
    return RuleInfo(f"estribo.{name}", "Estribo", "", say(f"title-{name}"))


def _may_be_structure(member: Member, piece: Piece) -> bool:
    """Partitions, finishes and the like are left unmentioned. A doubt counts as structure."""
    material, bearing = member.material.value, piece.spec.load_bearing
    if bearing or material in (Material.CONCRETE, Material.STEEL) or member.kind not in _OFTEN_NOT_STRUCTURE:
        return True
    if material is Material.UNKNOWN:
        return bearing is None or member.kind is not Kind.WALL
    return bearing is None and material is Material.TIMBER


def uncovered(member: Member, judged: Collection[Element]) -> Iterator[Finding]:
    """One finding for each structural element of a member that has none."""
    material = member.material.value
    case = material.value if material in (Material.CONCRETE, Material.UNKNOWN) else "other"
    for piece in member.pieces:
        if piece.element not in judged and _may_be_structure(member, piece):
            yield Finding(
                rule=_own_rule("unknown-material" if material is Material.UNKNOWN else "no-rule"),
                status=Status.UNKNOWN,
                element=piece.element,
                name=member.name,
                storey=storey_of(member, piece),
                message=say(f"no-rule-{case}", kind=shown("kind", member.kind), material=shown("material", material)),
                remedy=say(f"remedy-{case}"),
                member=member,
            )


def outside_members(building: Building, judged: Collection[Element]) -> Iterator[Finding]:
    """One finding for each element that the reader left out, and for each that holds bars with no host."""
    for entry in building.left_out:
        rule, remedy = _own_rule(entry.omission.value), say(f"remedy-{entry.omission}")
        element = entry.element
        yield Finding(rule, Status.UNKNOWN, element, label_of(element), element.storey, entry.reason, remedy=remedy)
    loose = {
        element: bars.line.points.mean(axis=0) + offset
        for bars in building.loose_bars
        for element, offset in zip(bars.elements, bars.offsets, strict=False)
        if element not in judged
    }
    for element, middle in loose.items():
        yield Finding(
            rule=_own_rule("loose-bar"),
            status=Status.UNKNOWN,
            element=element,
            name=label_of(element),
            storey=element.storey,
            message=say("loose-bar"),
            remedy=say("remedy-loose-bar"),
            at=middle,
        )
