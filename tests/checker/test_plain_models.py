"""One fault at a time in files that our builder did not write: lone members, sharp bars, rings and no links."""

import numpy as np
import pytest

from estribo.checker import check

from .judging import figures, findings, judge
from .plain import Plain, beam, column, slab, spaced

DEEP = {"size": (0.2, 0.8), "bottom": ((3, 16),)}
LONG = {"size": (0.6, 0.25), "grid": (3, 2)}
THIN_BAND = [*spaced(0.05, 1.7, 0.1), *spaced(1.75, 3.96, 0.2)]


@pytest.mark.parametrize(
    ("make", "options"),
    [
        (beam, {}),
        (beam, {"ends": "twice"}),
        (beam, {"ends": 0.07}),
        (beam, {**DEEP, "skin": (6, 6.3)}),
        (column, {}),
        (column, {"ends": 0.07}),
        (column, {"tips": (0, 0)}),
        (column, {"tips": (0.03, -0.6)}),
        (column, {**LONG, "cross_ties": range(20)}),
        (slab, {"thickness": 0.10}),
        (slab, {"size": (2, 6), "along_y": (6.3, 0.3)}),
        (slab, {"size": (2, 6), "along_x": (6.3, 0.25), "along_y": (10, 0.15)}),
    ],
)
def test_a_sound_member_neither_fails_nor_warns(make, options):
    found = check(make(**options).file).findings
    assert [f.message("en") for f in found if f.status in ("fail", "warn")] == []
    assert [f.status for f in found if f.rule.id == "nbr6118.cover"] == ["pass"]


@pytest.mark.parametrize(
    ("rule", "make", "options", "measured", "limit"),
    [
        ("cover", beam, {"covers": (0.03, 0.015, 0.03, 0.03)}, 15, 30),
        ("stirrup-spacing", beam, {"without": (10,)}, 30, 0.6 * 45.745),
        ("stirrup-hook-tail", beam, {"ends": 0.03}, 3, 5),
        ("beam-min-stirrups", beam, {"stirrup": 5, "step": 0.25}, 1.571, 1.71),
        ("beam-min-bottom-steel", beam, {"bottom": ((2, 8),)}, 1.005, 1.5),
        ("beam-max-steel", beam, {"size": (0.2, 0.4), "bottom": ((2, 25),) * 3, "top": (2, 16)}, 4.184, 4),
        ("beam-skin-steel", beam, {"size": (0.2, 0.7), "bottom": ((2, 25),) * 4}, 0, 1.4),
        ("beam-bar-gap", beam, {"bottom": ((5, 16),)}, 11.85, 22.8),
        ("cover", column, {"cover": 0.02, "tips": (0, 0)}, 20, 30),
        ("tie-spacing", column, {"without": (8,)}, 30, 19.2),
        ("tie-diameter", column, {"bar": 25, "tie": 5}, 5, 6.25),
        ("column-min-steel", column, {"size": (0.4, 0.4), "bar": 12.5}, 4.909, 6.4),
        ("bar-restraint", column, LONG, 26.71, 12.6),
        ("slab-min-steel", slab, {"along_x": (5, 0.2)}, 0.982, 1.206),
        ("slab-min-steel", slab, {"along_x": (5, THIN_BAND)}, 0.982, 1.206),
        ("slab-min-steel", slab, {"size": (2, 6), "along_x": (6.3, 0.2), "along_y": (6.3, 0.3)}, 1.559, 1.8),
        ("slab-bar-spacing", slab, {"along_x": (8, spaced(0.05, 3.96, 0.15, without=(13,)))}, 30, 20),
        ("slab-bar-spacing", slab, {"size": (2, 6), "along_x": (8, 0.25), "along_y": (8, 0.2)}, 25, 20),
    ],
)
def test_a_planted_fault_fails(rule, make, options, measured, limit):
    status, *shown = figures(judge(f"nbr6118.{rule}", make(**options).file))
    assert (status, shown) == ("fail", pytest.approx([measured, limit], rel=0.01))


def statuses(rule, model):
    return [finding.status for finding in findings(f"nbr6118.{rule}", model.file)]


def test_a_fault_in_the_upper_of_two_stacked_columns_is_that_one_s_alone():
    assert statuses("tie-spacing", column(column(), z=(3, 6), step=0.25)) == ["pass", "fail"]


@pytest.mark.parametrize(("declared", "status"), [(None, "unknown"), (0.015, "fail"), (0.03, "pass")])
def test_an_element_without_bars_does_not_pass_on_those_of_the_next(declared, status):
    model = column(Plain(cover=declared)).member("IfcColumn", "P1", (0, 0, 3), (0.3, 0.3, 6))
    assert statuses("cover", model) == ["pass", status]
    for rule in ("column-min-steel", "bar-inside-bar", "bar-outside-concrete"):
        assert statuses(rule, model) == ["pass", "unknown"]


def test_one_bar_that_rises_from_a_column_is_no_starter():
    assert statuses("bar-outside-concrete", column().bar(16, (0.15, 0.045, 0.03), (0.15, 0.045, 3.3))) == ["fail"]


def test_a_bar_that_misses_its_beam_has_no_cover():
    assert figures(judge("nbr6118.cover", beam().bar(10, (1, 0.1, 2.45), (3, 0.1, 2.45)).file)) == ("fail", 0, 30)


def test_the_anchorage_of_a_beam_with_no_supports_is_said_to_be_unchecked():
    assert statuses("beam-steel-into-support", beam()) == ["unknown"]


@pytest.mark.parametrize(("side", "status"), [(0.4, "pass"), (0.5, "warn")])
def test_an_opening_in_a_lone_slab_is_judged_on_the_slab_s_own_sides(side, status):
    void = (1.8, 1.8, 2), (1.8 + side, 2, 4)
    model = Plain().member("IfcSlab", "L1", (0, 0, 3), (4, 4, 3.12), [void])
    assert figures(judge("nbr6118.slab-opening-size", model.file)) == (status, side * 100, 40)


def test_bottom_bars_that_break_off_outside_the_middle_third_fail():
    model = beam(bottom=())
    for y in (0.043, 0.157):
        model.bar(12.5, (0.03, y, 2.543), (0.9, y, 2.543)).bar(12.5, (1.2, y, 2.543), (3.97, y, 2.543))
    assert figures(judge("nbr6118.beam-min-bottom-steel", model.file)) == ("fail", 0, 1.5)


@pytest.mark.parametrize(("count", "broken"), [(6, []), (5, ["nbr6118.column-corner-bars"])])
def test_a_round_column_with_hoops_drawn_as_polygons(count, broken):
    model = Plain().member("IfcColumn", "P1", (-0.2, -0.2, 0), (0.2, 0.2, 3))
    model.file.by_type("IfcExtrudedAreaSolid")[0].SweptArea = model.file.createIfcCircleProfileDef("AREA", Radius=0.2)
    for turn in np.exp(2j * np.pi * np.arange(count) / count) * 0.154:
        model.bar(16, (turn.real, turn.imag, 0.03), (turn.real, turn.imag, 2.97))
    hoop = np.exp(2j * np.pi * np.arange(25) / 24) * 0.1668
    for z in spaced(0.05, 2.96, 0.15):
        model.bar(6.3, *[(point.real, point.imag, z) for point in hoop])
    assert [f.rule.id for f in check(model.file).findings if f.status in ("fail", "warn")] == broken
