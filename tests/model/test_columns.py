import numpy as np
import pytest

from sample_models.builder import Model, box, circle
from tests.model.reading import members, mm, only

STOREYS = {"Térreo": 0, "1º": 3, "2º": 6, "3º": 9}
ALONG_X, ALONG_Y = np.eye(2)


@pytest.mark.parametrize(
    ("section", "shape", "least", "area"),
    [
        ((0.14, 0.4), "rectangle", 0.14, 0.056),
        (circle(0.3), "circle", 0.3, np.pi * 0.15**2),
        ([(0, 0), (0.6, 0), (0.6, 0.2), (0.13, 0.2), (0.13, 0.6), (0, 0.6)], "L", 0.13, 0.172),
        ([(0, 0), (1, 0), (1, 1), (0.8, 1), (0.8, 0.2), (0.2, 0.2), (0.2, 1), (0, 1)], "U", 0.2, 0.52),
    ],
)
def test_sections(writing, section, shape, least, area):
    model = Model(**writing)
    model.column("P1", (1, 2), section, 0, 3, angle=42.9)
    found = only(model).section
    assert (found.shape, found.least_side, found.area) == (shape, mm(least), pytest.approx(area, rel=1e-3))


@pytest.mark.parametrize(
    "cuts",
    [[(0, 9)], [(0, 3), (3, 6), (6, 9)], [(0, 1.5), (1.5, 1.8), (1.8, 9)], [(0, 2.5), (3, 5.5), (6, 8.5)]],
    ids=["whole", "by storey", "at a landing", "under each beam"],
)
def test_a_column_has_the_same_lifts_however_it_was_cut(writing, cuts):
    model = Model(storeys=STOREYS, **writing)
    model.footing("", (0, 0), (1.2, 1.2), 0.4)
    for bottom, top in cuts:
        model.column("", (0, 0), (0.2, 0.2), bottom, top)
    for level in (3, 6, 9):
        model.beam("", (-2, 0, level), (2, 0, level), (0.2, 0.5))
    model.beam("", (0, 0.1, 6), (0, 2, 6), (0.2, 0.3))
    found = members(model)
    column = found["P1"]
    assert (len(column.pieces), column.base) == (len(cuts), found["S1"])
    assert [(lift.floor.name, lift.clear_top) for lift in column.lifts] == [
        ("1º", mm(2.5)),
        ("2º", mm(5.5)),
        ("3º", mm(8.5)),
    ]
    assert [(f.top - f.bottom, f.held_above) for f in column.free_lengths(ALONG_X)] == [(mm(2.5), True)] * 3
    lower, upper = column.free_lengths(ALONG_Y)
    assert (lower.top - lower.bottom, lower.between_axes, upper.held_above) == (mm(5.7), mm(5.85), False)


def test_each_lift_keeps_its_own_section_and_concrete():
    model = Model(storeys=STOREYS)
    model.column("P1", (0, 0), (0.3, 0.5), 0, 3, fck_MPa=40)
    model.column("P1", (0, 0), (0.12, 0.5), 3, 6, fck_MPa=25)
    model.slab("L1", box(-2, -2, 2, 2), 3, 0.2)
    column = members(model)["P1"]
    assert [lift.section.least_side for lift in column.lifts] == [mm(0.3), mm(0.12)]
    assert [piece.spec.fck.value for piece in column.pieces] == [40_000, 25_000]


def test_columns_with_air_between_them_are_two():
    model = Model(storeys=STOREYS)
    model.column("", (0, 0), (0.2, 0.2), 0, 3)
    model.column("", (0, 0), (0.2, 0.2), 3.5, 6)
    assert sorted(members(model)) == ["P1", "P2"]


def test_a_leaning_column_is_measured_square_to_itself(writing):
    model = Model(**writing)
    model.beam("P1", (0, 0, 0), (1, 0, 3), (0.2, 0.3), ifc_class="IfcColumn")
    column = only(model)
    assert (column.section.least_side, column.section.long_side) == (mm(0.2), mm(0.3))
    assert column.lean == pytest.approx(np.arctan(1 / 3), abs=1e-3)
