"""Small reinforced structures in C30 and exposure class II, each correct until a test changes one thing."""

import pytest

from sample_models.builder import Model, beam_cage, box, column_cage, footing_mat, slab_mesh

from .judging import judge


def concrete(**options):
    return Model(**{"fck_MPa": 30, "exposure": "II", **options})


def frame(section=(0.2, 0.4), spans=(4.0,), rise=0.0, overhang=0.0, **options):
    """V1 along x from 0, with its top at 3 m, between 30 cm columns. Returns the model and the beam's pieces."""
    model, pieces, x = concrete(**options), [], 0.0
    model.column("P1", (-0.15, 0), (0.3, 0.3), 0, 3.2)
    for number, clear in enumerate(spans, 2):
        pieces.append(model.beam("V1", (x, 0, 3), (x + clear, 0, 3 + rise), section))
        model.column(f"P{number}", (x + clear + 0.15, 0), (0.3, 0.3), 0, 3.2 + rise * 1.1)
        x += clear + 0.3
    if overhang:
        pieces.append(model.beam("V1", (x, 0, 3), (x + overhang, 0, 3), section))
    return model, pieces


def beam(section=(0.2, 0.4), spans=(4.0,), rise=0.0, overhang=0.0, model=None, **cage):
    built, pieces = frame(section, spans, rise, overhang, **(model or {}))
    beam_cage(built, pieces, **{"into": (0.3, 0.0 if overhang else 0.3), **cage})
    return built


def column(section=(0.3, 0.3), angle=0.0, model=None, **cage):
    """P1, 3 m tall, with nothing round it."""
    built = concrete(**(model or {}))
    column_cage(built, built.column("P1", (0, 0), section, 0, 3, angle=angle), **cage)
    return built


def bays(size=(4.0, 4.0), count=1, thickness=0.12, model=None, **slab):
    """L1, L2... side by side along x, each on four 20 cm beams. Returns the model and the slabs."""
    built, (width, depth) = concrete(**(model or {})), size
    lines = [k * (width + 0.2) - 0.1 for k in range(count + 1)]
    for k, x in enumerate(lines):
        built.beam(f"V{k + 3}", (x, 0, 3), (x, depth, 3), (0.2, 0.4))
        for j, y in enumerate((-0.1, depth + 0.1)):
            built.column(f"P{2 * k + j + 1}", (x, y), (0.2, 0.2), 0, 3)
            if k:
                built.beam(f"V{j + 1}", (x - width - 0.1, y, 3), (x - 0.1, y, 3), (0.2, 0.4))
    outlines = [box(x + 0.1, 0, x + 0.1 + width, depth) for x in lines[:-1]]
    return built, [built.slab(f"L{k}", outline, 3, thickness, **slab) for k, outline in enumerate(outlines, 1)]


def slab(size=(4.0, 4.0), thickness=0.12, model=None, openings=(), **mesh):
    built, (panel,) = bays(size, 1, thickness, model, openings=openings)
    slab_mesh(built, panel, **{"into": 0.15, **mesh})
    return built


def pad(size=(1.5, 1.5), height=0.5, **mat):
    built = concrete()
    footing_mat(built, built.footing("S1", (0, 0), size, height), **mat)
    built.column("P1", (0, 0), (0.3, 0.3), 0, 3)
    return built


def expect(rule, model, status, measured=None, limit=None, name=None, project=None):
    """Asserts the worst finding of a rule; the figures to the four digits that a finding shows."""
    rule = rule if "." in rule else f"nbr6118.{rule}"
    name = name or next((part.Name for kind in ("IfcSlab", "IfcBeam") for part in model.ifc().by_type(kind)), None)
    finding = judge(rule, model.ifc(), name, project=project)
    said = finding and finding.message("en")
    assert (finding and finding.status.value) == status, said
    assert measured is None or finding.measured == pytest.approx(measured, rel=1e-3, abs=1e-6), said
    assert limit is None or finding.limit == pytest.approx(limit, rel=1e-3), said
    return finding
