"""Small reinforced buildings for the tests of bar sheets, and a reader of what was written."""

import json
import math
import re

import ezdxf
import numpy as np

from sample_models.builder import (
    MM,
    Model,
    beam_cage,
    block,
    box,
    circle,
    column_cage,
    footing_mat,
    hooked,
    slab_mesh,
    stirrup,
    tee,
    wall_mesh,
)

LABEL = re.compile(r"(?:(\d+)x)?(\d+) (N\d+) ø([\d.]+) (?:c/[\d.]+ )?C=(\d+|VAR)")


def portal(**options):
    """Two equal columns on equal footings, and a beam of two spans over a third, round column."""
    model = Model(fck_MPa=30, exposure="II", **options)
    for k, x in enumerate((0, 4, 9), 1):
        footing = model.footing(f"S{k}", (x, 0), (1.2, 1.0), 0.4)
        column = model.column(f"P{k}", (x, 0), circle(0.3) if k == 2 else (0.3, 0.2), 0, 3)
        footing_mat(model, footing)
        column_cage(model, column, starters=(footing, 0.5))
    beam = model.beam("V1", (-0.15, 0, 3), (9.15, 0, 3), (0.2, 0.6))
    beam_cage(model, beam, second_layer=(2, 12.5 * MM), skin=(2, 8 * MM))
    model.bars([(2.95, 0, 2.955), (5.35, 0, 2.955)], 16 * MM)
    return model


def oddities():
    """One of everything that is not an ordinary frame."""
    model = Model(fck_MPa=30, exposure="II")
    skew = model.slab("L1", [(0, 0), (5, 0), (3, 4), (0, 4)], 3, 0.12, openings=[box(0.8, 2.4, 1.6, 3.2)])
    slab_mesh(model, skew)
    model.bars(
        hooked((0.03, 0.1, 2.97), (1.2, 0.1, 2.97), (0.07, 0.07), (0, 0, -1)), 6.3 * MM, count=10, step=(0, 0.2, 0)
    )
    wall_mesh(model, model.wall("PAR1", (0, 6), (4, 6), 0.2, 0, 3))
    beam_cage(model, model.beam("V1", (0, 8, 2), (5, 8, 3), (0.2, 0.4)))
    model.beam("V2", (0, 12, 3), (4, 12, 3), (0.2, 0.4), arc=90)
    for z in (2.65, 2.95):
        radius = 2 * math.sqrt(2)
        arc = [(2 + radius * math.sin(a), 14 - radius * math.cos(a), z) for a in np.radians([-44, 0, 44])]
        model.curved_bars([np.array(arc)], 10 * MM, [(0, 0, 0)], "CA-50")
    model.stair("E1", (7, 0, 0), (9.8, 0, 1.8), 1.2, 10)
    model.bars([(7.05, -0.5, -0.1), (9.75, -0.5, 1.64)], 10 * MM, count=6, step=(0, 0.2, 0))
    model.bars([(7.2, -0.55, 0.02), (7.2, 0.55, 0.02)], 6.3 * MM, count=12, step=(0.2, 0, 0.1286))
    footing_mat(model, model.cap("B1", (8, 6), (1.6, 0.7), 0.6))
    for k, x in enumerate((7.55, 8.45), 1):
        model.pile(f"E{k + 1}", (x, 6), 0.4, -4, -0.6)
        angles = np.arange(20 * 12 + 1) * math.tau / 12
        helix = np.column_stack([x + 0.15 * np.cos(angles), 6 + 0.15 * np.sin(angles), -3.9 + 0.15 * angles / math.tau])
        model.bars(helix, 6.3 * MM, radius=0)
        ring = [(0.13 * math.cos(a), 0.13 * math.sin(a), 0) for a in np.arange(6) * math.tau / 6]
        model.bars([(x, 6, -3.95), (x, 6, -0.2)], 10 * MM, shifts=ring)
    model.element("Base", block((12, 0, 0), (13.5, 1, 0.8)), ifc_class="IfcMember")
    chair = [(12.2, 0.1, 0.1), (12.2, 0.4, 0.1), (12.2, 0.4, 0.7), (12.7, 0.4, 0.7), (12.7, 0.4, 0.1), (12.7, 0.7, 0.1)]
    model.bars(chair, 10 * MM, count=2, step=(0.6, 0, 0))
    model.bars(hooked((20, 0, 0), (22, 0, 0), (0.2, 0), (0, 0, 1)), 8 * MM, count=3, step=(0, 0.15, 0))
    model.beam("V3", (0, 16, 3), (4, 16, 3), (0.2, 0.4))
    return model


def details():
    """A wall with a door, a window and links; a T beam with a haunched cage; a wall-column; a slab with chairs."""
    model = Model(fck_MPa=30, exposure="II")
    wall = model.wall("PAR1", (0, 6), (5, 6), 0.2, 0, 3, openings=[box(0.8, 0, 1.7, 2.1), box(3, 1, 4.2, 2)])
    for y in (5.94, 6.06):
        for x, count, low, high in (
            (0.05, 4, 0.03, 2.97),
            (0.9, 4, 2.13, 2.97),
            (1.8, 6, 0.03, 2.97),
            (3.1, 6, 0.03, 0.97),
        ):
            model.bars([(x, y, low), (x, y, high)], 10 * MM, count=count, step=(0.2, 0, 0), host=wall)
        model.bars([(0.03, y, 2.2), (4.97, y, 2.2)], 8 * MM, count=4, step=(0, 0, 0.2), host=wall)
        model.bars([(2.7, y, 1.7), (3.3, y, 2.3)], 12.5 * MM, host=wall)
    for z in (0.5, 1.1):
        link = hooked((1.8, 5.93, z), (1.8, 6.07, z), (0.06, 0.06), (0, 0, 1))
        model.bars(link, 5 * MM, count=3, step=(0.4, 0, 0), host=wall)
    beam = model.beam("V1", (0, 9, 3), (6, 9, 3), tee(0.25, 0.7, 0.8, 0.12))
    for k in range(8):
        corners = stirrup((8.91, 2.35 + 0.03 * k), (9.09, 2.96), 12.6 * MM, 0.07, hook=90)
        model.bars([(0.1 + 0.15 * k, y, z) for y, z in corners], 6.3 * MM, radius=12.6 * MM, host=beam)
    flange = hooked((0.1, 8.63, 2.97), (0.1, 9.37, 2.97), (0.06, 0.06), (0, 0, -1))
    model.bars(flange, 6.3 * MM, count=30, step=(0.2, 0, 0), host=beam)
    bent = [(0.05, 9, 2.93), (0.8, 9, 2.93), (1.35, 9, 2.38), (4.65, 9, 2.38), (5.2, 9, 2.93), (5.95, 9, 2.93)]
    model.bars(bent, 16 * MM, shifts=[(0, -0.06, 0), (0, 0.06, 0)], host=beam)
    column_cage(model, model.column("P1", (9, 0), (0.25, 1.1), 0, 3), bars=(2, 7))
    slab = model.slab("L1", box(0, 0, 5, 4), 3, 0.2)
    slab_mesh(model, slab)
    model.bars([(2, 2, 2.83), (2, 2, 2.97)], 8 * MM, count=4, step=(0.1, 0, 0), host=slab)
    chair = [(1, 0.8, 2.85), (1, 1, 2.85), (1, 1, 2.96), (1.3, 1, 2.96), (1.3, 1, 2.85), (1.3, 1.2, 2.85)]
    model.bars(chair, 6.3 * MM, count=3, step=(0, 1, 0), host=slab)
    return model


def schedule(folder):
    return json.loads((folder / "schedule.json").read_text("utf-8"))


def texts(folder, stem):
    """Every text of a sheet but its title block's, with the numbers of its dimensions."""
    space = ezdxf.readfile(folder / "sheets" / f"{stem}.dxf").modelspace()
    numbers = [part for entity in space.query("DIMENSION") for part in entity.virtual_entities()]
    written = [entity for entity in (*space, *numbers) if entity.dxftype() in ("TEXT", "MTEXT")]
    return [entity.plain_text().replace("Ø", "ø") for entity in written]


def sheet_of(folder, member):
    return next(row["sheet"] for row in schedule(folder)["bars"] if row["member"] == member)
