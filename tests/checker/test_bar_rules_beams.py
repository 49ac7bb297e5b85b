"""The bars of beams. Unless changed: 20 x 40, 30 mm of cover, ø6.3 stirrups at 15 cm, 2 ø12.5 and d = 35.745 cm."""

import math

import numpy as np
import pytest

from estribo.checker import check
from sample_models.builder import MM, beam_cage, box, stirrup, tee

from .cages import beam, concrete, expect, frame
from .judging import findings, project

DEEP = (0.2, 0.7)
TURNED = {"rotation": 33.0, "offset": (500.0, -200.0, 0.0), "body": "brep", "repeats": "separate"}


def area(count, diameter_mm):
    return count * math.pi * diameter_mm**2 / 400


@pytest.mark.parametrize(
    ("rule", "cage", "verdict"),
    [
        ("beam-min-bottom-steel", {"bottom": (3, 8 * MM)}, ("pass", area(3, 8), 1.2)),
        ("beam-min-bottom-steel", {"bottom": (2, 8 * MM)}, ("fail", area(2, 8), 1.2)),
        ("beam-min-bottom-steel", {"bottom": (2, 8 * MM), "rise": 1.5}, ("fail", area(2, 8), 1.2)),
        ("beam-min-bottom-steel", {"bottom": (0, 8 * MM)}, ("fail", 0, 1.2)),
        ("beam-min-top-steel", {"spans": (4, 4), "top": (2, 10 * MM)}, ("pass", area(2, 10), 1.2)),
        ("beam-min-top-steel", {"spans": (4, 4), "top": (2, 8 * MM)}, ("fail", area(2, 8), 1.2)),
        ("beam-min-top-steel", {"overhang": 1.5, "top": (2, 8 * MM)}, ("fail", area(2, 8), 1.2)),
        ("beam-min-top-steel", {"top": (2, 8 * MM)}, (None,)),
        ("beam-max-steel", {"bottom": (3, 25 * MM), "top": (3, 25 * MM)}, ("pass", area(6, 25) / 8, 4)),
        ("beam-max-steel", {"bottom": (3, 25 * MM), "top": (3, 25 * MM), "second_layer": (2, 16 * MM)}, ("fail",)),
        ("beam-skin-steel", {"section": (0.2, 0.6)}, (None,)),
        ("beam-skin-steel", {"section": DEEP, "skin": (3, 8 * MM)}, ("pass", area(3, 8), 1.4)),
        ("beam-skin-steel", {"section": DEEP, "skin": (4, 6.3 * MM)}, ("fail", area(4, 6.3), 1.4)),
        ("beam-skin-steel", {"section": DEEP}, ("fail", 0, 1.4)),
        ("beam-skin-spacing", {"section": DEEP, "skin": (3, 8 * MM)}, ("pass", 61.615 / 4, 20)),
        ("beam-skin-spacing", {"section": DEEP, "skin": (2, 10 * MM)}, ("fail", 61.615 / 3, 20)),
        ("beam-min-stirrups", {"stirrups": 5 * MM, "spacing": 0.16}, ("pass", area(2, 5) / 0.16, 2.317)),
        ("beam-min-stirrups", {"stirrups": 5 * MM, "spacing": 0.18}, ("fail", area(2, 5) / 0.18, 2.317)),
        ("beam-min-stirrups", {"stirrups": 5 * MM, "spacing": 0.2, "stirrup_steel": "CA-60"}, ("pass", None, 1.931)),
        ("beam-min-stirrups", {"stirrups": 0}, ("fail", 0, 2.317)),
        ("beam-min-stirrups", {"stirrups": 0, "section": (1.4, 0.3)}, (None,)),
        ("beam-bar-gap", {"bottom": (4, 12.5 * MM)}, ("pass", 23.7, 22.8)),
        ("beam-bar-gap", {"bottom": (5, 12.5 * MM)}, ("fail", 14.6, 22.8)),
        ("beam-bar-gap", {"bottom": (9, 12.5 * MM)}, ("fail", 1.1, 22.8)),
        ("beam-bar-gap", {"second_layer": (2, 12.5 * MM), "layer_gap": 0.020}, ("pass", 20, 20)),
        ("beam-bar-gap", {"second_layer": (2, 12.5 * MM), "layer_gap": 0.019}, ("fail", 19, 20)),
        ("beam-bar-gap", {"second_layer": (2, 12.5 * MM), "layer_gap": 0.0}, ("pass", None, 22.8)),
        ("beam-steel-into-support", {}, ("pass", 100, 25)),
        ("beam-steel-into-support", {"into": (0.3, 0.0)}, ("fail", 0, 25)),
        ("beam-length-into-support", {"into": (0.3, 0.17), "leg": 0}, ("pass", 13.375, 12.5)),
        ("beam-length-into-support", {"into": (0.3, 0.15), "leg": 0}, ("fail", 11.375, 12.5)),
        ("beam-length-into-support", {"into": (0.3, 0.13)}, ("pass", 10, 10)),
        ("beam-length-into-support", {"into": (0.3, 0.12)}, ("fail", 9, 10)),
        ("stirrup-diameter", {"stirrups": 5 * MM}, ("pass", 5, 5)),
        ("stirrup-diameter", {"stirrups": 4.2 * MM}, ("fail", 4.2, 5)),
        (
            "stirrup-diameter",
            {"stirrups": 20 * MM, "section": (0.19, 0.6), "stirrup_pin": 0.03, "hook": 90, "tail": 0.05},
            ("fail", 20, 19),
        ),
        ("stirrup-diameter", {"stirrups": 0}, ("unknown",)),
        ("stirrup-spacing", {"spacing": 0.21}, ("pass", 21, 21.45)),
        ("stirrup-spacing", {"spacing": 0.22}, ("fail", 22, 21.45)),
        ("stirrup-spacing", {"spacing": 0.22, "model": TURNED}, ("fail", 22, 21.45)),
        ("stirrup-spacing", {"spacing": 0.22, "rise": 1.5}, ("fail", None, 21.45)),
        ("stirrup-spacing", {"spacing": 0.10, "rise": 1.5}, ("pass", None, 21.45)),
        ("stirrup-spacing", {"spacing": 0.31, "section": DEEP}, ("fail", 31, 30)),
        ("stirrup-spacing", {"stirrups": 0}, ("fail", 400)),
        ("stirrup-leg-spacing", {"section": (0.42, 0.4)}, ("pass", 35.37, 35.745)),
        ("stirrup-leg-spacing", {"section": (0.43, 0.4)}, ("fail", 36.37, 35.745)),
        ("stirrup-corner-bar", {"top": (2, 6.3 * MM)}, ("pass", 6.3, 6.3)),
        ("stirrup-corner-bar", {"top": (2, 5 * MM)}, ("fail", 5, 6.3)),
        ("stirrup-corner-bar", {"top": (1, 10 * MM)}, ("fail", 0, 6.3)),
        ("stirrup-corner-bar", {"rise": 1.5}, ("pass", 10, 6.3)),
    ],
)
def test_each_side_of_each_limit(rule, cage, verdict):
    expect(rule, beam(**cage), *verdict)


@pytest.mark.parametrize("cage", [{}, {"rise": 1.5, "spacing": 0.1}, {"spans": (4, 3), "overhang": 1.2}])
@pytest.mark.parametrize("writing", [{}, TURNED])
def test_a_good_beam_passes_everything(cage, writing):
    result = check(beam(model=writing, **cage).ifc())
    assert [f.message("en") for f in result.findings if f.name == "V1" and f.status != "pass"] == []


def test_the_corner_bar_is_a_rule_of_2026():
    model = beam(top=(1, 10 * MM)).ifc()
    with pytest.raises(AssertionError, match="was not applied"):
        findings("nbr6118.stirrup-corner-bar", model, project=project(2023))


def stirrups_at(model, stations, half=0.06685):
    shape = [(0, y, z) for y, z in stirrup((-half, 2.63315), (half, 2.96685), 0.0126, 0.05)]
    model.bars(shape, 6.3 * MM, radius=0.0126, shifts=[(x, 0, 0) for x in stations])


def test_a_stretch_with_no_stirrups_fails_in_its_own_span_only():
    model, pieces = frame(spans=(4, 4))
    beam_cage(model, pieces, into=(0.3, 0.3), stirrups=0)
    stirrups_at(model, [0.05 + 0.15 * k for k in range(27)] + [4.35 + 0.15 * k for k in range(20)])
    found = findings("nbr6118.stirrup-spacing", model.ifc(), "V1")
    assert [(f.status, f.measured) for f in found] == [("pass", 15), ("fail", 110)]


def test_a_span_that_the_model_leaves_bare_is_not_checked():
    model, pieces = frame(spans=(4, 4))
    beam_cage(model, pieces[0], into=(0.3, 0.3))
    for rule in ("stirrup-spacing", "beam-min-bottom-steel"):
        assert [f.status for f in findings(f"nbr6118.{rule}", model.ifc(), "V1")] == ["pass", "unknown"]


def test_inner_stirrups_add_legs_and_steel():
    model = beam(section=(0.6, 0.4), phase=0.05)
    stirrups_at(model, [0.06 + 0.15 * k for k in range(27)], half=0.09)
    expect("stirrup-leg-spacing", model, "pass", 18)
    expect("beam-min-stirrups", model, "pass", area(4, 6.3) / 0.15, 6.952)


def test_the_stirrups_of_beam_v39_of_the_tower_are_too_few():
    """Cordeiro (2021), recomputed: 3.27 cm²/m given, 6.95 needed."""
    expect("beam-min-stirrups", beam(section=(0.6, 0.33), stirrups=5 * MM, spacing=0.12), "fail", 3.2725, 6.9515)


def test_a_tee_counts_its_flange_in_the_least_steel():
    model, pieces = frame(section=tee(0.2, 0.5, 1.0, 0.1))
    beam_cage(model, pieces, into=(0.3, 0.3))
    expect("beam-min-bottom-steel", model, "fail", area(2, 12.5), 0.0015 * (20 * 40 + 100 * 10))


def test_without_fck_only_what_fails_in_every_class_fails():
    for count, status in ((2, "fail"), (3, "unknown"), (5, "pass")):
        expect("beam-min-bottom-steel", beam(bottom=(count, 8 * MM), model={"fck_MPa": None}), status)


def test_a_beam_with_no_bars_is_not_checked():
    model, _ = frame()
    for rule in ("beam-min-bottom-steel", "stirrup-spacing", "beam-bar-gap", "hook-tail", "lap"):
        assert "no bars" in expect(rule, model, "unknown").message("en")


def test_a_lenient_limit_says_so():
    finding = expect("stirrup-spacing", beam(), "pass")
    assert any("most lenient" in assumption("en") for assumption in finding.assumptions)


def test_a_curved_beam_is_measured_along_its_axis():
    model, radius = concrete(), 4.0
    model.beam("V1", (0, 0, 3), (radius, radius, 3), (0.2, 0.4), arc=90)

    def at(angle, offset, z):
        return ((radius + offset) * math.sin(angle), radius - (radius + offset) * math.cos(angle), z)

    for offset in (-0.054, 0.054):
        for z in (2.643, 2.957):
            arc = [at(angle, offset, z) for angle in (0.01, math.pi / 4, math.pi / 2 - 0.01)]
            model.curved_bars([np.array(arc)], 12.5 * MM, [(0, 0, 0)], "CA-50")
    for k in range(42):
        shape = stirrup((-0.06685, 2.63315), (0.06685, 2.96685), 0.0126, 0.05)
        model.bars([at(0.015 + k * 0.15 / radius, y, z) for y, z in shape], 6.3 * MM, radius=0.0126)
    expect("beam-min-bottom-steel", model, "pass", area(2, 12.5))
    expect("stirrup-corner-bar", model, "pass", 12.5)
    expect("cover", model, "pass", 30)
    assert expect("stirrup-spacing", model, "pass").measured == pytest.approx(15, abs=0.1)


def test_top_bars_that_stop_at_an_inner_support_are_no_continuity():
    for into, rule in ((0.06, "beam-min-top-steel"), (0.15, "lap")):
        model, pieces = frame(spans=(4, 4))
        beam_cage(model, pieces[0], into=(0.3, into), leg=0)
        beam_cage(model, pieces[1], into=(into, 0.3), leg=0)
        expect(rule, model, "fail", 0)


@pytest.mark.parametrize(("start", "verdict"), [(0.05, ("pass", 15)), (0.25, ("fail", 25))])
def test_the_first_stirrup_counts_from_the_face_of_the_support(start, verdict):
    model = beam(stirrups=0)
    stirrups_at(model, np.arange(start, 4, 0.15))
    expect("stirrup-spacing", model, *verdict)


def test_a_beam_that_its_slab_was_cut_out_of_keeps_its_whole_depth():
    model = concrete()
    for name, x in (("P1", -0.15), ("P2", 4.15)):
        model.column(name, (x, 0), (0.3, 0.3), 0, 3)
    model.beam("V1", (0, 0, 2.88), (4, 0, 2.88), (0.2, 0.28))
    model.slab("L1", box(-0.3, -1, 4.3, 1), 3, 0.12)
    stirrups_at(model, np.arange(0.1, 4, 0.2))
    for z in (2.64255, 2.957):
        model.bars([(-0.25, -0.054, z), (4.25, -0.054, z)], 12.5 * MM, count=2, step=(0, 0.108, 0))
    expect("stirrup-spacing", model, "pass", 20, 21.45, "V1")
    expect("stirrup-corner-bar", model, "pass", 12.5, name="V1")


def test_a_slab_bar_that_crowds_a_beam_s_only_warns():
    model = beam()
    model.slab("L1", box(0, -0.1, 4, 3), 3, 0.12)
    model.bars([(0.05, 0.03, 2.96), (3.95, 0.03, 2.96)], 8 * MM, count=15, step=(0, 0.2, 0))
    expect("beam-bar-gap", model, "warn", name="V1")
