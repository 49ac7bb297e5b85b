"""What an element is, and what it is called."""

import pytest

from estribo.model import read_building
from sample_models.builder import Model, block, box
from tests.model.reading import members, only, project_file

I_SHAPE = [
    *[(-0.1, 0), (-0.1, -0.01), (-0.004, -0.01), (-0.004, -0.29), (-0.1, -0.29), (-0.1, -0.3)],
    *[(0.1, -0.3), (0.1, -0.29), (0.004, -0.29), (0.004, -0.01), (0.1, -0.01), (0.1, 0)],
]


@pytest.mark.parametrize(
    ("name", "material", "section", "expected", "origin"),
    [
        ("V1", "Concreto, Moldado in loco", (0.2, 0.4), "concrete", "model"),
        ("V1", "Stahlbeton", (0.2, 0.4), "concrete", "model"),
        ("V1", "CONCRETE/C45/55", (0.2, 0.4), "concrete", "model"),
        ("V1", "C30", (0.2, 0.4), "concrete", "model"),
        ("V1", "Madeira de Conífera", (0.06, 0.2), "timber", "model"),
        ("V1", "Aço ASTM A36", (0.2, 0.4), "steel", "model"),
        ("Viga de madeira 6x16", None, (0.06, 0.16), "timber", "model"),
        ("V1", "Vigas", (0.2, 0.4), "concrete", "default"),
        ("V1", None, I_SHAPE, "steel", "model"),
        ("V1", "Concreto", I_SHAPE, "steel", "model"),
    ],
)
def test_a_beams_material(name, material, section, expected, origin):
    model = Model()
    model.beam(name, (0, 0, 3), (4, 0, 3), section, material=material)
    found = only(model).material
    assert (found.value, found.origin) == (expected, origin)


@pytest.mark.parametrize(
    ("material", "expected"),
    [("Unidades de alvenaria de concreto", "masonry"), ("Concrete Masonry Units", "masonry"), (None, "unknown")],
)
def test_a_wall_is_not_assumed_to_be_concrete(material, expected):
    model = Model()
    model.wall("Parede", (0, 0), (4, 0), 0.14, 0, 3, material=material)
    assert only(model).material.value == expected


@pytest.mark.parametrize("predefined", ["BASESLAB", "FLOOR"])
def test_a_pad_exported_as_a_slab_is_a_footing(predefined):
    model = Model()
    model.slab("Piso:1200:77", box(-0.6, -0.6, 0.6, 0.6), 0, 0.4, predefined=predefined)
    model.column("P4", (0, 0), (0.2, 0.2), 0, 3)
    found = members(model)
    assert (found["S4"].kind, found["S4"].carried) == ("footing", [found["P4"]])


def test_a_slab_on_grade_is_no_footing():
    model = Model()
    model.slab("L1", box(0, 0, 8, 8), 0, 0.12, predefined="BASESLAB")
    assert [panel.bearing for panel in only(model).panels] == ["ground"]


def test_a_footing_on_piles_exported_as_slabs_is_a_cap():
    model = Model()
    model.footing("B8", (0, 0), (1.6, 0.6), 0.6)
    for x in (-0.45, 0.45):
        model.pile("B8", (x, 0), 0.3, -6, -0.55, ifc_class="IfcSlab", predefined="BASESLAB")
    found = members(model)
    assert (found["B8"].kind, found["B8"].piles) == ("cap", [found["E1"], found["E2"]])


def test_a_proxy_is_a_member_only_if_something_says_which(tmp_path):
    model = Model()
    model.element("Pilar de concreto", block((0, 0, 0), (0.2, 0.2, 3)), material=None)
    thing = model.element("Objeto", block((2, 0, 2.6), (6, 0.1, 3)), material=None)
    model.element("Banco", block((2, 3, 0), (4, 3.4, 0.4)), material="Plástico")
    building = read_building(model.ifc())
    assert [member.kind for member in building.members] == ["column"]
    assert [(out.element.guid, out.omission) for out in building.left_out] == [(thing.guid, "unclassified")]
    project = project_file(tmp_path, '[[override]]\nname = "Objeto"\ntreat_as = "beam"\nmaterial = "concrete"')
    assert members(model, project)["V1"].section.web == pytest.approx(0.1)


def test_members_without_a_name_are_numbered_in_drafting_order(writing):
    model = Model(**writing)
    places = {"P1": (0, 4), "P2": (5, 4.2), "P3": (0, 0), "P4": (5, 0)}
    lines = {"V1": ((0, 4), (5, 4)), "V2": ((5, 0), (0, 0)), "V3": ((0, 0), (0, 4)), "V4": ((5, 4), (5, 0))}
    made = {name: model.column("Pilar:20x20:1", at, (0.2, 0.2), 0, 3) for name, at in reversed(places.items())}
    made |= {name: model.beam(" ", (*a, 3), (*b, 3), (0.2, 0.4)) for name, (a, b) in reversed(lines.items())}
    assert {name: member.guid for name, member in members(model).items()} == {n: m.guid for n, m in made.items()}


def test_names_are_kept_and_never_given_twice():
    model = Model(storeys={"T": 0, "1": 3, "2": 6})
    for name, y, level in [("V101 (20x40)", 0, 3), ("", 3, 3), ("", 0, 6), ("T-V04-H", 3, 6)]:
        model.beam(name, (0, y, level), (4, y, level), (0.2, 0.4))
    for x in (10, 12, 14):
        model.column("P01", (x, 0), (0.2, 0.2), 0, 3)
    assert sorted(members(model)) == ["P1", "P2", "P3", "T-V04-H", "V101", "V102", "V201"]


def test_a_floor_far_from_every_storey_gets_a_level_of_its_own():
    model = Model(storeys={"Pav": 0})
    model.slab("L1", box(0, 0, 6, 6), 3.4, 0.12)
    assert [(floor.name, floor.level) for floor in read_building(model.ifc()).floors] == [("Pav", 0), ("+3.40", 3.4)]
