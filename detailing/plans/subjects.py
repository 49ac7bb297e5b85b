"""The plans of a building, in the order of the set."""

from ...model.building import Building
from ...model.elements import Omission
from ...model.progress import Progress, track
from ...model.values import Material
from ...rules.text import Catalogue, Lang, Text
from ..drawing import Subject, listed
from .axes import Axes
from .floor_plan import FloorPlan
from .form_plan import form_subjects
from .location_plan import location_subjects
from .sections import section_subject
from .site import Site
from .slicing import choose_cuts

say = Catalogue(__file__)


def plan_subjects(building: Building, lang: Lang, progress: Progress | None = None) -> list[Subject]:
    """The location plan, a form plan for each floor that has concrete, and two sections; none without concrete."""
    if not building.concrete:
        return []
    site = Site(building, lang, Axes.of(building), choose_cuts(building))
    floors = sorted({*building.floors, *(member.floor for member in building.concrete)})
    plans = [plan for floor in floors if not (plan := FloorPlan(building, floor)).is_empty]
    names = {plan.floor.name for plan in plans}
    subjects = location_subjects(site, _omissions(building, None, names))
    for plan in track(plans, say("drawing-plans"), progress):
        subjects += form_subjects(site, plan, _omissions(building, plan, names))
    return [*subjects, section_subject(site, plans)]


def _omissions(building: Building, plan: FloorPlan | None, floors: set[str]) -> list[Text]:
    """What a plan does not show. An element of a storey that has no plan is told on every one."""
    storey = plan.floor.name if plan else None
    left_out = [
        entry
        for entry in building.left_out
        if not entry.is_bar
        and entry.material in (Material.CONCRETE, Material.UNKNOWN)
        and (entry.element.storey == storey or entry.element.storey not in floors)
    ]
    notes = []
    for omission in Omission:
        elements = [entry.element for entry in left_out if entry.omission is omission]
        if elements:
            names = listed([f"{element.name[:30]} #{element.id}" for element in elements], 6)
            notes.append(say(f"note-{omission}", count=len(elements), names=names))
    others = [m for m in building.members if plan and m.floor == plan.floor and not m.is_concrete]
    if unknown := [member.name[:30] for member in others if member.material.value is Material.UNKNOWN]:
        notes.append(say("note-unknown-material", names=listed(unknown, 8)))
    if len(others) > len(unknown):
        notes.append(say("note-other-materials", count=len(others) - len(unknown)))
    return notes
