"""Cover, hooks, bends, laps, clashes and sizes, mostly on a 20 x 40 beam from x = 0 to 4 with its top at 3 m."""

import pytest

from estribo.checker import check
from estribo.model import read_building
from sample_models.builder import MM, beam_cage, box, hooked
from tests.support import shared

from .cages import beam, column, concrete, expect, frame
from .judging import judge

LOW, HIGH, UP = 2.643, 2.957, (0, 0, 1)


def with_bars(*bars, section=(0.2, 0.4), **options):
    """The beam with only these bars, each as (corners, diameter in mm, keywords)."""
    model, _ = frame(section, **options)
    for corners, diameter, keywords in bars:
        model.bars(corners, diameter * MM, **keywords)
    return model


def straight(start, end, y=0.0, z=LOW, diameter=12.5, **keywords):
    return [(start, y, z), (end, y, z)], diameter, keywords


@pytest.mark.parametrize(
    ("rule", "cage", "verdict"),
    [
        ("cover", {}, ("pass", 30, 30)),
        ("cover", {"cover": 29 * MM, "model": {"fck_MPa": 25}}, ("fail", 29, 30)),
        ("cover", {"cover": 25 * MM}, ("warn", 25, 30)),
        ("cover", {"cover": 24 * MM}, ("fail", 24, 30)),
        ("cover", {"cover": 24 * MM, "rise": 1.5, "model": {"rotation": 33}}, ("fail", 24, 30)),
        ("cover", {"cover": 19 * MM, "model": {"exposure": None}}, ("fail", 19, 25)),
        ("cover", {"model": {"exposure": None}}, ("unknown", 30)),
        ("cover", {"cover": 20 * MM, "model": {"cover": 30 * MM}}, ("fail", 20, 30)),
        ("cover", {"into": (0.3, 0.32)}, ("fail", 10, 30)),
        ("cover-diameter", {"cover": 25 * MM, "bottom": (2, 25 * MM), "top": (2, 25 * MM)}, ("pass", 25, 25)),
        ("cover-diameter", {"cover": 25 * MM, "bottom": (2, 32 * MM), "leg": 0}, ("fail", 31, 32)),
        ("cover-aggregate", {"cover": 16 * MM}, ("pass", 16, 15.8)),
        ("cover-aggregate", {"cover": 15 * MM}, ("fail", 15, 15.8)),
        ("hook-tail", {"leg": 0.10}, ("pass", 10, 10)),
        ("hook-tail", {"leg": 0.095}, ("fail", 9.5, 10)),
        ("stirrup-hook-tail", {"tail": 0.05}, ("pass", 5, 5)),
        ("stirrup-hook-tail", {"tail": 0.045}, ("fail", 4.5, 5)),
        ("stirrup-hook-tail", {"hook": 90, "tail": 0.07}, ("pass", 7, 7)),
        ("stirrup-hook-tail", {"hook": 90, "tail": 0.065}, ("fail", 6.5, 7)),
        ("stirrup-pin", {}, ("pass", 18.9, 18.9)),
        ("stirrup-pin", {"stirrup_pin": 17 * MM}, ("fail", 17, 18.9)),
        ("smooth-bar-hook", {}, (None,)),
        ("smooth-bar-hook", {"steel": "CA-25"}, ("fail", 90, 180)),
        ("smooth-bar-hook", {"stirrup_steel": "CA-25"}, ("pass", 135, 135)),
        ("smooth-bar-hook", {"stirrup_steel": "CA-25", "hook": 90}, ("fail", 90, 135)),
        ("thick-bar-hook", {"section": (0.4, 1.2), "bottom": (2, 32 * MM)}, (None,)),
        ("thick-bar-hook", {"section": (0.4, 1.2), "bottom": (2, 40 * MM)}, ("warn", 90)),
        ("nbr7480.bar-diameter", {"stirrups": 5 * MM, "stirrup_steel": "CA-60"}, ("pass",)),
        ("nbr7480.bar-diameter", {"bottom": (2, 12 * MM)}, ("fail", 12, 12.5)),
        ("nbr7480.bar-diameter", {"steel": "CA-60"}, ("fail", 12.5, 10)),
        ("nbr7480.steel-grade", {}, ("pass", 0)),
        ("nbr7480.steel-grade", {"steel": "B500B"}, ("fail", 4)),
        ("nbr7480.steel-grade", {"steel": None}, ("unknown",)),
        ("nbr7480.stock-length", {"spans": (11.4,), "leg": 0}, ("pass", 1193, 1200)),
        ("nbr7480.stock-length", {"spans": (11.5,), "leg": 0}, ("fail", 1203, 1200)),
    ],
)
def test_each_side_of_each_limit(rule, cage, verdict):
    expect(rule, beam(**cage), *verdict)


def test_a_face_against_which_a_slab_lies_is_no_face():
    model = beam(top_cover=5 * MM)
    expect("cover", model, "fail", 5)
    model = beam(top_cover=5 * MM)
    model.slab("L1", box(-0.3, -1, 4.3, 1), 3.1, 0.1)
    expect("cover", model, "pass", 30, name="V1")


def test_a_hole_bares_the_bars_beside_it():
    model = concrete()
    piece = model.beam("V1", (0, 0, 3), (4, 0, 3), (0.2, 0.4), holes=[box(2.0, -0.3465, 2.06, -0.28)])
    beam_cage(model, piece, stirrups=0)
    expect("cover", model, "fail", 11)


@pytest.mark.parametrize(("end", "verdict"), [(4.26, ("pass", 0)), (4.32, ("fail", 2)), (4.8, ("fail", 50))])
def test_a_bar_that_goes_through_the_far_face_of_its_support(end, verdict):
    finding = expect("bar-outside-concrete", with_bars(straight(-0.2, end)), verdict[0])
    assert finding.measured == pytest.approx(verdict[1], abs=0.2)


def test_a_bar_that_ends_flush_has_no_cover():
    expect("cover", with_bars(straight(-0.2, 4.3)), "fail", 0)


def test_a_bar_beside_a_beam_fails_it_and_one_far_from_all_is_reported_by_itself():
    expect("bar-outside-concrete", with_bars(straight(0.5, 3.5, z=2.5)), "fail", 300)
    result = check(with_bars(straight(0.5, 3.5, y=5.0)).ifc())
    assert [f.status for f in result.findings if f.element.ifc_class == "IfcReinforcingBar"] == ["unknown"]


def test_starters_where_the_model_ends_are_no_fault():
    model = column(lap=0.5)
    assert "starters" in expect("bar-outside-concrete", model, "pass").assumptions[0]("en")
    expect("cover", model, "pass", 30)


def test_starters_that_miss_the_column_above_fail():
    model = column(lap=0.5, model={"storeys": {"T": 0, "1": 3, "2": 6}})
    model.column("P1", (0, 0), (0.15, 0.3), 3, 6)
    expect("bar-outside-concrete", model, "fail")


def test_bars_that_stick_out_of_a_wall_s_end_warn_and_those_across_its_opening_fail():
    for opening, status in (([], "warn"), ([box(1, 1, 2, 2)], "fail")):
        model = concrete()
        model.wall("PAR1", (0, 0), (4, 0), 0.2, 0, 3, openings=opening)
        model.bars([(0.05, 0.05, 0.1), (4.5, 0.05, 0.1)], 10 * MM, count=15, step=(0, 0, 0.2))
        expect("bar-outside-concrete", model, status)


@pytest.mark.parametrize(
    ("diameter", "steel", "pin", "status"),
    [
        *((16, "CA-50", 80, "pass"), (16, "CA-50", 78, "fail"), (20, "CA-50", 160, "pass"), (20, "CA-50", 158, "fail")),
        *((8, "CA-60", 48, "pass"), (8, "CA-60", 46, "fail"), (16, "B500B", 64, "fail")),
    ],
)
def test_the_pin_of_a_hook(diameter, steel, pin, status):
    corners = hooked((-0.2, 0, LOW), (4.2, 0, LOW), (0.27, 0.27), UP)
    model = with_bars((corners, diameter, {"steel": steel, "radius": (pin + diameter) / 2 * MM}))
    expect("bend-pin", model, status, pin)


def test_a_sharp_corner_tells_no_pin():
    model = with_bars((hooked((-0.2, 0, LOW), (4.2, 0, LOW), (0.2, 0.2), UP), 12.5, {"radius": 0}))
    assert "sharp corner" in expect("bend-pin", model, "unknown").message("en")
    expect("hook-tail", model, "pass", 20, 10)


@pytest.mark.parametrize(("tail", "status"), [(0.02, "pass"), (0.015, "fail")])
def test_a_half_round_hook_needs_two_diameters(tail, status):
    corners = [(0, 0, LOW), (4.2, 0, LOW), (4.2, 0, LOW + 0.06), (4.17 - tail, 0, LOW + 0.06)]
    expect("hook-tail", with_bars((corners, 10, {})), status, tail * 100, 2)


def test_a_stirrup_drawn_as_a_ring_tells_no_hooks_and_an_open_u_has_none():
    ring = [(1, y, z) for y, z in [(-0.06, 2.96), (-0.06, 2.64), (0.06, 2.64), (0.06, 2.96), (-0.06, 2.96)]]
    many = {"radius": 0, "count": 5, "step": (0.15, 0, 0)}
    expect("stirrup-hook-tail", with_bars((ring, 6.3, many)), "unknown")
    expect("stirrup-hook-tail", with_bars((ring[:4], 6.3, many)), "fail", 0)


def test_the_short_legs_of_slab_bars_only_warn():
    model = concrete()
    model.slab("L1", box(0, 0, 3, 3), 3, 0.12)
    corners = hooked((0.05, 0.1, 2.97), (2.95, 0.1, 2.97), (0.06, 0.06), (0, 0, -1))
    model.bars(corners, 8 * MM, count=10, step=(0, 0.2, 0))
    expect("hook-tail", model, "warn", 3.6, 6.4)


def lapped(length, z=LOW, diameter=12.5, aside=None, others=(), section=(0.2, 0.4), **options):
    y = diameter * MM if aside is None else aside
    pair = straight(-0.2, 2 + length, 0, z, diameter), straight(2, 4.2, y, z, diameter)
    return with_bars(*pair, *others, section=section, **options)


@pytest.mark.parametrize(
    ("lap", "verdict"),
    [
        ({"length": 0.26}, ("pass", 26, 25.02)),  # 0.3 x 2.0 x ℓb, with ℓb = 41.7 cm
        ({"length": 0.24}, ("fail", 24, 25.02)),
        ({"length": 0.24, "rotation": 33}, ("fail", 24, 25.02)),
        ({"length": 0.24, "aside": 0.0}, ("fail", 24, 25.02)),
        ({"length": 0.35, "z": HIGH}, ("fail", 35, 35.74)),  # poor bond
        ({"length": 0.19, "diameter": 8}, ("fail", 19, 20)),
        ({"length": 0.24, "others": [straight(-0.2, 4.2, -0.05)]}, ("pass", 24, 22.52)),  # half lapped: 1.8
        ({"length": -0.05}, ("fail", 0, 25.02)),
        ({"length": 0.15, "fck_MPa": None}, ("fail", 15, 25)),  # 2.0 x 10ø, whatever the concrete
        ({"length": 0.26, "fck_MPa": None}, ("unknown",)),
        ({"length": 0.10, "diameter": 5, "z": HIGH}, ("warn", 10, 20)),
    ],
)
def test_laps(lap, verdict):
    expect("lap", lapped(**lap), *verdict)


def test_bars_over_32_mm_are_not_lapped():
    expect("lap-diameter", lapped(1.0, 2.66, 32), "pass", 32)
    expect("lap-diameter", lapped(1.0, 2.66, 40), "fail", 40, 32)


def test_two_layers_are_not_all_lapped_in_one_section():
    above = [straight(-0.2, 2.5, 0, LOW + 0.04), straight(2, 4.2, 0.0125, LOW + 0.04)]
    expect("lapped-share", lapped(0.5, others=above), "fail", 100, 50)
    expect("lapped-share", lapped(0.5, others=[straight(-0.2, 4.2, 0, LOW + 0.04)]), "pass", 50, 50)


def test_a_lap_counts_once_as_steel():
    expect("beam-min-bottom-steel", lapped(1.0, diameter=10), "fail", 0.7854)


def test_bottom_bars_that_pass_each_other_in_a_support_are_no_lap():
    model = with_bars(straight(-0.2, 4.2), straight(4.1, 8.5, 0.0125), spans=(4, 4))
    expect("lap", model, None)


def test_a_bar_in_pieces_raises_no_alarm_but_a_butt_joint_warns():
    ends = [(4.1, 0, LOW), (4.2, 0, LOW), (4.2, 0, LOW + 0.15)]
    pieces = with_bars(straight(-0.2, 4.1), (ends, 12.5, {}))
    for rule in ("lap", "butt-joint", "hook-tail", "bar-inside-bar", "bar-through-bar"):
        finding = judge(f"nbr6118.{rule}", pieces.ifc(), "V1")
        assert finding is None or finding.status == "pass", finding.message("en")
    expect("butt-joint", lapped(0.0, aside=0.0), "warn")
    expect("lap", lapped(0.0, aside=0.0), None)


@pytest.mark.parametrize(
    ("second", "inside", "through"),
    [
        (straight(-0.2, 4.2), "fail", "pass"),
        (straight(1, 3, 0.004), "fail", "pass"),
        (straight(-0.2, 4.2, 0.0125), "pass", "pass"),
        (straight(3.6, 4.25), "fail", "pass"),
        (([(2, -0.06, LOW), (2, 0.06, LOW)], 12.5, {}), "pass", "warn"),
        (([(2, -0.06, LOW + 0.0125), (2, 0.06, LOW + 0.0125)], 12.5, {}), "pass", "pass"),
    ],
    ids=["twice", "within", "bundle", "stub", "crossing", "resting"],
)
def test_clashes(second, inside, through):
    model = with_bars(straight(-0.2, 4.2), second)
    expect("bar-inside-bar", model, inside)
    expect("bar-through-bar", model, through)


def test_a_lap_drawn_on_one_line_only_warns():
    expect("bar-inside-bar", lapped(0.5, aside=0.0), "pass")
    expect("bar-through-bar", lapped(0.5, aside=0.0), "warn", 2)


def test_a_cage_drawn_twice_fails_and_adds_no_steel():
    model, pieces = frame()
    for _ in range(2):
        beam_cage(model, pieces, into=(0.3, 0.3), bottom=(2, 8 * MM), stirrups=5 * MM, spacing=0.2)
    expect("bar-inside-bar", model, "fail")
    expect("beam-min-bottom-steel", model, "fail", 1.005)
    expect("beam-min-stirrups", model, "fail", 1.963)


def test_the_revit_frame_has_the_faults_that_its_raw_geometry_shows():
    result = check(read_building(shared("ifc/revit-br-frame-rebar-ifc4.ifc")), rules=["nbr6118"])

    def failing(rule):
        return {f.name for f in result.findings if f.rule.id == f"nbr6118.{rule}" and f.status == "fail"}

    assert failing("beam-min-bottom-steel") == {"V103", "V202", "V203"}
    assert failing("stirrup-corner-bar") == {"V202"}
    assert failing("bar-inside-bar") == {"P5", "P6", "P7"}
    assert len(failing("bar-outside-concrete")) == 11
    assert not failing("stirrup-spacing") | failing("tie-spacing") | failing("beam-bar-gap")
