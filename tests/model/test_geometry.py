"""Sections, solids and centrelines against closed forms."""

import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from estribo.model.geometry.arcs import polyline
from estribo.model.geometry.bends import centreline_of
from estribo.model.geometry.centreline import Centreline
from estribo.model.geometry.plane import Axis, Plane, X, Z, unit
from estribo.model.geometry.section import Section
from estribo.model.geometry.shells import clipped, closed, prism
from estribo.model.geometry.solid import Solid


def ring(points):
    return np.array([(x, y, 0.0) for x, y in points])


def cuboid(low, high):
    outline = ring(shapely.box(*low[:2], *high[:2]).exterior.coords[:-1]) + Z * low[2]
    return prism([outline], Z * (high[2] - low[2]))


def union(*boxes):
    return shapely.union_all([shapely.box(*box) for box in boxes]).simplify(0)


@pytest.mark.parametrize("angle", [0, 33, 90, 200])
@pytest.mark.parametrize(
    ("polygon", "shape", "least_side"),
    [
        (shapely.box(0, 0, 0.2, 0.5), "rectangle", 0.2),
        (shapely.box(0.02, 0.02, 0.18, 0.48).buffer(0.02, join_style="bevel"), "rectangle", 0.2),
        (shapely.Point(0, 0).buffer(0.15, 6), "circle", 0.3),
        (union((0, 0, 0.6, 0.2), (0, 0, 0.13, 0.6)), "L", 0.13),
        (union((0, 0, 1, 0.2), (0, 0, 0.19, 1), (0.8, 0, 1, 1)), "U", 0.19),
        (union((0, 0.4, 0.8, 0.6), (0.3, 0, 0.45, 0.6)), "T", 0.15),
        (union((0, 0, 0.4, 0.1), (0, 0.5, 0.4, 0.6), (0.14, 0, 0.26, 0.6)), "I", 0.1),
        (shapely.box(0, 0, 1, 1).difference(shapely.box(0.2, 0.15, 0.8, 0.8)), "hollow", 0.15),
    ],
)
def test_a_section_knows_its_shape_and_thinnest_leg_at_any_angle(polygon, shape, least_side, angle):
    section = Section(affinity.rotate(polygon, angle))
    assert (section.shape, section.least_side) == (shape, pytest.approx(least_side))


def test_radii_of_gyration_are_those_of_the_textbooks():
    rectangle = Section(affinity.rotate(shapely.box(0, 0, 0.2, 0.5), 40))
    weak, strong = rectangle.principal_directions
    assert (rectangle.gyration(weak), rectangle.gyration(strong)) == pytest.approx((0.2 / 12**0.5, 0.5 / 12**0.5))
    assert Section(shapely.Point(0, 0).buffer(0.2, 8)).gyration(X[:2]) == pytest.approx(0.4 / 4)


def test_a_cut_keeps_a_hole_and_joins_overlapping_shells():
    outer, inner = ring([(0, 0), (4, 0), (4, 4), (0, 4)]), ring([(1, 1), (2, 1), (2, 2), (1, 2)])
    solid = Solid((prism([outer, inner], Z), cuboid((3, 0, 0), (6, 4, 1))))
    assert solid.cut(Plane.level(0.5)).area == pytest.approx(6 * 4 - 1)
    assert solid.footprint.area == pytest.approx(6 * 4 - 1)
    assert solid.contains(np.array([[1.5, 1.5, 0.5], [3.5, 1, 0.5], [3.5, 1, 1.5]])).tolist() == [False, True, False]
    assert solid.depth_along(np.array([[2.5, 3.0, 0.5]]), X) == pytest.approx([3.5])


def test_faces_wound_at_random_are_turned_outwards_and_an_open_surface_is_refused():
    shell = cuboid((0, 0, 0), (1, 2, 3))
    mixed = np.where(np.array([1, 0, 0, 1, 1, 0] * 2, bool)[:, None, None], shell[:, ::-1], shell)
    assert Solid((closed(mixed),)).volume == pytest.approx(6)
    assert closed(shell[2:]) is None


def test_a_kinked_axis_unrolls_points():
    axis = Axis(np.array([[0.0, 0], [4, 0], [4, 3]]))
    local = axis.local(np.array([[1, 0.2, 7], [4.1, 2, 8], [4, 5, 9], [-1, 0, 0]]))
    assert local == pytest.approx(np.array([[1, 0.2, 7], [6, -0.1, 8], [9, 0, 9], [-1, 0, 0]]))


def test_an_l_bar_is_measured_to_its_outer_faces_and_cut_shorter():
    """Ø10 with outer legs of 1000 and 200 mm on a 50 mm pin: 965 + 165 + 47.1 mm."""
    line = Centreline(np.array([[0.995, 0, 0], [0, 0, 0], [0, 0.195, 0]]), np.array([0.03]))
    assert line.outer_legs(0.01) == pytest.approx([1.0, 0.2])
    assert line.length == pytest.approx(0.965 + 0.165 + 0.03 * math.pi / 2)


@pytest.mark.parametrize("degrees", [45, 90, 135, 180])
@pytest.mark.parametrize("chords", [False, True])
def test_a_bend_is_found_in_an_arc_and_in_its_chords(degrees, chords):
    radius, turn = 0.03, math.radians(degrees)
    arc = np.array([[radius * math.sin(a), radius * (1 - math.cos(a)), 0] for a in (0, turn / 2, turn)])
    tail = arc[2] + 0.1 * np.array([math.cos(turn), math.sin(turn), 0])
    path = [np.array([[-1.0, 0, 0], arc[0]]), arc, np.array([arc[2], tail])]
    points = polyline(path, math.radians(15))
    line = centreline_of([points[k : k + 2] for k in range(len(points) - 1)] if chords else path)
    assert line.radii == pytest.approx([radius] * (2 if degrees == 180 else 1))
    assert (line.turns.sum(), line.length) == pytest.approx((turn, 1.1 + radius * turn))
    assert line.straights[[0, -1]] == pytest.approx([1.0, 0.1])


def test_a_sharp_corner_has_no_radius_and_a_crank_is_no_arc():
    points = np.array([[0, 0, 0], [0, 0, 2.0], [0.02, 0, 2.2], [0.02, 0, 3.0], [0.5, 0, 3.0]])
    line = centreline_of([points[k : k + 2] for k in range(4)])
    assert line.corners == pytest.approx(points)
    assert line.radii.tolist() == [0, 0, 0]


@pytest.mark.parametrize(
    ("origin", "normal", "volume"),
    [
        ((0.5, 0, 0), (1, 1, 1), 0.5**3 / 6),
        ((1, 0, 0), (1, 1, 1), 1 / 6),
        ((0, 0, 0), (1, -1, 0), 1 / 2),
        ((0, 0, 0.3), (0, 0, -1), 0.7),
        ((1, 0, 0), (1, 0, 0), 1),
    ],
)
def test_a_clipped_cube_is_closed_and_has_the_volume_that_remains(origin, normal, volume):
    shell = clipped(cuboid((0, 0, 0), (1, 1, 1)), np.array(origin, float), unit(normal))
    assert closed(shell) is shell
    assert Solid((shell,)).volume == pytest.approx(volume)
