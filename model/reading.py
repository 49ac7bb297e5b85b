"""From IFC files and a project file to a building."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..rules.text import Text
from ..rules.tomlfile import TomlFile
from .assembly.floors import floors_of
from .assembly.frame import frame_of
from .assembly.hosts import place_bars
from .assembly.parts import Part, say
from .assembly.sorting import sort_out, unreadable
from .assembly.specs import Specs
from .assembly.structure import members_of
from .building import Building, Frame, Grid
from .ifc.contents import Contents, read_into
from .ifc.records import BarRecord, BodyRecord
from .ifc.source import IfcInput, open_source
from .ifc.units import Units
from .members import Member
from .pausing import collector_paused
from .progress import Progress
from .project import ProjectInput, load_project, property_rows
from .values import Kind, Value


@collector_paused()
def read_building(
    models: IfcInput | Sequence[IfcInput], project: ProjectInput = None, progress: Progress | None = None
) -> Building:
    """Measure a model, or several that make one building. Each is a path or an open ifcopenshell file.

    Raises InputError for a file that cannot be used. An element that cannot be read is in `Building.left_out`.
    """
    settings = load_project(project)
    sources = [open_source(model) for model in (models if isinstance(models, list | tuple) else [models])]  # type: ignore[arg-type]
    rows = settings.properties + property_rows(TomlFile.read(Path(__file__).with_name("exporters.toml")))
    contents = Contents()
    for index, source in enumerate(sources):
        read_into(contents, source, index, rows, progress)
    frame = frame_of(
        [body.solid for body in contents.bodies if body.record.family != "IfcBuildingElementProxy"]
        or [body.solid for body in contents.bodies]
    )
    _move_into(frame, contents)

    specs = Specs(settings, [Units.of(source).length for source in sources])
    parts, unclassified = sort_out(contents.bodies, contents.bars, specs)
    floors = floors_of(contents.storeys, parts)
    members, unmeasured = members_of(parts, floors, progress)
    _specify(members, parts, specs)

    def steel_of(bar: BarRecord, host: Member | None) -> Value[str]:
        where = (host.kind, [host.name], [host.floor.name]) if host else (Kind.OTHER, [], [])
        return specs.steel(bar.record, bar.diameter, specs.overrides(bar.record, *where))

    loose_bars = place_bars(contents.bars, members, steel_of)
    unread = [found for record, reason in contents.unreadable if (found := unreadable(record, reason, specs))]
    return Building(
        name=contents.name,
        sources=sources,
        project=settings,
        frame=frame,
        floors=floors,
        members=members,
        grids=[Grid(name, points[:, :2]) for name, points in contents.grids],
        loose_bars=loose_bars,
        left_out=[*unread, *unmeasured, *unclassified],
        notes=[*(note for source in sources for note in source.notes), *_repeated_guids(parts), *specs.notes],
    )


def _move_into(frame: Frame, contents: Contents) -> None:
    if frame == Frame():
        return
    matrix = np.linalg.inv(frame.matrix)
    turn, shift = matrix[:3, :3].T, matrix[:3, 3]
    only_turn = np.linalg.inv(Frame(angle=frame.angle).matrix)
    lines = {id(bar.line): bar.line for bar in contents.bars}
    lines = {key: line.moved(only_turn) for key, line in lines.items()}
    contents.bars = [replace(bar, line=lines[id(bar.line)], at=bar.at @ turn + shift) for bar in contents.bars]
    contents.bodies = [
        BodyRecord(body.record, body.solid.moved(matrix), None if body.sweep is None else body.sweep @ turn)
        for body in contents.bodies
    ]
    contents.grids = [(name, points @ turn + shift) for name, points in contents.grids]


def _specify(members: list[Member], parts: list[Part], specs: Specs) -> None:
    part_of = {part.piece: part for part in parts}
    for member in members:
        for piece in member.pieces:
            part = part_of[piece]
            storeys = [] if piece.element.storey else [part.floor.name]
            overrides = specs.overrides(part.record, member.kind, [member.name, part.mark], storeys)
            piece.spec = specs.spec(part.record, member.kind, overrides, part.load_bearing)
            piece.declared = specs.declared(part.record)


def _repeated_guids(parts: list[Part]) -> list[Text]:
    repeated = [guid for guid, count in Counter(part.record.element.guid for part in parts).items() if count > 1]
    return [say("repeated-guid", count=len(repeated), guid=repeated[0])] if repeated else []
