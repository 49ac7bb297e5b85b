"""Bars in forms that our builder never writes. Expected values are the sizes that each test builds."""

import itertools
import math

import numpy as np
import pytest

from tests.model.outside import Outside, block_faces
from tests.model.reading import mm

HOOKED = [(0.1, 0.1, 0.3), (0.1, 0.1, 0.45), (2.5, 0.1, 0.45)]


def with_beam():
    file = Outside()
    file.element("IfcBeam", "V1", file.block(0, 0, 0, 4, 0.2, 0.5))
    return file


def bars_of(file):
    """The diameter and the length of each."""
    return sorted((s.diameter, round(s.line.length, 4)) for s in file.members()["V1"].bars for _ in s.elements)


def tube(path, radius, sides=8, lids="flat"):
    """The faces of a round bar with mitred corners."""
    points = np.array(path)
    ways = [step / np.linalg.norm(step) for step in np.diff(points, axis=0)]
    u = np.cross(ways[0], (0.3, 0.5, 0.8))
    u, angles = u / np.linalg.norm(u), np.arange(sides)[:, None] * math.tau / sides
    rings = [points[0] + radius * (np.cos(angles) * u + np.sin(angles) * np.cross(ways[0], u))]
    for way, following, end in zip(ways, [*ways[1:], ways[-1]], points[1:], strict=True):
        rings.append(rings[-1] + ((end - rings[-1]) @ (way + following) / (way @ (way + following)))[:, None] * way)
    faces = [[a[k - 1], a[k], b[k], b[k - 1]] for a, b in itertools.pairwise(rings) for k in range(sides)]
    ends = (rings[0][::-1], rings[-1])
    fans = [[ring[k - 1], ring[k], ring.mean(axis=0)] for ring in ends for k in range(sides)]
    return [*faces, *{"flat": ends, "fan": fans, "none": []}[lids]]


@pytest.mark.parametrize("lids", ["flat", "fan", "none"])
@pytest.mark.parametrize("sides", [6, 24])
def test_meshed_bars_give_their_centrelines(lids, sides):
    file = with_beam()
    other = [(0.1, 0.04, 0.04), (3.1, 0.04, 0.04)]
    file.bar(file.surface(tube(HOOKED, 0.005, sides, lids) + tube(other, 0.008, sides, lids)))
    assert bars_of(file) == [(0.01, 2.55), (0.016, 3.0)]


def test_a_meshed_bend_is_an_arc():
    file = with_beam()
    bend = [(0.13 - 0.03 * math.cos(a), 0.1, 0.42 + 0.03 * math.sin(a)) for a in np.linspace(0, math.pi / 2, 7)]
    file.bar(file.surface(tube([HOOKED[0], *bend, HOOKED[2]], 0.005)))
    (bars,) = file.members()["V1"].bars
    assert (bars.line.length, *bars.line.radii) == mm((2.55 - 0.03 * (2 - math.pi / 2), 0.03))


def test_a_mesh_that_is_no_round_bar_is_reported():
    file = with_beam()
    file.bar(file.surface(block_faces(0.1, 0.04, 0.04, 3, 0.08, 0.05)))
    assert [left.is_bar for left in file.read().left_out] == [True]


def test_entities_of_one_name_whose_ends_meet_are_one_bar_up_to_its_stated_length():
    file = with_beam()
    for y in (0.05, 0.15):
        for piece in itertools.pairwise((x, y, z) for x, _, z in HOOKED):
            file.bar(file.surface(tube(piece, 0.005)), name="1 P1 Ø10.00 C=255.00")
    for x in (0.1, 1.1):
        file.bar(file.surface(tube([(x, 0.1, 0.04), (x + 1, 0.1, 0.04)], 0.004)), name="1 P2 Ø8.00 C=100.00")
    assert bars_of(file) == [(0.008, 1.0), (0.008, 1.0), (0.01, 2.55), (0.01, 2.55)]


def test_a_mapping_that_lengthens_a_bar_does_not_thicken_it():
    file = with_beam()
    disk = file.new("IfcSweptDiskSolid", file.polyline([(0, 0, 0), (1, 0, 0)]), 0.008)
    shape = file.new("IfcShapeRepresentation", file.context, "Body", "AdvancedSweptSolid", [disk])
    origin = file.point(0.1, 0.1, 0.04)
    stretch = file.new("IfcCartesianTransformationOperator3DnonUniform", None, None, origin, 3.0, None, 1.0, 1.0)
    file.bar(file.new("IfcMappedItem", file.new("IfcRepresentationMap", file.axes(), shape), stretch))
    assert bars_of(file) == [(0.016, 3.0)]


def test_a_circle_swept_along_a_curve_is_a_bar_and_a_curve_beside_it_is_none():
    file = with_beam()
    circle, line = file.new("IfcCircleProfileDef", "AREA", None, None, 0.005), file.polyline(HOOKED)
    up = file.direction(0, 1, 0)
    file.bar(file.new("IfcFixedReferenceSweptAreaSolid", circle, file.axes(), line, None, None, up), line)
    assert bars_of(file) == [(0.01, 2.55)]


def test_a_proxy_is_a_bar_if_its_name_says_so():
    file = with_beam()
    for name in ("Vergalhão", "Corrimão"):
        disk = file.new("IfcSweptDiskSolid", file.polyline(HOOKED[1:]), 0.005)
        file.element("IfcBuildingElementProxy", name, disk, material="Aço")
    assert bars_of(file) == [(0.01, 2.4)]


@pytest.mark.parametrize("quarter", [90.0, math.pi / 2])
def test_an_arc_trimmed_in_degrees_in_a_file_that_declares_none(quarter):
    file = with_beam()
    circle = file.new("IfcCircle", file.axes((1, 0.04, 0.04)), 0.1)
    trims = ([file.new("IfcParameterValue", angle)] for angle in (0.0, quarter))
    file.bar(file.new("IfcSweptDiskSolid", file.new("IfcTrimmedCurve", circle, *trims, True, "PARAMETER"), 0.005))
    assert bars_of(file) == [(0.01, round(0.05 * math.pi, 4))]


def test_a_deep_stirrup_inside_a_column_is_its_beams():
    file = with_beam()
    file.element("IfcColumn", "P1", file.block(1, 0, -3, 1.4, 0.2, 0.5))
    corners = [(0.08, 0.42), (0.03, 0.47), (0.17, 0.47), (0.17, 0.03), (0.03, 0.03), (0.03, 0.47), (0.06, 0.4)]
    file.bar(file.new("IfcSweptDiskSolid", file.polyline([(1.2, y, z) for y, z in corners]), 0.0025))
    assert [bars.role for bars in file.members()["V1"].bars] == ["stirrup"]


def test_a_member_and_a_bar_at_a_damaged_coordinate_are_reported():
    file = with_beam()
    beam = file.element("IfcBeam", "V2", file.block(0, 0, 0, 4, 0.2, 0.5))
    for element in (beam, file.bar(file.new("IfcSweptDiskSolid", file.polyline(HOOKED), 0.005))):
        element.ObjectPlacement.RelativePlacement = file.axes((1e9, 0, 0))
    assert ["origin" in left.reason.en for left in file.read().left_out] == [True, True]
