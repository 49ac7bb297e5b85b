import math
from collections import Counter

import numpy as np
import pytest

from estribo.model import read_building
from sample_models.builder import MM, Model, beam_cage, box, circle, column_cage, footing_mat, slab_mesh, wall_mesh
from tests.model.reading import members, mm, only


def roles(member):
    return dict(sum((Counter({bars.role: bars.count}) for bars in member.bars), Counter()))


def disk(model, points, *parameters):
    """A bar of Ø10 in a file in millimetres, its directrix replaced by a polyline."""
    model.bars([(0, 0, 0), (1, 0, 0)], 10 * MM)
    file = model.ifc()
    (solid,) = file.by_type("IfcSweptDiskSolid")
    solid.Directrix = file.createIfcPolyline([file.createIfcCartesianPoint(point) for point in points])
    solid.StartParam, solid.EndParam = parameters
    return file


@pytest.mark.parametrize("repeats", ["mapped", "separate"])
def test_a_set_is_read_from_one_entity_or_from_many(writing, repeats):
    model = Model(repeats=repeats, **writing)
    model.slab("L1", box(0, 0, 3, 3), 3, 0.3)
    model.bars(
        [(0.1, 0.1, 2.95), (0.1, 0.1, 2.75), (2.1, 0.1, 2.75)],
        10 * MM,
        radius=0.03,
        count=7,
        step=(0, 0.2, 0),
        steel="CA-60",
    )
    (bars,) = only(model).bars
    assert (bars.count, bars.diameter, bars.steel.value, bars.steel.origin) == (7, 0.01, "CA-60", "model")
    assert bars.line.length == mm(2.2 - 0.03 * (2 - math.pi / 2))
    assert np.diff(bars.offsets[:, 1]) == mm([0.2] * 6)
    assert len(set(bars.elements)) == (1 if repeats == "mapped" else 7)


@pytest.mark.parametrize("end", [1.0, 3500.0, None])
def test_the_end_parameter_of_a_sweep_is_no_length(end):
    file = disk(Model(unit="mm"), [(0.0, 0.0, 0.0), (3500.0, 0.0, 0.0)], 0.0 if end else None, end)
    (bars,) = read_building(file).loose_bars
    assert (bars.diameter, bars.line.length) == pytest.approx((0.01, 3.5))


def test_a_grade_that_the_model_lacks_is_a_default():
    model = Model()
    model.bars([(0, 0, 0), (1, 0, 0)], 5 * MM, steel=None)
    steel = read_building(model.ifc()).loose_bars[0].steel
    assert (steel.value, steel.origin) == ("CA-60", "default")


def test_hosts_and_roles_come_from_geometry_where_members_overlap(writing):
    model = Model(**writing)
    footing = model.footing("S1", (0, 0), (1.2, 1.2), 0.5)
    first, second = model.column("P1", (0, 0), (0.25, 0.25), 0, 3), model.column("P2", (4, 0), circle(0.3), 0, 3)
    beam = model.beam("V1", (0.125, 0, 3), (3.85, 0, 3), (0.2, 0.7))
    slab = model.slab("L1", box(0, -0.1, 4, 3), 3, 0.12)
    wall = model.wall("PAR1", (0, 5), (3, 5), 0.2, 0, 3)
    footing_mat(model, footing)
    column_cage(model, first, bars=(2, 2), starters=(footing, 0.5))
    column_cage(model, second, bars=6)
    beam_cage(model, beam, bottom=(3, 12.5 * MM), second_layer=(2, 12.5 * MM), skin=(3, 8 * MM), into=(0.25, 0.3))
    slab_mesh(model, slab)
    slab_mesh(model, slab, top=True)
    wall_mesh(model, wall)
    found = {name: roles(member) for name, member in members(model).items()}
    assert found["V1"] | {"stirrup": 0} == {"bottom": 5, "top": 2, "skin": 6, "stirrup": 0}
    assert (found["P1"]["main"], found["P2"]["main"]) == (8, 6)
    assert set(found["P1"]) == set(found["P2"]) == {"main", "tie"}
    assert set(found["L1"]) == {"bottom", "top"}
    assert found["L1"]["bottom"] == found["L1"]["top"]
    assert set(found["PAR1"]) == {"vertical", "horizontal"}
    assert "bottom" in found["S1"]
    assert "top" not in found["S1"]


def test_roles_in_an_inclined_beam(writing):
    model = Model(**writing)
    beam_cage(model, model.beam("V1", (0, 0, 3), (4, 1, 5.5), (0.2, 0.4)), bottom=(3, 12.5 * MM))
    assert roles(only(model)) | {"stirrup": 0} == {"bottom": 3, "top": 2, "stirrup": 0}


def test_bars_that_run_out_of_a_member_stay_with_it_and_far_ones_are_loose():
    model = Model()
    model.slab("L1", box(0, 0, 3, 1), 3, 0.12)
    model.bars([(0.1, 0.1, 2.92), (2.9, 0.1, 2.92)], 8 * MM, count=9, step=(0, 0.2, 0))
    model.bars([(0.1, 9, 2.92), (2.9, 9, 2.92)], 8 * MM)
    building = read_building(model.ifc())
    assert [sum(s.count for s in sets) for sets in (building.members[0].bars, building.loose_bars)] == [9, 1]


def test_a_bar_without_a_centreline_is_reported():
    model = Model(body="brep")
    bar = model.column("", (0, 0), (0.01, 0.04), 0, 1, ifc_class="IfcReinforcingBar")
    (out,) = read_building(model.ifc()).left_out
    assert (out.element.guid, out.is_bar, "no centreline" in out.reason.en) == (bar.guid, True, True)


def test_a_bar_extruded_as_a_rod_is_straight():
    model = Model()
    model.column("", (0, 0), circle(0.016), 0, 2.5, ifc_class="IfcReinforcingBar")
    (bars,) = read_building(model.ifc()).loose_bars
    assert (bars.diameter, bars.line.length) == pytest.approx((0.016, 2.5))
