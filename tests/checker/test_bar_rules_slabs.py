"""The bars of slabs, flights and footings. Unless changed: 4 x 4 m and 12 cm, with ø8 at 15 cm both ways."""

import math

import pytest

from sample_models.builder import MM, Ribs, box, footing_mat, slab_mesh, stirrup

from .cages import bays, concrete, expect, pad, slab
from .judging import project

LONG = (3.0, 7.0)


def per_metre(diameter_mm, spacing):
    return math.pi * diameter_mm**2 / 400 / spacing


@pytest.mark.parametrize(
    ("rule", "mesh", "verdict"),
    [
        ("slab-min-steel", {"y": (5 * MM, 0.16)}, ("pass", per_metre(5, 0.16), 1.206)),
        ("slab-min-steel", {"y": (5 * MM, 0.17)}, ("fail", per_metre(5, 0.17), 1.206)),
        ("slab-min-steel", {"y": (5 * MM, 0.17), "model": {"rotation": 33}}, ("fail", per_metre(5, 0.17), 1.206)),
        ("slab-min-steel", {"y": None}, ("fail", 0, 1.206)),
        ("slab-min-steel", {"size": LONG, "x": (6.3 * MM, 0.17)}, ("pass", per_metre(6.3, 0.17), 1.8)),
        ("slab-min-steel", {"size": LONG, "x": (6.3 * MM, 0.18)}, ("fail", per_metre(6.3, 0.18), 1.8)),
        ("slab-min-secondary-steel", {"size": LONG, "y": (5 * MM, 0.21)}, ("pass", per_metre(5, 0.21), 0.9)),
        ("slab-min-secondary-steel", {"size": LONG, "y": (5 * MM, 0.22)}, ("fail", per_metre(5, 0.22), 0.9)),
        ("slab-min-secondary-steel", {"size": LONG, "x": (10 * MM, 0.1), "y": (6.3 * MM, 0.2)}, ("fail", None, 1.571)),
        ("slab-edge-steel", {}, ("warn", 0, 1.206)),
        ("slab-bar-diameter", {"thickness": 0.10, "x": (12.5 * MM, 0.2)}, ("pass", 12.5, 12.5)),
        ("slab-bar-diameter", {"x": (16 * MM, 0.2)}, ("fail", 16, 15)),
        ("slab-bar-spacing", {"x": (8 * MM, 0.20)}, ("pass", 20, 20)),
        ("slab-bar-spacing", {"x": (8 * MM, 0.21)}, ("fail", 21, 20)),
        ("slab-bar-spacing", {"thickness": 0.08, "x": (8 * MM, 0.17)}, ("fail", 17, 16)),
        ("slab-bar-spacing", {"size": LONG, "y": (8 * MM, 0.33)}, ("pass", 33, 33)),
        ("slab-bar-spacing", {"size": LONG, "y": (8 * MM, 0.34)}, ("fail", 34, 33)),
        ("slab-bar-spacing", {"openings": [box(1.6, 1.6, 2.4, 2.4)]}, ("pass", 15, 20)),
        ("slab-bars-into-support", {"into": 0.076}, ("pass", 7.6, 7.6)),
        ("slab-bars-into-support", {"into": 0.07}, ("fail", 7, 7.6)),
        ("slab-bars-into-support", {"openings": [box(1.6, 0.4, 2.4, 1.2)]}, ("pass", 15, 7.6)),
        ("cover", {}, ("pass", 25, 25)),
        ("cover", {"cover": 19 * MM}, ("fail", 19, 25)),
        ("cover", {"top": True, "cover": 15 * MM}, ("warn", 15, 25)),
        ("cover", {"top": True, "cover": 14 * MM}, ("fail", 14, 25)),
    ],
)
def test_each_side_of_each_limit(rule, mesh, verdict):
    expect(rule, slab(**mesh), *verdict)


@pytest.mark.parametrize(("edition", "verdict"), [(2014, ("fail", 30, 20)), (2023, ("pass", 30, 30))])
def test_thick_bars_may_lie_wider_from_2023(edition, verdict):
    model = slab(thickness=0.25, x=(20 * MM, 0.3), y=(20 * MM, 0.3))
    expect("slab-bar-spacing", model, *verdict, project=project(edition))


@pytest.mark.parametrize(("count", "spacing", "status"), [(23, 0.17, "pass"), (22, 0.18, "fail"), (0, 1, "fail")])
def test_top_bars_over_a_continuous_edge(count, spacing, status):
    model, slabs = bays(count=2)
    for panel in slabs:
        slab_mesh(model, panel, into=0.15)
    if count:
        model.bars([(3.1, 0.1, 2.97), (5.1, 0.1, 2.97)], 6.3 * MM, count=count, step=(0, spacing, 0))
    for name in ("L1", "L2"):
        expect("slab-min-top-steel", model, status, per_metre(6.3, spacing) * bool(count), 1.8, name)
    expect("lap", model, None, name="L1")


@pytest.mark.parametrize("bottom", [True, False])
def test_a_cantilever_slab(bottom):
    model, _ = bays()
    balcony = model.slab("L2", box(4.2, 0, 5.4, 4), 3, 0.12)
    slab_mesh(model, balcony, top=True, x=(6.3 * MM, 0.18), y=(5 * MM, 0.2))
    if bottom:
        model.bars([(4.05, 0.1, 2.91), (5.35, 0.1, 2.91)], 6.3 * MM, count=20, step=(0, 0.2, 0))
    expect("cantilever-slab-bottom-bars", model, "pass" if bottom else "fail", name="L2")
    expect("slab-min-secondary-steel", model, "pass", per_metre(5, 0.2), 0.9, "L2")
    expect("slab-min-top-steel", model, "fail", limit=1.8, name="L2")


def test_a_slab_with_no_supports_is_judged_as_if_supported_all_round():
    for x, y, status in ((0.15, 0.15, "pass"), (0.15, 0.25, "fail"), (0.25, 0.25, "fail")):
        model = concrete()
        model.column("P1", (9, 9), (0.3, 0.3), 0, 3)
        slab_mesh(model, model.slab("L1", box(0, 0, 4, 4), 3, 0.12), x=(8 * MM, x), y=(8 * MM, y))
        finding = expect("slab-bar-spacing", model, status)
        assert any("supported all round" in text("en") for text in finding.assumptions)


def test_the_bars_in_ribs_are_not_held_to_the_spacing_of_solid_slabs():
    model, _ = bays(size=(4.0, 4.3), thickness=0.25, ribs=Ribs(along="x"))
    model.bars([(-0.15, 0.05, 2.785), (4.15, 0.05, 2.785)], 12.5 * MM, count=8, step=(0, 0.6, 0))
    expect("slab-bar-spacing", model, None)
    expect("slab-min-steel", model, "pass", per_metre(12.5, 0.6))


@pytest.mark.parametrize(("spacing", "status"), [(0.2, "pass"), (0.22, "fail")])
def test_the_bars_of_a_ramp_are_measured_in_its_slope(spacing, status):
    model = concrete()
    model.ramp("R1", (0, 0, 0), (6, 0, 1.5), 2.0, 0.15)
    cosine = 4 / math.sqrt(17)
    low = -0.12 / cosine
    model.bars([(0.1, -0.9, low + 0.025), (5.9, -0.9, low + 1.475)], 10 * MM, count=9, step=(0, spacing, 0))
    step = (0.25 * cosine, 0, 0.0625 * cosine)
    model.bars([(0.1, -0.95, low + 0.035), (0.1, 0.95, low + 0.035)], 6.3 * MM, count=24, step=step)
    expect("slab-bar-spacing", model, status, spacing * 100, 20, "R1")
    expect("slab-min-secondary-steel", model, "pass", per_metre(6.3, 0.25), 1.125, "R1")


@pytest.mark.parametrize(
    ("rule", "mat", "verdict"),
    [
        ("footing-bar-directions", {}, ("pass", 2, 2)),
        ("footing-bar-directions", {"y": None}, ("fail", 1, 2)),
        ("footing-bars-face-to-face", {"cover": 0.09}, ("pass", 9.625, 10)),
        ("footing-bars-face-to-face", {"cover": 0.10}, ("fail", 10.625, 10)),
        ("footing-bar-hooks", {}, ("pass", 90, 90)),
        ("footing-bar-hooks", {"leg": 0}, ("fail", 0, 90)),
        ("cover", {"cover": 0.030}, ("pass", 30, 30)),
        ("cover", {"cover": 0.024}, ("fail", 24, 30)),
        ("slab-bar-spacing", {"x": (12.5 * MM, 0.25)}, (None,)),
        ("slab-bar-spacing", {"size": (6, 6), "height": 0.3, "x": (12.5 * MM, 0.25)}, ("fail", 25, 20)),
    ],
)
def test_footings(rule, mat, verdict):
    expect(rule, pad(**mat), *verdict, name="S1")


@pytest.mark.parametrize(("leg", "status"), [(None, "pass"), (0, "fail")])
def test_the_ties_of_a_pile_cap_are_hooked(leg, status):
    model = concrete()
    footing_mat(model, model.cap("B1", (0, 0), (1.6, 0.7), 0.6), x=(16 * MM, 0.1), y=(8 * MM, 0.2), leg=leg)
    for k, x in enumerate((-0.45, 0.45)):
        model.pile(f"E{k + 1}", (x, 0), 0.3, -6, -0.6)
    expect("cap-tie-hooks", model, status, name="B1")


@pytest.mark.parametrize(("spacing", "status"), [(0.20, "pass"), (0.21, "fail")])
def test_the_stirrups_of_ribs(spacing, status):
    model, _ = bays(size=(4.0, 4.3), thickness=0.25, ribs=Ribs(along="x"))
    shape = [(0.1, y, z) for y, z in stirrup((0.62, 2.775), (0.68, 2.975), 0.01, 0.05)]
    model.bars(shape, 5 * MM, radius=0.01, count=18, step=(spacing, 0, 0))
    expect("rib-stirrup-spacing", model, status, spacing * 100, 20)
    expect("link-hook-tail", model, "pass", 5, 5)


@pytest.mark.parametrize("top", [True, False])
def test_a_flat_slab_needs_top_bars_over_its_columns(top):
    model = concrete()
    for k, at in enumerate([(1, 1), (6, 1), (1, 6), (6, 6)]):
        model.column(f"P{k + 1}", at, (0.3, 0.3), 0, 2.8)
    panel = model.slab("L1", box(0, 0, 7, 7), 3, 0.2)
    for side in {False, top}:
        slab_mesh(model, panel, top=side)
    expect("slab-min-top-steel", model, "pass" if top else "fail", per_metre(8, 0.15) * top, 3.0)


def test_a_short_tail_on_a_ribs_stirrup_warns():
    model, _ = bays(size=(4.0, 4.3), thickness=0.25, ribs=Ribs(along="x"))
    shape = [(0.1, y, z) for y, z in stirrup((0.62, 2.775), (0.68, 2.975), 0.01, 0.045)]
    model.bars(shape, 5 * MM, radius=0.01, count=18, step=(0.2, 0, 0))
    expect("link-hook-tail", model, "warn", 4.5, 5)


@pytest.mark.parametrize(("spacing", "status"), [(0.16, "pass"), (0.17, "warn")])
def test_top_steel_at_a_discontinuous_edge(spacing, status):
    """0.67 x 0.15 % of a 12 cm slab is 1.206 cm²/m."""
    model, (panel,) = bays()
    slab_mesh(model, panel, into=0.15)
    slab_mesh(model, panel, x=(5 * MM, spacing), y=(5 * MM, spacing), top=True, into=0.15)
    expect("slab-edge-steel", model, status, per_metre(5, spacing), 1.206)
