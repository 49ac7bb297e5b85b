"""Writes office.ifc: `python -m sample_models.office.make`.

The structure of the shop and office building of Fujii et al. (2013), on an invented plan and without bars.
"""

from itertools import pairwise
from pathlib import Path
from typing import Any

from ..builder import MM, Model, Prism, box, circle
from ..builder.parts import Data
from ..builder.shapes import axes, polygon
from .floors import IN_SOIL, add_floor
from .layout import BASEMENT, FOOTING_TOP, HEADER_X, POSTS, STOREYS, TRIMMER_Y, WEB, XS, YS, Post, Storey

LEDGE = 0.025
"""The flat top of a footing round its column."""


def build(**form: Any) -> Model:
    """`form` holds the options of `Model` that choose how the file is written."""
    storeys = {storey.name: storey.level for storey in STOREYS}
    model = Model("Edifício comercial", storeys=storeys, fck_MPa=35, exposure="II", cover=30 * MM, **form)
    model.grid(XS, YS, overhang=2.0)
    for number, post in enumerate(POSTS, 1):
        _footing(model, f"S{number}", post)
        _column(model, f"P{number}", post)
    _strap_beams(model)
    for storey in STOREYS:
        add_floor(model, storey)
    for below, above in pairwise(STOREYS[:-1]):
        _stair(model, below, above)
    _ramp(model)
    return model


def _sides(post: Post) -> tuple[float, float]:
    return post.section if isinstance(post.section, tuple) else (post.section, post.section)


def _footing(model: Model, name: str, post: Post) -> None:
    width, depth = (side + 2 * LEDGE for side in _sides(post))
    if post.at[0] == XS["1"]:
        # On the boundary the column stands at the edge of a plain block, and a strap beam balances it.
        at = (post.at[0] + (post.base[0] - width) / 2, post.at[1])
        model.footing(name, at, post.base, post.height, top=FOOTING_TOP, **IN_SOIL)
    else:
        overhang = min(post.base[0] - width, post.base[1] - depth) / 2
        rise = 0.35 if overhang > 0.62 else 0.25  # Under 30°, the top needs no formwork.
        slope: dict[str, Any] = {"edge": post.height - rise, "platform": (width, depth), "angle": post.angle}
        model.footing(name, post.at, post.base, post.height, top=FOOTING_TOP, **slope, **IN_SOIL)


def _column(model: Model, name: str, post: Post) -> None:
    section = post.section if isinstance(post.section, tuple) else circle(post.section)
    levels = [FOOTING_TOP, *(storey.level for storey in STOREYS if storey.covers(post.at))]
    for bottom, top in pairwise(levels):
        model.column(name, post.at, section, bottom, top, angle=post.angle, cover=(45 if top == levels[1] else 30) * MM)


def _strap_beams(model: Model) -> None:
    depth = 0.50
    for number, (outer, inner) in enumerate(pairwise(POSTS), 1):
        if outer.at[0] == XS["1"]:
            faces = (outer.at[0] + _sides(outer)[0] / 2, inner.at[0] - _sides(inner)[0] / 2)
            start, end = ((x, outer.at[1], FOOTING_TOP + depth) for x in faces)
            model.beam(f"S{number}-S{number + 1}", start, end, (0.20, depth), **IN_SOIL)


def _stair(model: Model, below: Storey, above: Storey) -> None:
    """Two flights of nine risers. They leave and reach the header beam, and turn on a landing on its own beam."""
    width, middle = 1.20, (below.level + above.level) / 2
    south, north = TRIMMER_Y + WEB / 2, YS["C"] - WEB / 2
    west, east = XS["2"] + WEB / 2, HEADER_X - WEB / 2
    turn = west + width
    data: dict[str, Any] = {"storey": above.name, "cover": 25 * MM}
    up, on = south + width / 2, north - width / 2
    model.stair(f"{above.code}-ESC1", (east, up, below.level), (turn, up, middle), width, 9, **data)
    model.stair(f"{above.code}-ESC2", (turn, on, middle), (east, on, above.level), width, 9, **data)
    model.slab(f"{above.code}-LE01", box(west, south, turn, north), middle, 0.15, predefined="LANDING", **data)
    start, end = ((XS["2"], y, middle) for y in (TRIMMER_Y + 0.20, YS["C"] - 0.20))
    model.beam(f"{above.code}-VE02", start, end, (WEB, 0.40), storey=above.name)


def _ramp(model: Model) -> None:
    """From the street down to the car park, in the front setback, over three cross walls."""
    y, width, foot, run, slope, thickness, wall = 2.3, 2.80, 2.0, 7.5, 0.20, 0.15, 0.20
    head = (foot + run, y, BASEMENT.level + run * slope)
    model.ramp("S-R01", (foot, y, BASEMENT.level), head, width, thickness, storey=BASEMENT.name)
    soffit = BASEMENT.level - thickness * (1 + slope**2) ** 0.5
    for number in range(3):
        x = foot + number * (run - wall) / 2
        tops = [(at, soffit + (at - foot) * slope) for at in (x + wall, x)]
        side = polygon([(x, FOOTING_TOP), (x + wall, FOOTING_TOP), *tops])
        solid = Prism(side, axes((0, y + width / 2, 0), (0, -1, 0)), width)
        buried: Data = {"ifc_class": "IfcWall", "storey": BASEMENT.name, **IN_SOIL}
        model.element(f"S-PAR{number + 1:02}", solid, **buried)
        strip: dict[str, Any] = {"top": FOOTING_TOP, "predefined": "STRIP_FOOTING"}
        model.footing(f"SC{number + 1}", (x + wall / 2, y), (0.70, width), 0.40, **strip, **IN_SOIL)


if __name__ == "__main__":
    build().write(Path(__file__).with_name("office.ifc"))
