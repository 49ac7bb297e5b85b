"""Small structures without bars, each with one member to judge. Sizes are in centimetres, as the limits are."""

from sample_models.builder import Model, box

CM = 0.01


def beam(width=20, depth=50, spans=(500,), *, holes=(), shafts=(), overhang=0, **options):
    """V1, one element for each clear span, on columns 20 cm square. Holes are in the first span."""
    model, x = Model(**options), 0.0
    model.column("P1", (-0.1, 0), (0.2, 0.2), 0, 3)
    for i, span in enumerate(spans):
        voids = {"holes": holes, "shafts": shafts} if i == 0 else {}
        model.beam("V1", (x, 0, 3), (x + span * CM, 0, 3), (width * CM, depth * CM), **voids)
        x += span * CM + 0.2
        model.column(f"P{i + 2}", (x - 0.1, 0), (0.2, 0.2), 0, 3)
    if overhang:
        model.beam("V1", (x, 0, 3), (x + overhang * CM, 0, 3), (width * CM, depth * CM))
    return model.ifc()


def column(section=(20, 30), height=300, *, held="xy", **options):
    """P1 on a footing, with a beam 40 cm deep at its head in each direction in which it is `held`."""
    top = height * CM
    model = Model(storeys={"Térreo": 0.0, "Cobertura": top}, **options)
    model.footing("S1", (0, 0), (1.5, 1.5), 0.6)
    model.column("P1", (0, 0), tuple(side * CM for side in section) if isinstance(section, tuple) else section, 0, top)
    for name, end in {"x": (4, 0), "y": (0, 4)}.items():
        if name in held:
            model.beam(f"V{name}", (0, 0, top), (*end, top), (0.14, 0.4))
            model.column(f"P{name}", end, (0.5, 0.5), 0, top)
    return model.ifc()


def bay(x=500, y=400, level=3.0, model=None, **options):
    """Four beams 20 cm wide on four columns, with these spans between axes."""
    model, (x, y) = model or Model(**options), (x * CM, y * CM)
    corners = [(0, 0), (x, 0), (x, y), (0, y)]
    for i, (start, end) in enumerate(zip(corners, corners[1:] + corners[:1], strict=True), 1):
        model.column(f"P{i}", start, (0.2, 0.2), level - 3, level)
        model.beam(f"V{i}", (*start, level), (*end, level), (0.2, 0.5))
    return model


def slab(thickness=12, x=500, y=400, *, openings=(), ribs=None, **options):
    """L1 between the faces of a bay's beams."""
    model = bay(x, y, **options)
    model.slab("L1", box(0.1, 0.1, x * CM - 0.1, y * CM - 0.1), 3, thickness * CM, openings=openings, ribs=ribs)
    return model.ifc()


def balcony(thickness, **options):
    """L2, held on one side only."""
    model = bay(**options)
    model.slab("L1", box(0.1, 0.1, 4.9, 3.9), 3, 0.12)
    model.slab("L2", box(0.1, -1.4, 4.9, -0.1), 3, thickness * CM)
    return model.ifc()


def flat_slab(thickness, *, capitals=False, openings=(), **options):
    """L1 on four columns."""
    model, soffit = Model(**options), 3 - thickness * CM
    for i, at in enumerate([(0, 0), (5, 0), (5, 5), (0, 5)], 1):
        model.column(f"P{i}", at, (0.3, 0.3), 0, soffit - 0.2 * capitals)
        if capitals:
            model.column(f"P{i}", at, (1.0, 1.0), soffit - 0.2, soffit)
    model.slab("L1", box(-0.6, -0.6, 5.6, 5.6), 3, thickness * CM, openings=openings)
    return model.ifc()
