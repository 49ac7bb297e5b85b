"""The bars of columns and walls. Unless changed: 30 x 30, 30 mm of cover, 4 ø12.5, and ø6.3 ties at 12.5 cm."""

import math

import numpy as np
import pytest

from estribo.checker import check
from sample_models.builder import MM, Prism, box, circle, column_cage, cross_tie, footing_mat, stirrup, wall_mesh
from sample_models.builder.shapes import axes

from .cages import column, concrete, expect
from .judging import project

ROUND = circle(0.4)
LONG = (0.6, 0.2)


@pytest.mark.parametrize(
    ("rule", "cage", "verdict"),
    [
        ("column-min-steel", {}, ("pass", 4.909, 3.6)),
        ("column-min-steel", {"diameter": 10 * MM}, ("fail", 3.142, 3.6)),
        ("column-max-steel", {"bars": (4, 4), "diameter": 25 * MM}, ("pass", 6.545, 8)),
        ("column-max-steel", {"bars": (5, 5), "diameter": 25 * MM}, ("fail", 8.727, 8)),
        ("column-bar-diameter", {"diameter": 10 * MM}, ("pass", 10, 10)),
        ("column-bar-diameter", {"diameter": 8 * MM}, ("fail", 8, 10)),
        ("column-bar-diameter", {"diameter": 25 * MM, "section": (0.2, 0.3)}, ("pass", 25, 25)),
        ("column-bar-diameter", {"diameter": 25 * MM, "section": (0.19, 0.3)}, ("fail", 25, 23.8)),
        ("column-corner-bars", {"angle": 25}, ("pass", 4, 4)),
        ("column-corner-bars", {"section": ROUND, "bars": 6}, ("pass", 6, 6)),
        ("column-corner-bars", {"section": ROUND, "bars": 5}, ("fail", 5, 6)),
        ("column-bar-gap", {"bars": (6, 2)}, ("pass", 29.2, 22.8)),
        ("column-bar-gap", {"bars": (8, 2)}, ("fail", 17.3, 22.8)),
        ("column-bar-spacing", {"section": (0.49, 0.3), "bars": (2, 2)}, ("pass", 39.85, 40)),
        ("column-bar-spacing", {"section": (0.50, 0.3), "bars": (2, 2), "angle": 25}, ("fail", 40.85, 40)),
        ("column-bar-spacing", {"section": (0.40, 0.15), "bars": (2, 2)}, ("fail", 30.85, 30)),
        ("tie-diameter", {"ties": 5 * MM, "diameter": 20 * MM}, ("pass", 5, 5)),
        ("tie-diameter", {"ties": 4.2 * MM}, ("fail", 4.2, 5)),
        ("tie-diameter", {"ties": 5 * MM, "diameter": 25 * MM, "spacing": 0.18}, ("warn", 5, 6.3)),
        ("tie-diameter", {"ties": 5 * MM, "diameter": 25 * MM, "spacing": 0.20}, ("fail", 5, 5.3)),
        ("tie-diameter", {"ties": 5 * MM, "diameter": 25 * MM, "tie_steel": "CA-60"}, ("fail", 5, 6.3)),
        ("tie-diameter", {"ties": 0}, ("unknown",)),
        ("tie-spacing", {"spacing": 0.15}, ("pass", 15, 15)),
        ("tie-spacing", {"spacing": 0.16}, ("fail", 16, 15)),
        ("tie-spacing", {"spacing": 0.21, "diameter": 20 * MM}, ("fail", 21, 20)),
        ("tie-spacing", {"spacing": 0.16, "diameter": 16 * MM, "section": (0.15, 0.3)}, ("fail", 16, 15)),
        ("tie-spacing", {"spacing": 0.16, "section": ROUND}, ("fail", 16, 15)),
        ("tie-spacing", {"ties": 0}, ("fail", 300, 15)),
        ("tie-spacing", {"model": {"fck_MPa": 60}}, ("warn", 12.5, 7.5)),
        ("bar-restraint", {"section": (0.4, 0.2), "bars": (4, 2), "cross_ties": False}, ("pass", None, 12.6)),
        ("bar-restraint", {"section": (0.4, 0.2), "bars": (3, 2), "cross_ties": False}, ("fail", None, 12.6)),
        ("bar-restraint", {"section": LONG, "bars": (4, 2), "angle": 25}, ("pass", None, 12.6)),
        ("bar-restraint", {"section": ROUND}, (None,)),
        ("bars-per-tie-corner", {"bars": (6, 2), "cross_ties": False}, ("pass", 2, 2)),
        ("bars-per-tie-corner", {"bars": (7, 2), "cross_ties": False}, ("fail", 3, 2)),
        ("cross-tie-spacing", {"section": LONG, "bars": (3, 2)}, ("pass", 12.5, 15)),
        ("cross-tie-hook", {"section": LONG, "bars": (3, 2)}, ("pass", 135)),
        ("cross-tie-hook", {"section": LONG, "bars": (3, 2), "hook": 90}, ("warn", 90, 135)),
        ("wall-column-horizontal-steel", {"section": (1.0, 0.2)}, (None,)),
        ("wall-column-horizontal-steel", {"section": (1.2, 0.2), "bars": (9, 2)}, ("pass", 27.09, 25)),
        ("wall-column-horizontal-steel", {"section": (1.2, 0.2), "bars": (10, 2)}, ("warn", 24.39, 25)),
        ("cover", {"section": ROUND}, ("pass", 30, 30)),
        ("cover", {"section": ROUND, "cover": 24 * MM}, ("fail", 24, 30)),
    ],
)
def test_each_side_of_each_limit(rule, cage, verdict):
    expect(rule, column(**cage), *verdict)


def tie(model, low, high, heights, move=lambda points: points):
    shape = np.array([(x, y, 0) for x, y in stirrup(low, high, 0.0126, 0.05)])
    model.bars(move(shape), 6.3 * MM, radius=0.0126, shifts=move(np.array([(0, 0, z) for z in heights])))


HEIGHTS = [0.06 + 0.125 * k for k in range(24)]


def shaped(outline, ties, bars):
    model = concrete()
    model.column("P1", (0, 0), outline, 0, 3)
    for k, (x0, y0, x1, y1) in enumerate(ties):
        tie(model, (x0 + 0.03315, y0 + 0.03315), (x1 - 0.03315, y1 - 0.03315), [z + k * 0.0063 for z in HEIGHTS])
    model.bars([(0, 0, 0.03), (0, 0, 2.97)], 16 * MM, shifts=[(x, y, 0) for x, y in bars])
    return model


A, B, C = 0.046, 0.154, 0.454
ELL = [(0, 0), (0.5, 0), (0.5, 0.2), (0.2, 0.2), (0.2, 0.5), (0, 0.5)]
ELL_TIES = [(0, 0, 0.5, 0.2), (0, 0, 0.2, 0.5)]
ELL_BARS = [(A, A), (B, A), (A, B), (B, B), (C, A), (C, B), (A, C), (B, C)]
YOU = [(0, 0), (0.7, 0), (0.7, 0.5), (0.5, 0.5), (0.5, 0.2), (0.2, 0.2), (0.2, 0.5), (0, 0.5)]
YOU_TIES = [(0, 0, 0.7, 0.2), (0, 0, 0.2, 0.5), (0.5, 0, 0.7, 0.5)]
YOU_BARS = [(x, y) for x in (A, B, 0.7 - B, 0.7 - A) for y in (A, B, C)]


@pytest.mark.parametrize("shape", [(ELL, ELL_TIES, ELL_BARS), (YOU, YOU_TIES, YOU_BARS)], ids=["L", "U"])
def test_l_and_u_columns(shape):
    outline, ties, bars = shape
    result = check(shaped(*shape).ifc())
    about_bars = [f for f in result.findings if f.rule.clause.startswith(("7.4.7", "9.", "17.", "18."))]
    assert len(about_bars) > 15
    assert [f.message("en") for f in about_bars if f.status != "pass"] == []
    corners = 5 if outline is ELL else 6
    expect("column-corner-bars", shaped(outline, ties, bars[:-1]), "fail", corners - 1, corners)


def test_bars_in_the_middle_of_the_faces_hold_no_corner():
    model = shaped(box(0, 0, 0.2, 0.2), [(0, 0, 0.2, 0.2)], [(0.1, A), (0.1, B), (A, 0.1), (B, 0.1)])
    expect("column-corner-bars", model, "fail", 0, 4)


def test_the_thinnest_bar_sets_the_tie_spacing():
    """Column P43 of Cordeiro (2021) mixes ø20 and ø12.5: 15 cm, not the 20 cm that it prints."""
    model = column(section=(0.8, 0.25), bars=(2, 2), diameter=20 * MM, spacing=0.2)
    model.bars([(0, 0.08, 0.03), (0, 0.08, 2.97)], 12.5 * MM, count=2, step=(0, -0.16, 0))
    expect("tie-spacing", model, "fail", 20, 15)


def test_cross_ties_at_every_other_tie_fail_from_2023():
    model = column(section=LONG, bars=(3, 2), cross_ties=False)
    link = [(x, y, 0.1) for x, y in cross_tie((0, -0.054), (0, 0.054), 0.0126, 0.05)]
    model.bars(link, 6.3 * MM, radius=0.0126, count=12, step=(0, 0, 0.25))
    expect("bar-restraint", model, "pass")
    expect("cross-tie-spacing", model, "fail", 25, 15, project=project(2023))
    expect("cross-tie-spacing", model, "warn", 25, 15, project=project(2014))


@pytest.mark.parametrize(("last", "verdict"), [(2.95, ("pass", 12.5)), (2.6, ("fail", 44))])
def test_ties_go_on_through_the_beams(last, verdict):
    model = column(ties=0)
    model.beam("V1", (0.15, 0, 3), (4, 0, 3), (0.2, 0.4))
    model.column("P2", (4.15, 0), (0.3, 0.3), 0, 3)
    tie(model, (-0.11685, -0.11685), (0.11685, 0.11685), [z for z in HEIGHTS if z < last])
    expect("tie-spacing", model, "pass", name="P1")
    expect("ties-in-joint", model, *verdict, name="P1")


def test_a_leaning_column_is_measured_square_to_its_axis():
    model, frame = concrete(), axes((0, 0, 0), (math.sin(0.3), 0, math.cos(0.3)))
    model.element("P1", Prism(box(-0.15, -0.15, 0.15, 0.15), frame, 3.0), ifc_class="IfcColumn")

    def turned(points):
        return np.asarray(points, float) @ frame[:3, :3].T

    tie(model, (-0.11685, -0.11685), (0.11685, 0.11685), [0.06 + 0.16 * k for k in range(19)], turned)
    corners = [(x, y, 0) for x in (-0.104, 0.104) for y in (-0.104, 0.104)]
    model.bars(turned([(0, 0, 0.03), (0, 0, 2.97)]), 12.5 * MM, shifts=turned(corners))
    expect("column-min-steel", model, "pass", 4.909, 3.6)
    expect("column-corner-bars", model, "pass", 4)
    expect("tie-spacing", model, "fail", 16, 15)


def test_a_spiral_counts_turn_by_turn():
    model = column(section=ROUND, ties=0)
    turns = np.linspace(0, 18 * math.tau, 18 * 12 + 1)
    model.bars(
        np.column_stack([0.165 * np.cos(turns), 0.165 * np.sin(turns), 0.06 + turns * 0.16 / math.tau]),
        6.3 * MM,
        radius=0,
    )
    assert expect("tie-spacing", model, "fail", limit=15).measured == pytest.approx(16, abs=0.1)


def lifts(lap, foot=0.0, **cage):
    model = concrete(storeys={"T": 0, "1": 3, "2": 6})
    column_cage(model, model.column("P1", (0, 0), (0.3, 0.3), 0, 3), lap=lap, **cage)
    column_cage(model, model.column("P1", (0, 0), (0.3, 0.3), 3, 6), foot=foot, **cage)
    return model


def test_the_lap_between_two_lifts():
    """ℓb of ø12.5 in C30 is 41.7 cm, and the least compression lap is 0.6 of it."""
    expect("lap", lifts(0.26), "pass", 26, 25.02)
    expect("lap", lifts(0.24), "fail", 24, 25.02)
    expect("lap", lifts(0.0, foot=0.03), "fail", 0, 25.02)


def test_a_lap_counts_twice_in_the_most_steel_and_is_no_narrow_gap():
    model = lifts(0.6, bars=(3, 3), diameter=25 * MM)
    expect("column-max-steel", model, "fail", 8.727, 8)
    expect("column-bar-gap", model, "pass")


@pytest.mark.parametrize(("starters", "verdict"), [(True, ("pass", 42.375, 12.51)), (False, ("fail", 0, 12.51))])
def test_starters_anchor_a_column_in_its_footing(starters, verdict):
    model = concrete()
    footing = model.footing("S1", (0, 0), (1.5, 1.5), 0.5)
    footing_mat(model, footing)
    column_cage(model, model.column("P1", (0, 0), (0.3, 0.3), 0, 3), starters=(footing, 0.5) if starters else None)
    expect("starter-anchorage", model, *verdict)


@pytest.mark.parametrize(
    ("rule", "mesh", "status", "about"),
    [
        ("wall-vertical-steel", {}, "pass", 0.524),
        ("wall-vertical-steel", {"vertical": (8 * MM, 0.15)}, "warn", 0.335),
        ("wall-horizontal-steel", {"horizontal": (6.3 * MM, 0.2)}, "pass", 29.8),
        ("wall-horizontal-steel", {"horizontal": (5 * MM, 0.2)}, "warn", 18.75),
        ("wall-horizontal-steel", {"horizontal": None}, "warn", 0),
    ],
)
def test_walls(rule, mesh, status, about):
    """`about` is the ratio of an endless wall; this one has a whole number of bars."""
    model = concrete()
    wall_mesh(model, model.wall("PAR1", (0, 0), (3, 3), 0.2, 0, 3), **mesh)
    assert expect(rule, model, status).measured == pytest.approx(about, rel=0.03)
