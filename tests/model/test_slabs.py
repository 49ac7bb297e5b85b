import pytest

from sample_models.builder import Model, Ribs, block, box
from tests.model.reading import members, mm, only


def bay(model, width=5, depth=4):
    for number, at in enumerate([(0, 0), (width, 0), (0, depth), (width, depth)], 1):
        model.column(f"P{number}", at, (0.2, 0.2), 0, 3)
    for number, (start, end) in enumerate(
        [((0.1, y), (width - 0.1, y)) for y in (0, depth)] + [((x, 0.1), (x, depth - 0.1)) for x in (0, width)], 1
    ):
        model.beam(f"V{number}", (*start, 3), (*end, 3), (0.2, 0.4))


def test_thickness_and_openings(writing):
    model = Model(**writing)
    model.slab("L1", box(0, 0, 5, 4), 3, 0.09, openings=[box(1, 1, 1.5, 2)])
    slab = only(model)
    assert (slab.thickness, slab.top, slab.outline.area, slab.ribs) == (mm(0.09), mm(3), mm(19.5), None)
    assert [panel.bearing for panel in slab.panels] == ["unknown"]


def test_a_sloping_slab_is_measured_square_to_itself(writing):
    model = Model(**writing)
    model.ramp("L1", (0, 0, 3), (5, 0, 4), 3, 0.1, ifc_class="IfcSlab")
    assert only(model).thickness == mm(0.1)


def test_a_recess_gives_the_thickness_and_a_drop_panel_does_not():
    model = Model()
    recessed = model.slab("L1", box(0, 0, 5, 4), 3, 0.12)
    model.opening(recessed, block((1, 1, 2.94), (3, 3, 3.1)))
    model.element("L2", block((6, 0, 2.85), (12, 6, 3)), block((8, 2, 2.7), (10, 4, 2.85)), ifc_class="IfcSlab")
    found = members(model)
    assert (found["L1"].thickness, found["L2"].thickness, found["L2"].ribs) == (mm(0.06), mm(0.15), None)


@pytest.mark.parametrize("along", ["x", "xy"])
def test_ribs(writing, along):
    model = Model(**writing)
    model.slab("L1", box(0, 0, 3.68, 3.08), 3, 0.25, ribs=Ribs(0.04, 0.08, 0.6, along))
    slab = only(model)
    ribs = slab.ribs
    assert (slab.thickness, ribs.topping, ribs.width, ribs.gap, ribs.spacing) == mm((0.25, 0.04, 0.08, 0.52, 0.6))


def test_a_topping_and_its_ribs_under_one_name_are_one_slab():
    model = Model()
    model.slab("L1", box(0, 0, 4, 2.1), 3, 0.04)
    model.element("L1", *(block((0, y / 2, 2.84), (4, y / 2 + 0.1, 2.96)) for y in range(5)), ifc_class="IfcSlab")
    slab = only(model)
    assert (len(slab.pieces), slab.thickness, slab.ribs.topping, slab.ribs.gap) == (2, mm(0.16), mm(0.04), mm(0.4))


def test_a_slab_said_to_be_ribbed_and_drawn_solid_is_not_taken_as_solid():
    model = Model()
    model.slab("L1", box(0, 0, 4, 3), 3, 0.12, psets={"AltoQi_Eberick_Elemento": {"Tipo": "Treliçada 1D"}})
    assert only(model).hollow


def test_one_slab_over_its_beams_is_a_panel_and_a_cantilever(writing):
    model = Model(**writing)
    bay(model)
    model.slab("L1", box(-0.1, -0.1, 6.3, 4.1), 3, 0.1)
    inner, balcony = members(model)["L1"].panels
    assert (inner.bearing, inner.box.length, inner.box.width) == ("edges", mm(4.8), mm(3.8))
    assert {edge.support.name for edge in inner.edges if edge.continuous} == {"V4"}
    assert (balcony.bearing, balcony.box.width) == ("cantilever", mm(1.2))


def test_an_overhang_all_round_is_a_cantilever_and_no_opening():
    model = Model()
    bay(model)
    model.slab("L1", box(-1, -1, 6, 5), 3, 0.1)
    panels = members(model)["L1"].panels
    assert sorted(panel.bearing for panel in panels) == ["cantilever", "cantilever", "edges"]
    assert not any(panel.outline.interiors for panel in panels)


def test_a_slab_on_two_facing_beams_is_no_cantilever():
    model = Model()
    for y in (0, 2):
        model.beam("", (0, y, 3), (6, y, 3), (0.2, 0.4))
    model.slab("L1", box(0, 0.1, 6, 1.9), 3, 0.08)
    assert [panel.bearing for panel in members(model)["L1"].panels] == ["edges"]


def test_a_slab_on_bare_columns_is_flat(writing):
    model = Model(**writing)
    for at in [(0, 0), (5, 0), (0, 5), (5, 5)]:
        model.column("", at, (0.3, 0.3), 0, 2.85)
    model.slab("L1", box(-1, -1, 6, 6), 3, 0.15)
    (panel,) = members(model)["L1"].panels
    assert (panel.bearing, len(panel.columns)) == ("flat", 4)


def test_walls_footings_and_flights(writing):
    model = Model(**writing)
    model.wall("PAR1", (0, 0), (3, 4), 0.15, 0, 3, openings=[box(1, 0.5, 2, 2)])
    model.footing("S1", (9, 0), (1.8, 1.55), 0.55, edge=0.2, platform=(0.45, 0.25), angle=30)
    model.stair("ESC1", (0, 9, 0), (2.7, 9, 1.5), 1.2, 9, waist=0.13)
    model.ramp("R1", (9, 9, 0), (9, 15, 0.5), 1.5, 0.12)
    found = members(model)
    assert (found["PAR1"].thickness, found["PAR1"].axis.length) == mm((0.15, 5))
    assert (found["S1"].box.length, found["S1"].box.width, found["S1"].height) == mm((1.8, 1.55, 0.55))
    assert (found["ESC1"].width, found["ESC1"].waist) == mm((1.2, 0.13))
    assert (found["R1"].kind, found["R1"].width, found["R1"].waist) == ("ramp", mm(1.5), mm(0.12))


def test_paving_between_beams_lies_on_the_ground():
    model = Model(psets={"Pset_BeamCommon": {"LoadBearing": True}})
    bay(model)
    paving = {"Pset_BeamCommon": {}, "Pset_SlabCommon": {"LoadBearing": False}}
    model.slab("Piso: pavimentação", box(0.1, 0.1, 4.9, 3.9), 3, 0.06, psets=paving)
    assert [panel.bearing for panel in members(model)["L1"].panels] == ["ground"]
