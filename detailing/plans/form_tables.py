"""The key and the tables beside a form plan."""

from collections.abc import Sequence

import shapely

from ...model.members import Beam, Member, Slab
from ...rules.text import Catalogue, Lang
from ..drawing import NORMAL, PAPER, RIGHT, SMALL, Block, Layer, Pattern, Table, View, centimetres, titled
from . import captions
from .floor_plan import Course, FloorPlan
from .site import Site
from .symbols import COURSE_PATTERNS, slab_pattern

say = Catalogue(__file__)


def form_key(plan: FloorPlan, shown: set[Member], lang: Lang) -> Block:
    """The signs that this plan uses; the three courses of a column always go together."""
    entries: list[tuple[str, Layer, Pattern | None]] = []
    if plan.columns or plan.walls:
        entries += [(f"key-{course}", Layer.CUT, pattern) for course, pattern in COURSE_PATTERNS.items()]
    if plan.inverted & shown:
        entries.append(("key-inverted", Layer.HIDDEN, None))
    patterns = {slab_pattern(slab, plan.level) for slab in plan.slabs if slab in shown}
    slabs = (("key-raised", Pattern.RISING), ("key-lowered", Pattern.FALLING))
    entries += [(key, Layer.SEEN, pattern) for key, pattern in slabs if pattern in patterns]
    entries += [("key-opening", Layer.SEEN, None)] if plan.openings else []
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


def form_tables(site: Site, plan: FloorPlan, shown: set[Member]) -> list[Table]:
    """Beams, slabs and columns. Columns that start here, and so are not on the location plan, get coordinates."""
    lang = site.lang
    beams = [row for beam in plan.beams if beam in shown for row in _beam_rows(beam)]
    slabs = [_slab_row(slab, lang) for slab in plan.slabs if slab in shown]
    cuts = [cut for cut in plan.columns if cut.column in shown]
    columns = [
        [
            cut.column.name,
            " / ".join(captions.column_section(section) for section in (cut.section, cut.above) if section),
            say(f"course-{cut.course}")(lang),
        ]
        for cut in cuts
    ]
    starting = [[c.column.name, *site.coordinates(c.section.box.centre)] for c in cuts if c.course is Course.STARTS]
    return [
        table("table-starting", starting, lang).folded(),
        table("table-slabs", slabs, lang).folded(),
        table("table-columns", columns, lang).folded(),
        table("table-beams", beams, lang).folded(),
    ]


def table(key: str, rows: Sequence[Sequence[str]], lang: Lang) -> Table:
    """A table whose title and headers are one entry of the catalogue, parted by semicolons."""
    title, *header = say(key)(lang).split(";")
    return Table(title, header, rows, "l")


def _beam_rows(beam: Beam) -> list[tuple[str, ...]]:
    def row(section: str, tops: Sequence[float]) -> tuple[str, ...]:
        return beam.name, section, "/".join(dict.fromkeys(map(captions.level, tops)))

    return list(dict.fromkeys(row(captions.beam_section(s.section), s.tops) for s in beam.segments))


def _slab_row(slab: Slab, lang: Lang) -> list[str]:
    if slab.ribs:
        sizes = (slab.ribs.topping, slab.ribs.width, slab.ribs.spacing)
        kind = say("slab-ribs", **dict(zip(("topping", "width", "spacing"), map(centimetres, sizes), strict=True)))
    else:
        kind = say("slab-hollow" if slab.hollow else "slab-solid")
    return [slab.name, kind(lang), centimetres(slab.thickness), captions.level(slab.top)]
