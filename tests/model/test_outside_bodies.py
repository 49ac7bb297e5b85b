"""Geometry that our builder never writes. Expected values are the sizes that each test builds."""

import pytest

from tests.model.outside import Outside, block_faces
from tests.model.reading import mm


def beam_of(file, *items):
    file.element("IfcBeam", "V1", *items)
    return file.members()["V1"]


def test_a_derived_profile_is_scaled_as_its_operator_says():
    file = Outside()
    operator = file.new("IfcCartesianTransformationOperator2DnonUniform", None, None, file.point(0, 0), 2.0, 3.0)
    profile = file.new("IfcDerivedProfileDef", "AREA", None, file.rectangle(0.05, 0.2), operator)
    section = beam_of(file, file.along_x(profile, 4)).section
    assert (section.web, section.height) == mm((0.1, 0.6))


def test_the_overlapping_parts_of_a_composite_profile_make_one_section():
    file = Outside()
    parts = [file.rectangle(0.15, 0.5, (0, -0.15)), file.rectangle(0.6, 0.1, (0, 0.05))]
    section = beam_of(file, file.along_x(file.new("IfcCompositeProfileDef", "AREA", None, parts), 4)).section
    assert (section.shape, section.area) == ("T", mm(0.15 * 0.4 + 0.6 * 0.1))


def test_a_tapered_extrusion_is_read():
    file = Outside()
    first, last = file.rectangle(0.2, 0.6, (0, -0.3)), file.rectangle(0.2, 0.3, (0, -0.15))
    axes = file.axes((0, 0, 3), (1, 0, 0), (0, 1, 0))
    beam = beam_of(file, file.new("IfcExtrudedAreaSolidTapered", first, axes, file.direction(0, 0, 1), 3.0, last))
    assert (beam.section.web, beam.solid.volume) == mm((0.2, 0.2 * 0.45 * 3))


def test_a_round_hollow_column_is_as_thin_as_its_wall():
    file = Outside()
    file.element(
        "IfcColumn", "P1", file.extrusion(file.new("IfcCircleHollowProfileDef", "AREA", None, None, 0.3, 0.08), 3)
    )
    assert file.members()["P1"].section.least_side == pytest.approx(0.08, abs=5e-4)


def test_a_surface_without_the_faces_that_neighbours_hide_is_closed():
    file = Outside()
    faces = block_faces(0, 0, 2.5, 4, 0.14, 3)
    beam = beam_of(file, file.surface([*faces[:3], faces[4]]))
    assert (beam.section.web, beam.solid.volume) == mm((0.14, 0.14 * 0.5 * 4))


def test_a_top_and_a_bottom_face_are_no_solid():
    file = Outside()
    file.element("IfcSlab", "L1", file.surface(block_faces(0, 0, 2.9, 4, 4, 3)[:2]))
    assert [left.element.name for left in file.read().left_out] == ["L1"]


@pytest.mark.parametrize("identifier", ["body", "Model"])
def test_a_body_may_go_by_another_name(identifier):
    file = Outside()
    beam = file.element("IfcBeam", "V1", file.block(0, 0, 0, 4, 0.1, 0.4))
    beam.Representation.Representations[0].RepresentationIdentifier = identifier
    assert file.members()["V1"].section.web == mm(0.1)


def test_a_whole_whose_parts_are_only_fittings_is_reported():
    file = Outside()
    insert = file.element("IfcDiscreteAccessory", "Inserto", file.block(0, 0, 0, 0.1, 0.1, 0.1))
    file.aggregate(file.element("IfcBeam", "V1"), insert)
    assert [left.element.name for left in file.read().left_out] == ["V1"]


def test_the_general_classes_of_ifc4x3_are_read():
    file = Outside("IFC4X3")
    file.element("IfcBuiltElement", "V1", file.block(0, 0, 2.6, 4, 0.1, 3))
    file.element("IfcDeepFoundation", "E1", file.block(0, 5, -6, 0.3, 5.3, 0))
    assert {name: member.kind for name, member in file.members().items()} == {"V1": "beam", "E1": "pile"}


def test_a_sloping_slab_with_plumb_edges_is_as_thick_as_it_is_square_to_its_slope():
    file = Outside()
    slab = file.extrusion(file.rectangle(4, 1.5), 0.2, (0, 0, 3), (0, 0.6, 0.8))
    slab.ExtrudedDirection = file.direction(0, -0.6, 0.8)
    file.element("IfcSlab", "L1", slab)
    assert file.members()["L1"].thickness == mm(0.2 * 0.8)


def test_a_column_stands_where_its_grid_axes_cross():
    file = Outside()
    lines = ([(0, 5), (9, 5)], [(3, 0), (3, 9)])
    u, v = (file.new("IfcGridAxis", None, file.polyline(line), True) for line in lines)
    grid = file.element("IfcGrid", "Eixos", material=None)
    grid.UAxes, grid.VAxes, grid.ObjectPlacement.RelativePlacement = [u], [v], file.axes((10, 0, 0))
    column = file.element("IfcColumn", "P1", file.extrusion(file.rectangle(0.4, 0.2), 3))
    crossing = file.new("IfcVirtualGridIntersection", [u, v], [0.5, 0.0, 1.0])
    column.ObjectPlacement = file.new("IfcGridPlacement", PlacementLocation=crossing)
    assert file.members()["P1"].solid.bounds.ravel() == mm([12.8, 5.4, 1, 13.2, 5.6, 4])
