"""The width of beams and the holes in them, on both sides of each limit of NBR 6118 13.2."""

import pytest

from sample_models.builder import MM, Model, box, circle, tee
from tests.checker.judging import figures, findings, judge, project
from tests.checker.structures import CM, beam


@pytest.mark.parametrize("unit", ["m", "mm", "ft"])
@pytest.mark.parametrize(("width", "status"), [(12, "pass"), (11.9, "fail")])
def test_a_beam_is_12_cm_wide_in_any_unit(unit, width, status):
    finding = judge("nbr6118.beam-width", beam(width, unit=unit, rotation=33, offset=(3e5, 7e6, 0)))
    assert figures(finding) == (status, width, 12)


def test_the_width_of_a_t_beam_is_its_web():
    model = Model()
    model.beam("V1", (0, 0, 3), (5, 0, 3), tee(0.10, 0.5, 0.6, 0.1))
    assert figures(judge("nbr6118.beam-width", model.ifc())) == ("fail", 10, 12)


@pytest.mark.parametrize(
    ("width", "depth", "spans", "expected"),
    [
        (14, 150, (275,), "fail"),
        (15, 150, (275,), "pass"),
        (14, 150, (280,), None),
        (14, 150, (400, 425), "fail"),
        (14, 150, (400, 430), None),
        (14, 50, (70,), "warn"),
        (14, 50, (70, 500), None),
    ],
)
def test_a_deep_beam_is_15_cm_wide(width, depth, spans, expected):
    finding = judge("nbr6118.deep-beam-width", beam(width, depth, spans))
    assert (finding and finding.status) == expected


def hole(diameter, along=250, below_top=30):
    return circle(diameter * CM, (along * CM, -below_top * CM))


@pytest.mark.parametrize(
    ("edition", "depth", "shape", "expected"),
    [
        (2026, 50, hole(12.5), ("pass", 12.5, 12.5)),
        (2026, 50, hole(12.6), ("warn", 12.6, 12.5)),
        (2023, 50, hole(12.5), ("warn", 12.5, 12)),
        (2014, 50, hole(12), ("pass", 12, 12)),
        (2026, 50, box(2, -0.3, 2.125, -0.2), ("warn", 12.5, 12)),
        (2026, 30, hole(10, below_top=15), ("pass", 10, 10)),
        (2026, 30, hole(11, below_top=15), ("warn", 11, 10)),
    ],
)
def test_the_size_of_a_hole_that_needs_no_design(edition, depth, shape, expected):
    finding = judge("nbr6118.beam-hole-size", beam(depth=depth, holes=[shape]), project=project(edition))
    assert figures(finding) == expected


@pytest.mark.parametrize(
    ("cover", "expected"),
    [
        (20, ("pass", 5, 5)),
        (20, ("fail", 4.9, 5)),
        (30, ("pass", 6, 6)),
        (30, ("fail", 5.9, 6)),
        (None, ("fail", 4.9, 5)),
        (None, ("unknown", 6, None)),
    ],
)
def test_a_hole_keeps_5_cm_and_two_covers_from_the_face(cover, expected):
    model = beam(holes=[hole(10, below_top=45 - expected[1])], cover=cover and cover * MM)
    assert figures(judge("nbr6118.beam-hole-edge", model)) == expected


@pytest.mark.parametrize(("clear", "status"), [(100, "pass"), (99, "warn")])
def test_holes_keep_two_depths_from_the_support_and_from_each_other(clear, status):
    model = beam(holes=[hole(10, clear + 5), hole(10, 2 * clear + 15)])
    assert figures(judge("nbr6118.beam-hole-support", model)) == (status, clear, 100)
    assert figures(judge("nbr6118.beam-hole-gap", model)) == (status, clear, 100)


def test_a_hole_counts_only_against_its_own_span():
    found = findings("nbr6118.beam-hole-size", beam(spans=(500, 400), holes=[hole(20)]))
    assert [finding.status for finding in found] == ["warn", "pass"]


@pytest.mark.parametrize(
    ("rule", "shafts", "expected"),
    [
        ("size", [(10, 2, 0)], ("pass", 10, 10)),
        ("size", [(10.1, 2, 0)], ("fail", 10.1, 10)),
        ("edge", [(10, 2, 0.04)], ("pass", 6, 6)),
        ("edge", [(10, 2, -0.041)], ("fail", 5.9, 6)),
        ("gap", [(10, 2, 0), (6, 2.18, 0)], ("pass", 10, 10)),
        ("gap", [(10, 2, 0), (6, 2.17, 0)], ("fail", 9, 10)),
    ],
)
def test_vertical_holes(rule, shafts, expected):
    model = beam(30, shafts=[circle(size * CM, (x, y)) for size, x, y in shafts], cover=30 * MM)
    finding = judge(f"nbr6118.vertical-hole-{rule}", model)
    assert figures(finding) == expected
    assert finding.rule.recalled


@pytest.mark.parametrize(("overhang", "status"), [(290, "pass"), (291, "warn")])
def test_a_cantilever_over_3_m_is_of_consequence_class_3(overhang, status):
    finding = judge("nbr6118.consequence-cantilever", beam(overhang=overhang))
    assert figures(finding) == (status, (overhang + 10) / 100, 3)


@pytest.mark.parametrize(("declared", "status"), [(20, "pass"), (19, "warn")])
def test_a_declared_section_is_compared_with_the_geometry(declared, status):
    psets = {"AltoQi_Eberick_Elemento": {"Seção_bw": float(declared), "Seção_h": 50.0}}
    model = Model(unit="cm")
    model.beam("V1", (0, 0, 3), (5, 0, 3), (0.2, 0.5), psets=psets)
    finding = judge("nbr6118.declared-size", model.ifc())
    assert finding.status == status
    assert status == "pass" or (finding.measured, finding.limit) == (20, 19)
