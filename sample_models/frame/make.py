"""Writes frame.ifc: `python -m sample_models.frame.make`.

Two bays by one, two storeys, with a cantilevered bay, a balcony and a boundary wall. Bars of different members clear
one another because each floor has one module: stirrups lie on it, and each layer of slab bars at a fraction of it.
"""

from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from ..builder import MM, Beam, Model, beam_cage, column_cage, footing_mat, hooked, spaced, wall_mesh
from .layout import COLUMN_DEPTH, COLUMN_WIDTHS, FIRST, ROOF, TIP, WEB, XS, YS, Floor
from .slabs import add_slabs

COVER = 30 * MM
SOIL_COVER = 45 * MM
END_COVER = 45 * MM
"""Keeps the hooks of a beam inside the ties of its column."""
NIB = 0.10
"""How far the cantilevers pass the beam that they carry, so that their hooks clear its bars."""
DOWN = (0, 0, -1)

# The faults. The fifth is the balcony's thickness, in slabs.py.
SHORT_STARTERS = {"P1": 0.20}
WIDE_TIES = {("P6", ROOF.name): 0.20}
THIN_COVER = {"V105": {"cover": 20 * MM}}
WIDE_STIRRUPS = {"V204": {"stirrups": 8 * MM, "spacing": 0.30}}


def build(**form: Any) -> Model:
    """`form` holds the options of `Model` that choose how the file is written."""
    storeys = {"Fundação": 0.0, FIRST.name: FIRST.level, ROOF.name: ROOF.level}
    model = Model("Pórtico de exemplo", storeys=storeys, fck_MPa=30, exposure="II", cover=COVER, **form)
    model.grid(dict(zip("123", XS, strict=True)), dict(zip("AB", YS, strict=True)), overhang=2.0)
    places = [(x, y) for y in reversed(YS) for x in XS]
    for number, at in enumerate(places, 1):
        _column_and_footing(model, number, at)
    for floor in (FIRST, ROOF):
        for number, y in enumerate(reversed(YS), 1):
            _long_beam(model, floor, f"V{floor.number}0{number}", y)
        for number, x in enumerate(floor.cross_beams, 3):
            _cross_beam(model, floor, f"V{floor.number}0{number}", x)
        add_slabs(model, floor)
    _boundary_wall(model)
    return model


def _column_and_footing(model: Model, number: int, at: tuple[float, float]) -> None:
    name, section, inner = f"P{number}", (COLUMN_WIDTHS[at[0]], COLUMN_DEPTH), at[0] == XS[1]
    size, height, mat = ((1.7, 1.6), 0.65, 0.10) if inner else ((1.4, 1.4), 0.50, 0.125)
    bars, diameter, lap = ((3, 2), 16 * MM, 0.60) if inner else ((2, 2), 12.5 * MM, 0.50)
    platform = (section[0] + 0.05, section[1] + 0.05)
    footing = model.footing(f"S{number}", at, size, height, edge=height - 0.25, platform=platform, cover=SOIL_COVER)
    footing_mat(model, footing, x=(12.5 * MM, mat), y=(12.5 * MM, mat))
    for floor, bottom in ((FIRST, 0.0), (ROOF, FIRST.level)):
        column_cage(
            model,
            model.column(name, at, section, bottom, floor.level),
            bars=bars,
            diameter=diameter,
            spacing=WIDE_TIES.get((name, floor.name), 0.15),
            phase=floor.level - 0.10,
            foot=0.0,
            lap=lap if floor is FIRST else 0.0,
            starters=(footing, SHORT_STARTERS.get(name, lap)) if floor is FIRST else None,
        )


def _long_beam(model: Model, floor: Floor, name: str, y: float) -> None:
    """Continuous along x, one element for each clear span. On the first floor it ends in a cantilever."""
    faces = [(a + COLUMN_WIDTHS[a] / 2, b - COLUMN_WIDTHS[b] / 2) for a, b in pairwise(XS)]
    into = COLUMN_WIDTHS[XS[0]] + COVER - END_COVER
    end = TIP + WEB / 2 + NIB
    if floor is FIRST:
        faces.append((XS[-1] + COLUMN_WIDTHS[XS[-1]] / 2, end))
    spans = [model.beam(name, (a, y, floor.level), (b, y, floor.level), (WEB, 0.50)) for a, b in faces]
    ends = (into, 0.0 if floor is FIRST else into)
    beam_cage(model, spans, top=(2, 12.5 * MM), spacing=floor.module, phase=-faces[0][0], into=ends)
    if floor is FIRST:
        _extra_bars(model, spans, end - COVER - 8 * MM)


def _extra_bars(model: Model, spans: list[Beam], end: float) -> None:
    """A third bar under each span, over the middle column, and over the cantilever."""
    (_, y, level), inside = spans[0].start, COVER + 6.3 * MM
    low, high = level - spans[0].depth + inside + 6.25 * MM, level - inside - 8 * MM
    for x in XS[:2]:
        model.bars([(x + 0.55, y, low), (x + 3.95, y, low)], 12.5 * MM)
    model.bars([(XS[1] - 1.6, y, high), (XS[1] + 1.6, y, high)], 16 * MM)
    model.bars(hooked((XS[2] - 2.0, y, high), (end, y, high), (0, 0.192), DOWN), 16 * MM)


def _cross_beam(model: Model, floor: Floor, name: str, x: float) -> None:
    """Along y. Its cage is 16 mm lower than that of the long beams, whose top bars pass over its own."""
    face = (WEB if x == TIP else COLUMN_DEPTH) / 2
    beam = model.beam(name, (x, YS[0] + face, floor.level), (x, YS[1] - face, floor.level), (WEB, 0.40))
    options: dict[str, Any] = {"cover": COVER, "stirrups": 6.3 * MM, "spacing": floor.module}
    options |= THIN_COVER.get(name, {}) | WIDE_STIRRUPS.get(name, {})
    # In a cantilever the hooks turn down between its middle and outer bars.
    into = (face + 0.033 if x == TIP else 2 * face - END_COVER) + options["cover"]
    top_cover = COVER + (6.3 + 16) * MM - options["stirrups"]
    beam_cage(model, beam, top_cover=top_cover, phase=-face, into=(into, into), **options)


def _boundary_wall(model: Model) -> None:
    x, length, lap = -2.5, YS[1] - YS[0], 0.70
    footing = model.footing(
        "S7", (x, length / 2), (0.9, length + 0.3), 0.45, cover=SOIL_COVER, predefined="STRIP_FOOTING"
    )
    footing_mat(model, footing, x=(12.5 * MM, 0.15), y=(12.5 * MM, 0.125))
    wall = model.wall("PAR1", (x, YS[0]), (x, YS[1]), 0.20, 0.0, 1.8, storey="Fundação")
    wall_mesh(model, wall, horizontal=(8 * MM, 0.15), vertical=(10 * MM, 0.15))
    # Each starter lies beside a vertical bar, and its foot on the mat.
    beside = spaced(COVER + 10 * MM, length - COVER - 10 * MM, 0.15)
    beside += np.copysign(10 * MM, length / 2 - beside)
    for side in (-1, 1):
        face = x + side * (0.10 - COVER - 13 * MM)
        corners = [(face + side * 0.20, 0, -0.375), (face, 0, -0.375), (face, 0, COVER + lap)]
        model.bars(corners, 10 * MM, shifts=[(0, y, 0) for y in beside])


if __name__ == "__main__":
    build().write(Path(__file__).with_name("frame.ifc"))
