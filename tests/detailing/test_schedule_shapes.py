"""Legs, cut lengths and marks, against closed forms."""

import math

import numpy as np
import pytest

from estribo.detailing.schedule.positions import Marks, positions_of
from estribo.detailing.schedule.shapes import shape_of, whole_cm
from estribo.model.bars import BarSet, Role
from estribo.model.geometry.centreline import Centreline
from estribo.model.values import Kind, Origin, Value


def line(corners, radius=0.03):
    return Centreline(np.array(corners, float), np.full(len(corners) - 2, radius))


def bars(corners, count=1, diameter=0.010, steel="CA-50", role=Role.BOTTOM):
    offsets = np.outer(np.arange(count), (0, 0.1, 0))
    return BarSet(line(corners), offsets, diameter, Value(steel, Origin.MODEL), role)


def coil(radius, turns, pitch=0.0, steps=8):
    """A circle or helix as its tangent polygon."""
    angles = np.arange(turns * steps + 1) * math.tau / steps
    on_curve = [(radius * math.cos(a), radius * math.sin(a), pitch * a / math.tau) for a in angles[[0, -1]]]
    far = radius / math.cos(math.pi / steps)
    corners = [(far * math.cos(a), far * math.sin(a), pitch * a / math.tau) for a in angles[:-1] + math.pi / steps]
    return line([on_curve[0], *corners, on_curve[1]], radius * (1 + (pitch / math.tau / radius) ** 2))


L_BAR = [(0, 0, 0.195), (0, 0, 0), (0.995, 0, 0)]


def test_an_l_bar_has_outer_legs_and_a_cut_length_with_its_bend_deducted():
    # ø10 on a 50 mm pin, outer legs 1000 and 200 mm: 965 + 165 + 47.1 = 1177 mm.
    shape = shape_of(line(L_BAR), 0.010)
    assert [leg.length_cm for leg in shape.legs] == [20, 100]
    assert (shape.cut_cm, shape.legs_cm, shape.pin_mm, abs(shape.bends_deg[0])) == (118, 120, 50, 90)


@pytest.mark.parametrize(("metres", "cm"), [(0.125, 13), (0.12499, 13), (0.1245, 12), (5.4, 540)])
def test_halves_round_up_whatever_the_noise(metres, cm):
    assert whole_cm(metres) == cm


def test_a_hook_that_the_model_splits_in_two_corners_is_one_bend():
    radius, half = 0.0126, math.radians(67.5)
    setback = radius * math.tan(half / 2)
    corners = np.cumsum(
        [
            (0, 0, 0),
            (0.2 + setback, 0, 0),
            2 * setback * np.array([math.cos(half), math.sin(half), 0]),
            (0.05 + setback) * np.array([math.cos(2 * half), math.sin(2 * half), 0]),
        ],
        axis=0,
    )
    shape = shape_of(line(corners, radius), 0.0063)
    # Each leg is its straight plus the bend's outer radius, 15.75 mm.
    assert ([leg.length_cm for leg in shape.legs], abs(shape.bends_deg[0])) == ([22, 7], 135)


def test_a_sharp_kink_at_the_end_of_a_bend_stays_a_corner_of_its_own():
    corners = np.array([(0, 0, 0), (0.5, 0, 0), (0.5, 0.05, 0), (0.3, 0.25, 0)])
    assert [abs(bend) for bend in shape_of(Centreline(corners, np.array([0.05, 0.0])), 0.010).bends_deg] == [90, 45]


def test_bars_a_millimetre_apart_are_one_position_of_the_longer_length():
    (position,) = positions_of([bars([(0, 0, 0), (length, 0, 0)]) for length in (7.5545, 7.5555)], Kind.COLUMN)
    assert (position.count, position.shape.cut_cm) == (2, 756)


def test_a_hoop_is_one_curve():
    (leg,) = shape_of(coil(0.12, 1), 0.005).legs
    assert (leg.length_cm, leg.radius_cm, leg.pitch_cm) == (round(math.tau * 12), 12.5, 0)


def test_a_spiral_gives_its_diameter_pitch_and_turns():
    shape = shape_of(coil(0.146, 20, pitch=0.15), 0.008)
    (leg,) = shape.legs
    assert (leg.radius_cm, leg.pitch_cm) == (15, 15)
    assert leg.turns == pytest.approx(20, abs=0.1)
    assert shape.cut_cm == pytest.approx(20 * math.hypot(math.tau * 14.6, 15), rel=0.002)


def test_a_curve_drawn_as_a_polyline_is_one_curve():
    angles = np.linspace(0, math.pi / 2, 19)
    (leg,) = shape_of(line([(3 * math.cos(a), 3 * math.sin(a), 0) for a in angles], 0.0), 0.010).legs
    assert (leg.length_cm, leg.radius_cm) == (471, 300.5)


def test_a_flat_bar_is_one_position_however_it_is_turned_mirrored_or_travelled():
    crank = np.array([(0, 0, 0.2), (0, 0, 0), (1, 0, 0), (1.3, 0, 0.3), (2, 0, 0.3)])
    turn = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]
    copies = [crank, crank[::-1], crank * (-1, 1, 1), crank * (1, 1, -1), crank @ turn + 100]
    (position,) = positions_of([bars(corners) for corners in copies], Kind.BEAM)
    assert position.count == 5


def test_shape_size_and_grade_each_make_a_new_position():
    u, z = ([(0, 0, 0.2), (0, 0, 0), (1, 0, 0), (1, 0, end)] for end in (0.2, -0.2))
    sets = [bars(u), bars(z), bars(u, diameter=0.008), bars(u, steel="CA-60")]
    assert len(positions_of(sets, Kind.BEAM)) == 4


def test_a_bar_bent_in_space_is_not_its_own_mirror_image():
    right = np.array([(0, 0, 0.3), (0, 0, 0), (1, 0, 0), (1, 0.5, 0)])
    sets = [bars(right), bars(right[::-1]), bars(right[:, [1, 2, 0]]), bars(right * (1, -1, 1))]
    assert sorted(position.count for position in positions_of(sets, Kind.BEAM)) == [1, 3]


def test_marks_do_not_depend_on_the_order_of_the_bars():
    sets = [bars([(0, 0, 0), (length, 0, 0)]) for length in (2, 5, 3)] + [bars(L_BAR, role=Role.TOP)]
    marks = [
        [(p.mark, p.shape.cut_cm) for p in Marks().number(positions_of(order, Kind.BEAM))]
        for order in (sets, sets[::-1])
    ]
    assert marks[0] == marks[1] == [("N1", 118), ("N2", 500), ("N3", 300), ("N4", 200)]


def test_equal_bars_of_two_members_share_a_mark_and_the_parts_of_one_member_do_not():
    marks, positions = Marks(), positions_of([bars(L_BAR)], Kind.BEAM)
    assert [marks.number(positions, part)[0].mark for part in (0, 0, 1)] == ["N1", "N1", "N2"]


def skew_run():
    return [bars([(0, 0.2 * k, 0), (1 + 0.1 * k, 0.2 * k, 0)]) for k in range(10)]


def test_a_run_of_varying_length_is_one_mark_that_keeps_every_length():
    (position,) = positions_of(skew_run()[::-1], Kind.SLAB)
    assert [(cut.count, cut.shape.cut_cm) for cut in position.cuts] == [(1, 100 + 10 * k) for k in range(10)]
    assert (position.varies, position.count, position.total_cm) == (True, 10, 1450)
    assert position.mass == pytest.approx(14.5 * 0.617)


def test_the_long_bars_of_a_beam_never_vary():
    assert len(positions_of(skew_run(), Kind.BEAM)) == 10
