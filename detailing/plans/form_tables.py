"""The key and the tables beside a form plan."""

from collections.abc import Container, Sequence
from itertools import count, pairwise

import shapely

from ...model.members import Beam, Member, Slab, Wall
from ...rules.text import Catalogue, Lang
from ..drawing import NORMAL, PAPER, RIGHT, SMALL, Block, Layer, Pattern, Table, View, centimetres, level_text, titled
from . import captions
from .floor_plan import ColumnCut, Course, FloorPlan
from .outlines import is_skew
from .scene import Scene
from .site import Site
from .symbols import COURSE_PATTERNS, slab_pattern

say = Catalogue(__file__)


def form_key(plan: FloorPlan, scene: Scene) -> Block:
    """The signs that this plan uses; the three courses of a column always go together."""
    shown, lang = scene.shown, scene.lang
    entries: list[tuple[str, Layer, Pattern | None]] = []
    if plan.columns or plan.walls:
        entries += [(f"key-{course}", Layer.CUT, pattern) for course, pattern in COURSE_PATTERNS.items()]
    if any(beam in shown for beam in plan.inverted):
        entries.append(("key-inverted", Layer.HIDDEN, None))
    patterns = {slab_pattern(slab, plan.level) for slab in plan.slabs if slab in shown}
    slabs = (("key-raised", Pattern.RISING), ("key-lowered", Pattern.FALLING))
    entries += [(key, Layer.SEEN, pattern) for key, pattern in slabs if pattern in patterns]
    entries += [("key-opening", Layer.SEEN, None)] if any(map(scene.window.intersects, plan.openings)) else []
    view = View(PAPER)
    for row, (key, layer, pattern) in enumerate(entries):
        bottom, top = -6.0 * row - 2, -6.0 * row + 2
        swatch = shapely.box(0, bottom, 10, top)
        view.shape(swatch, layer)
        if pattern:
            view.hatch(swatch, pattern)
        if key == "key-opening":
            view.line([(0, bottom), (10, top)], Layer.DIMENSION)
            view.line([(0, top), (10, bottom)], Layer.DIMENSION)
        view.text(say(key)(lang), (12, -6.0 * row), RIGHT, height=SMALL)
    return titled(view.block(), say("key")(lang), height=NORMAL) if entries else view.block()


def member_tables(plan: FloorPlan, own: Container[Member], lang: Lang) -> list[Table]:
    rows = {
        "table-slabs": [_slab_row(slab, lang) for slab in plan.slabs if slab in own],
        "table-columns": [_column_row(cut, lang) for cut in plan.columns if cut.column in own],
        "table-beams": [row for beam in plan.beams if beam in own for row in _beam_rows(beam)],
        "table-walls": [_wall_row(wall) for wall in plan.walls if wall in own and wall.floor == plan.floor],
    }
    return [table(key, rows[key], lang) for key in rows]


def coordinate_tables(site: Site, plan: FloorPlan, own: Container[Member]) -> list[Table]:
    """What chains cannot set out: the columns that start here, and the ends of skew and curved beams and walls."""
    starting = [cut for cut in plan.columns if cut.column in own and cut.course is Course.STARTS]
    linear = [*plan.beams, *(wall for wall in plan.walls if wall.floor == plan.floor)]
    skew = [member for member in linear if member in own and is_skew(member.axis)]
    rows = {
        "table-starting": [[cut.column.name, *site.coordinates(cut.section.box.centre)] for cut in starting],
        "table-skew": [row for member in skew for row in _axis_rows(site, member)],
    }
    return [table(key, rows[key], site.lang) for key in rows]


def table(key: str, rows: Sequence[Sequence[str]], lang: Lang) -> Table:
    """A table whose title and headers are one entry of the catalogue, parted by semicolons."""
    title, *header = say(key)(lang).split(";")
    return Table(title, header, rows, "l").folded()


def _axis_rows(site: Site, member: Beam | Wall) -> list[list[str]]:
    """A straight axis in one row; one that bends by chords, which are near it to 2 cm if eight are enough."""
    line = shapely.LineString(member.axis.points)
    chords = next(c for k in count() if len((c := line.simplify(0.02 * 2**k)).coords) <= 9)
    return [[member.name, *site.coordinates(a), *site.coordinates(b)] for a, b in pairwise(chords.coords)]


def _column_row(cut: ColumnCut, lang: Lang) -> list[str]:
    sections = dict.fromkeys(captions.column_section(section) for section in (cut.section, cut.above) if section)
    return [cut.column.name, " / ".join(sections), say(f"course-{cut.course}")(lang)]


def _wall_row(wall: Wall) -> list[str]:
    heights = (level_text(z) for z in (wall.solid.bottom, wall.solid.top))
    return [wall.name, centimetres(wall.thickness), centimetres(wall.axis.length), *heights]


def _beam_rows(beam: Beam) -> list[tuple[str, ...]]:
    def row(section: str, tops: Sequence[float]) -> tuple[str, ...]:
        return beam.name, section, "/".join(dict.fromkeys(map(level_text, tops)))

    return list(dict.fromkeys(row(captions.beam_section(s.section), s.tops) for s in beam.segments))


def _slab_row(slab: Slab, lang: Lang) -> list[str]:
    if slab.ribs:
        sizes = (slab.ribs.topping, slab.ribs.width, slab.ribs.spacing)
        kind = say("slab-ribs", **dict(zip(("topping", "width", "spacing"), map(centimetres, sizes), strict=True)))
    else:
        kind = say("slab-hollow" if slab.hollow else "slab-solid")
    return [slab.name, kind(lang), centimetres(slab.thickness), level_text(slab.top)]
