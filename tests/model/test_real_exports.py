"""Real exports, against what they declare of themselves and against ifcopenshell's own meshing."""

import math
from functools import cache

import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import pytest

from estribo.model import read_building
from tests.support import shared

EBERICK, REVIT = "eberick-building-ifc4-cm", "revit-br-frame-rebar-ifc4"


@cache
def building(name):
    return read_building(shared(f"ifc/{name}.ifc"))


def psets(found, element):
    return ifcopenshell.util.element.get_psets(found.sources[0].file.by_id(element.id))


def test_eberick_spans_become_its_beams_with_the_sections_that_it_declares():
    found = building(EBERICK)
    beams = [member for member in found.members if member.kind == "beam"]
    assert (len(beams), sum(len(beam.pieces) for beam in beams), found.left_out) == (351, 662, [])
    for beam in beams:
        assert beam.supports
        for piece in beam.pieces:
            declared = psets(found, piece.element)["AltoQi_Eberick_Elemento"]
            section = beam.segment_at((piece.start + piece.end) / 2).section
            assert piece.element.name == beam.name
            assert (section.web * 100, section.height * 100) == pytest.approx(
                (declared["Seção_bw"], declared["Seção_h"]), abs=0.01
            )


def test_eberick_columns_and_slabs_measure_what_it_declares():
    found = building(EBERICK)
    for member in found.members:
        for piece in member.pieces if member.kind in ("column", "slab") else ():
            declared = psets(found, piece.element)["AltoQi_Eberick_Elemento"]
            if member.kind == "slab":
                assert member.thickness * 100 == pytest.approx(declared["Espessura"], abs=0.01)
                continue
            section = member.segment_at((piece.start + piece.end) / 2).section
            sides = sorted((declared["Seção_b"], declared["Seção_h"]))
            assert [section.least_side * 100, section.long_side * 100] == pytest.approx(sides, abs=0.01)


@pytest.mark.parametrize(
    "name", [EBERICK, "revit-br-small-frame-ifc4", "revit-mixed-frame-ifc2x3", "archicad-steel-ifc2x3"]
)
def test_volumes_and_places_agree_with_ifcopenshell(name):
    found, settings = building(name), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for piece in [piece for member in found.members for piece in member.pieces][::7]:
        shape = ifcopenshell.geom.create_shape(settings, found.sources[0].file.by_id(piece.element.id))
        theirs, ours = ifcopenshell.util.shape.get_vertices(shape.geometry), found.frame.to_model(piece.solid.points)
        assert [*ours.min(axis=0), *ours.max(axis=0)] == pytest.approx(
            [*theirs.min(axis=0), *theirs.max(axis=0)], abs=2e-3
        )
        assert piece.solid.volume == pytest.approx(ifcopenshell.util.shape.get_volume(shape.geometry), rel=0.02)


@pytest.mark.parametrize(
    ("name", "count", "mass"),
    [(REVIT, 1843, 1429), ("tekla-pt-walls-rebar-mesh-ifc2x3", 2490, 4954), ("allplan-walls-rebar-ifc2x3", 189, 405)],
)
def test_every_bar_is_read_and_has_a_host_and_a_role(name, count, mass):
    found = building(name)
    sets = [bars for bars in found.bars if not bars.mesh]
    assert sum(bars.count for bars in sets) == count
    assert sum(s.count * s.line.length * math.pi * s.diameter**2 / 4 * 7850 for s in sets) == pytest.approx(
        mass, rel=2e-3
    )
    assert (found.loose_bars, found.left_out, [bars for bars in sets if bars.role == "other"]) == ([], [], [])


def test_revit_bars_are_as_long_as_it_declares():
    found = building(REVIT)
    for bars in found.bars:
        declared = psets(found, bars.elements[0])["Pset_ReinforcingBarCommon"]
        assert bars.line.length == pytest.approx(declared["BarLength"], abs=0.01)
        assert bars.diameter * 1000 == pytest.approx(declared["NominalDiameter"])


def test_a_file_with_stars_for_unset_attributes_loses_no_element():
    found = building("renga-house-ifc2x3")
    assert found.left_out == []
    assert sum(piece.element.ifc_class == "IfcSlab" for member in found.members for piece in member.pieces) == 13
