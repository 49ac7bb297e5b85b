"""Names, ribs and foundations as other programs write them. Expected values are the sizes that each test builds."""

import pytest

from tests.model.outside import Outside
from tests.model.reading import mm


@pytest.mark.parametrize(
    ("ifc_class", "name", "material", "expected"),
    [
        ("IfcFooting", "Sapata isolada", None, "concrete"),
        ("IfcFooting", "Sapata com lastro", None, "concrete"),
        ("IfcFooting", "Bloco de fundação", None, "concrete"),
        ("IfcFooting", "S235", None, "concrete"),
        ("IfcFooting", "B1", "Concreto - Bloco de coroamento", "concrete"),
        ("IfcSlab", "Laje da caixa d'água", None, "concrete"),
        ("IfcSlab", "Laje treliçada EPS", None, "concrete"),
        ("IfcBeam", "Viga de apoio da alvenaria", None, "concrete"),
        ("IfcBeam", "Viga do telhado", None, "concrete"),
        ("IfcBeam", "V1", "Concreto armado com pintura acrílica", "concrete"),
        ("IfcBeam", "V1", "C-25 brita 0", "concrete"),
        ("IfcBeam", "V1", "Aço CA-50", "concrete"),
        ("IfcBeam", "V1", "S235", "steel"),
        ("IfcBeam", "Viga de madeira", None, "timber"),
        ("IfcSlab", "L1", "Isolamento térmico", "other"),
        ("IfcWall", "Parede", "Bloco de concreto", "masonry"),
    ],
)
def test_a_name_that_mentions_another_material_does_not_hide_concrete(ifc_class, name, material, expected):
    file = Outside()
    file.element(ifc_class, name, file.block(0, 0, 0, 4, 0.6, 0.4), material=material)
    assert [member.material.value for member in file.read().members] == [expected]


def test_a_concrete_proxy_is_what_its_drawing_name_says():
    file = Outside()
    file.element("IfcBuildingElementProxy", "V1", file.block(0, 0, 2.6, 4, 0.1, 3))
    file.element("IfcBuildingElementProxy", "P1", file.block(0, 5, 0, 0.2, 5.2, 3))
    file.element("IfcBuildingElementProxy", "P2", file.block(0, 9, 0, 0.8, 9.04, 2.1), material="Vidro")
    assert {name: member.kind for name, member in file.members().items()} == {"V1": "beam", "P1": "column"}


def floor_with(rows, topping, **keywords):
    file = Outside()
    file.element("IfcSlab", "L1", file.block(0, 0, 3 - topping, 5, 5, 3))
    for k, y in enumerate(rows):
        file.element("IfcBeam", f"V{k + 1}", file.block(0.1, y - 0.04, 2.75, 4.9, y + 0.04, 3 - topping), **keywords)
    return file.members()


@pytest.mark.parametrize("rows", [[2.5], [1.0, 2.5, 4.0]])
def test_joists_far_apart_are_beams(rows):
    assert [member.kind for member in floor_with(rows, 0.1, predefined="JOIST").values()].count("beam") == len(rows)


@pytest.mark.parametrize("predefined", ["JOIST", "BEAM"])
def test_close_rows_of_beams_under_a_topping_are_its_ribs(predefined):
    (slab,) = floor_with([0.7 + 0.5 * k for k in range(8)], 0.05, predefined=predefined).values()
    assert (slab.thickness, slab.ribs.topping, slab.ribs.width, slab.ribs.spacing) == mm((0.25, 0.05, 0.08, 0.5))


def test_the_cells_at_the_edge_of_a_waffle_do_not_widen_its_spacing():
    file = Outside()
    rows = [(0.5 * k - 0.04, 0.5 * k + 0.04) for k in range(1, 6)]
    ribs = [file.block(*box) for a, b in rows for box in ((0, a, 2.75, 3, b, 3), (a, 0, 2.75, b, 3, 3))]
    file.element("IfcSlab", "L1", file.block(0, 0, 2.95, 3, 3, 3), *ribs)
    assert file.members()["L1"].ribs.spacing == mm(0.5)


def test_a_topping_on_filler_blocks_of_its_name_is_no_solid_slab():
    file = Outside()
    file.element("IfcSlab", "L1", file.block(0, 0, 2.95, 5, 5, 3))
    file.element("IfcSlab", "L1", file.block(0, 0, 2.83, 5, 5, 2.95), material="EPS")
    assert [slab.hollow for slab in file.read().members if slab.is_concrete] == [True]


def test_a_pedestal_of_a_footings_name_is_part_of_it():
    file = Outside()
    file.element("IfcFooting", "S1", file.block(0, 0, -1, 2, 2, -0.7))
    file.element("IfcFooting", "S1", file.block(0.8, 0.8, -0.7, 1.2, 1.2, 0))
    file.element("IfcColumn", "P1", file.block(0.9, 0.9, 0, 1.1, 1.1, 3))
    members = file.members()
    assert (members["S1"].height, members["S1"].carried) == (mm(0.3), [members["P1"]])


def test_a_cap_drawn_with_its_piles_is_a_cap():
    file = Outside()
    piles = [file.block(x, 0.1, -8, x + 0.4, 0.5, -0.6) for x in (0.1, 1.0)]
    file.element("IfcFooting", "B1", file.block(0, 0, -0.6, 1.5, 0.6, 0), *piles)
    cap = file.members()["B1"]
    assert (cap.kind, cap.height) == ("cap", mm(0.6))


def test_a_property_is_read_in_the_unit_of_its_own_exporter():
    file = Outside()
    file.element("IfcBeam", "V1", file.block(0, 0, 0, 4, 0.2, 0.4), TQS_Armaduras={"Cobrimento": 2.5})
    building = file.read()
    assert (building.members[0].spec.cover.value, building.notes) == (mm(0.025), [])


def test_inserts_of_a_stand_in_concrete_are_reported_and_a_thin_beam_is_still_a_beam():
    file = Outside()
    file.element("IfcBeam", "V1", file.block(0, 0, 0, 4, 0.3, 0.6))
    file.element("IfcBeam", "V2", file.block(0, 3, 0, 4, 3.03, 0.3))
    file.element("IfcBeam", "Almofada", file.block(0, 0, -0.01, 0.2, 0.3, 0))
    file.element("IfcBeam", "Bainha", file.block(1, 0.1, 0.1, 1.06, 0.16, 0.5))
    building = file.read()
    assert sorted(member.name for member in building.members) == ["V1", "V2"]
    assert [left.element.name for left in building.left_out] == ["Almofada", "Bainha"]


def test_a_panel_exported_as_a_beam_is_the_wall_that_its_name_says():
    file = Outside()
    file.element("IfcBeam", "Parede", file.block(0, 0, 0, 4, 0.14, 3))
    assert [member.kind for member in file.read().members] == ["wall"]


@pytest.mark.parametrize(("goes_on", "bearing"), [(False, "cantilever"), (True, "unknown")])
def test_a_slab_that_goes_on_in_another_is_no_cantilever(goes_on, bearing):
    file = Outside()
    file.element("IfcBeam", "V1", file.block(0, -0.2, 2.5, 4, 0, 3))
    file.element("IfcSlab", "L1", file.block(0, 0, 2.8, 4, 1, 3))
    if goes_on:
        file.element("IfcSlab", "L2", file.block(0, 1, 2.8, 4, 5, 3))
    assert [panel.bearing for panel in file.members()["L1"].panels] == [bearing]


def test_an_element_that_holds_several_members_is_reported_and_not_judged_by_the_largest():
    file = Outside()
    file.element("IfcBeam", "V1", file.block(0, 0, 2.6, 4, 0.2, 3), file.block(0, 1, 2.6, 4, 1.1, 3))
    ring = file.new("IfcRectangleHollowProfileDef", "AREA", None, None, 4.0, 5.0, 0.1)
    file.element("IfcBeam", "V2", file.extrusion(ring, 0.4, (20, 0, 2.6)))
    file.element("IfcColumn", "P1", file.block(10, 0, 0, 10.3, 0.3, 3), file.block(13, 0, 0, 13.1, 0.1, 3))
    building = file.read()
    assert (building.members, ["several" in left.reason.en for left in building.left_out]) == ([], [True] * 3)


def test_a_beam_that_turns_a_corner_keeps_its_width():
    file = Outside()
    file.element("IfcBeam", "V1", file.block(0, 0, 2.6, 4, 0.14, 3), file.block(4, 0, 2.6, 4.14, 3, 3))
    beam = file.members()["V1"]
    assert (beam.axis.length, *(segment.section.web for segment in beam.segments)) == mm((7.0, 0.14))


@pytest.mark.parametrize("strength", [30.0, 30e6])
def test_a_materials_strength_is_in_pascals_or_without_a_unit_in_megapascals(strength):
    file = Outside()
    file.element("IfcBeam", "V1", file.block(0, 0, 0, 4, 0.2, 0.4), material="M1")
    (material,) = file.file.by_type("IfcMaterial")
    value = file.new("IfcPropertySingleValue", "CompressiveStrength", None, file.new("IfcPressureMeasure", strength))
    file.new("IfcMaterialProperties", "Pset_MaterialConcrete", None, [value], material)
    assert file.members()["V1"].spec.fck.value == pytest.approx(30_000)


def test_a_material_named_after_a_kind_of_member_tells_the_kind():
    file = Outside()
    file.element("IfcSlab", "B8", file.block(0, 0, -0.6, 0.6, 0.6, 0), material="Fundações")
    file.element("IfcColumn", "E8", file.block(0.2, 0.2, -8, 0.4, 0.4, -0.6), material="Estacas")
    assert {name: member.kind for name, member in file.members().items()} == {"B8": "cap", "E8": "pile"}


def test_unnamed_strips_under_a_topping_are_its_ribs():
    file = Outside()
    file.element("IfcSlab", None, file.block(0, 0, 2.96, 5, 5, 3))
    file.element("IfcSlab", None, *(file.block(0, 0.42 * k, 2.84, 5, 0.42 * k + 0.12, 2.96) for k in range(12)))
    (slab,) = file.members().values()
    assert (slab.thickness, slab.ribs.spacing) == mm((0.16, 0.42))


def test_a_topping_on_one_block_of_its_name_is_not_judged_as_solid():
    file = Outside()
    file.element("IfcSlab", "L1", file.block(0, 0, 2.96, 5, 5, 3))
    file.element("IfcSlab", "L1", file.block(0, 0, 2.84, 5, 5, 2.96))
    assert file.members()["L1"].hollow


def test_a_floor_flush_with_the_tops_of_its_footings_is_on_the_ground():
    file = Outside()
    file.element("IfcSlab", "L1", file.block(0, 0, -0.2, 8, 8, 0))
    file.element("IfcFooting", "S1", file.block(3, 3, -0.6, 4, 4, 0))
    assert [panel.bearing for panel in file.members()["L1"].panels] == ["ground"]
