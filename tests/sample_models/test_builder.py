"""The kit is judged by IfcOpenShell's own validator and mesher, against closed forms."""

import math

import ifcopenshell.geom
import ifcopenshell.util.shape
import numpy as np
import pytest

from sample_models.builder import (
    Model,
    Ribs,
    beam_cage,
    box,
    circle,
    column_cage,
    footing_mat,
    slab_mesh,
    tee,
    wall_mesh,
)
from tests.sample_models.ifc_checks import schema_errors

FORMS = [
    {"schema": "IFC2X3", "unit": "cm", "body": "extrusion"},
    {"schema": "IFC2X3", "unit": "ft", "body": "brep", "repeats": "separate"},
    {"schema": "IFC4", "unit": "mm", "body": "mapped", "rotation": 31, "offset": (3e5, 7e6, 700)},
    {"schema": "IFC4X3", "unit": "m", "body": "tessellation"},
]
ROUND = 0.005
"""A curved face is meshed into flats, which lose this share of its volume at most."""


def mesh(part):
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-angular-deflection", 0.1)
    return ifcopenshell.geom.create_shape(settings, part.entity)


def signed_volume(part):
    shape = mesh(part)
    corners = np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]
    return np.linalg.det(corners).sum() / 6


def world_points(part):
    shape = mesh(part)
    matrix = ifcopenshell.util.shape.get_shape_matrix(shape)
    return np.reshape(shape.geometry.verts, (-1, 3)) @ matrix[:3, :3].T + matrix[:3, 3]


def members(model):
    """One of each kind, with its volume and the share by which a mesh may miss it."""
    slope = math.hypot(4, 1)
    holed = model.beam(
        "V5", (0, 8, 3), (4, 8, 3), (0.2, 0.5), holes=[box(1, -0.3, 1.2, -0.2)], shafts=[box(2, 0, 2.1, 0.05)]
    )
    frustum = 0.3 / 3 * (1.0 + 0.16 + 0.4)
    return [
        (model.beam("V1", (0, 0, 3), (3, 4, 3), tee(0.2, 0.5, 0.6, 0.1)), 5 * 0.14, 0),
        (model.beam("V2", (0, 5, 2), (4, 5, 3), (0.2, 0.4), skew=(30, -20)), slope * 0.08, 0),
        (model.beam("V3", (2, 0, 3), (0, 2, 3), (0.2, 0.4), arc=90), math.pi * 0.08, ROUND),
        (model.beam("V4", (0, 2, 3), (2, 0, 3), (0.2, 0.4), arc=-90), math.pi * 0.08, ROUND),
        (holed, 0.4 - 0.004 - 0.0025, 0),
        (model.column("P1", (0, 0), (0.2, 0.4), 0, 3, angle=30, cover=0.03), 0.24, 0),
        (model.pile("E1", (0, 0), 0.4, -6, -1), math.pi * 0.04 * 5, ROUND),
        (model.slab("L1", box(0, 0, 4, 3), 3, 0.1, openings=[box(1, 1, 2, 2)]), 1.1, 0),
        (model.slab("L2", box(0, 0, 1.3, 1.3), 3, 0.25, ribs=Ribs()), 1.69 * 0.25 - 0.2, 0),
        (model.wall("PAR1", (0, 0), (3, 4), 0.2, 0, 3, openings=[box(1, 1, 2, 2)]), 2.8, 0),
        (model.footing("S1", (0, 0), (1, 1), 0.5, edge=0.2, platform=(0.4, 0.4)), 0.2 + frustum, 0),
        (model.cap("B1", (5, 5), (1, 2), 0.5), 1.0, 0),
        (model.stair("ESC1", (0, 0, 0), (0, 2.4, 1.8), 1.2, 10), 1.2 * (3 * 0.15 + 10 * 0.24 * 0.18 / 2), 0),
        (model.ramp("R1", (0, 0, 0), (4, 0, 1), 2, 0.15), 2 * slope * 0.15, 0),
    ]


def reinforce(model):
    beam_cage(model, model.beam("V9", (0, 0, 3), (1, 0, 3), (0.2, 0.7)), skin=(3, 0.008), linked=True)
    column_cage(model, model.column("P8", (0, 0), (0.5, 0.5), 0, 0.4))
    column_cage(model, model.column("P9", (2, 0), circle(0.4), 0, 0.4))
    slab_mesh(model, model.slab("L9", box(0, 0, 1, 1), 3, 0.1, openings=[box(0.4, 0.4, 0.6, 0.6)]))
    footing_mat(model, model.footing("S9", (0, 0), (0.6, 0.6), 0.3))
    wall_mesh(model, model.wall("PAR9", (0, 0), (0.5, 0), 0.2, 0, 0.5))


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form["body"])
def test_every_member_has_its_closed_form_volume(form):
    for part, volume, share in members(Model(**form)):
        assert signed_volume(part) == pytest.approx(volume, rel=share + 1e-6), part.name


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form["body"])
def test_the_file_obeys_its_schema(form):
    model = Model(fck_MPa=30, exposure="II", **form)
    members(model)
    reinforce(model)
    model.grid({"1": 0, "2": 4}, {"A": 0, "B": 3})
    model.element("Sem corpo")
    assert schema_errors(model.ifc()) == []


@pytest.mark.parametrize("body", ["extrusion", "brep"])
@pytest.mark.parametrize(("start", "end", "arc"), [((2, 0, 3), (0, 2, 3), 90), ((0, 2, 3), (2, 0, 3), -90)])
def test_a_curved_beam_goes_round_its_centre(body, start, end, arc):
    points = world_points(Model(body=body).beam("V1", start, end, (0.2, 0.4), arc=arc))
    assert set(np.hypot(points[:, 0], points[:, 1]).round(5)) == {1.9, 2.1}
    assert points.min(axis=0) == pytest.approx([0, 0, 2.6], abs=1e-6)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_bent_bar_has_true_arcs(schema):
    [bar] = Model(schema=schema, unit="mm").bars([(0, 0, 0.195), (0, 0, 0), (0.995, 0, 0)], 0.010)
    length = 0.965 + 0.165 + math.pi / 2 * 0.030
    assert signed_volume(bar) == pytest.approx(length * math.pi * 0.005**2, rel=ROUND)


def test_the_same_calls_give_the_same_bytes(tmp_path):
    def written(name):
        model = Model()
        members(model)
        return model.write(tmp_path / name).read_bytes()

    assert written("a.ifc") == written("b.ifc")
