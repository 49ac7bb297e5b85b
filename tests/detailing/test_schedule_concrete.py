"""Concrete volume and formwork area, against closed forms."""

import math

import pytest

from estribo.detailing.schedule.concrete import measure_concrete
from estribo.model import read_building
from sample_models.builder import Model, box


def measured(model):
    return {(q.member.name, q.floor.name): (q.volume, q.formwork) for q in measure_concrete(read_building(model.ifc()))}


def table(overlap, **options):
    """Four 20x20 columns, four 20x40 beams and a 10 cm slab, 4.2 m square, drawn to the axes or to the faces."""
    model = Model(**options)
    corners = [(0, 0), (4, 0), (4, 4), (0, 4)]
    trim = 0.0 if overlap else 0.1
    for k, (x, y) in enumerate(corners, 1):
        model.column(f"P{k}", (x, y), (0.2, 0.2), 0, 3)
    for k, at in enumerate((0, 4)):
        model.beam(f"V{k + 1}", (trim, at, 3), (4 - trim, at, 3), (0.2, 0.4))
        model.beam(f"V{k + 3}", (at, trim, 3), (at, 4 - trim, 3), (0.2, 0.4))
    edge = -0.1 if overlap else 0.1
    model.slab("L1", box(edge, edge, 4 - edge, 4 - edge), 3, 0.1)
    return model


@pytest.mark.parametrize("overlap", [False, True])
@pytest.mark.parametrize("options", [{}, {"body": "brep", "unit": "mm", "rotation": 31.0}])
def test_shared_concrete_counts_once_and_faces_against_concrete_are_not_formed(overlap, options):
    found = measured(table(overlap, **options))
    assert found["P1", "Cobertura"] == pytest.approx((0.2 * 0.2 * 3, 0.8 * 3 - 2 * 0.2 * 0.4), abs=1e-4)
    assert found["V1", "Cobertura"] == pytest.approx((3.8 * 0.2 * 0.4, 3.8 * (0.4 + 0.2 + 0.3)), abs=1e-4)
    assert found["L1", "Cobertura"] == pytest.approx((3.8 * 3.8 * 0.1, 3.8 * 3.8), abs=1e-4)


def test_a_column_through_two_floors_is_shared_between_them():
    model = Model(storeys={"T": 0, "1": 3, "2": 7})
    model.column("P1", (0, 0), (0.2, 0.3), 0, 7)
    for name, z in (("V1", 3), ("V2", 7)):
        model.beam(name, (0.1, 0, z), (2, 0, z), (0.2, 0.4))
    found = measured(model)
    assert found["P1", "1"] == pytest.approx((0.06 * 3, 1.0 * 3 - 0.08))
    assert found["P1", "2"] == pytest.approx((0.06 * 4, 1.0 * 4 - 0.08))


def test_a_sloping_footing_is_formed_only_round_its_edge_and_a_pile_not_at_all():
    model = Model()
    model.footing("S1", (0, 0), (2, 2), 0.5, edge=0.2, platform=(0.4, 0.4))
    model.cap("B1", (5, 0), (0.8, 0.8), 0.6)
    model.pile("E1", (5, 0), 0.3, -5, -0.5)
    found = {name: values for (name, _), values in measured(model).items()}
    assert found["S1"] == pytest.approx((4 * 0.2 + 0.3 / 3 * (4 + 0.16 + 0.8), 8 * 0.2))
    assert found["B1"] == pytest.approx((0.64 * 0.6, 3.2 * 0.6))
    assert found["E1"] == pytest.approx((math.pi * 0.15**2 * 4.4, 0), rel=0.02)  # a polygon stands for the circle


def test_a_slab_opening_is_taken_off_and_its_edges_are_formed():
    model = Model()
    model.slab("L1", box(0, 0, 4, 3), 3, 0.1, openings=[box(1, 1, 2, 2)])
    for k, at in enumerate([(0.1, 0.1), (3.9, 0.1), (3.9, 2.9), (0.1, 2.9)], 1):
        model.column(f"P{k}", at, (0.2, 0.2), 0, 2.9)
    assert measured(model)["L1", "Cobertura"] == pytest.approx((1.1, 11 - 4 * 0.04 + (14 + 4) * 0.1))


def test_a_sloping_beam_loses_what_it_shares_with_a_column():
    model = Model()
    model.column("P1", (2, 0), (0.4, 0.4), 0, 4)
    model.beam("V1", (0, 0, 1.5), (4, 0, 3), (0.2, 0.4))
    alone = Model()
    alone.beam("V1", (0, 0, 1.5), (4, 0, 3), (0.2, 0.4))
    whole, cut = (next(v[0] for (name, _), v in measured(m).items() if name == "V1") for m in (alone, model))
    assert whole - cut == pytest.approx(0.2 * 0.4 * 0.4 * math.hypot(4, 1.5) / 4, rel=1e-3)
