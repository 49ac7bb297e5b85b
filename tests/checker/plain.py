"""Small IFC files written without the sample builder: boxes, bars as sharp polylines, and no links between them."""

import ifcopenshell.api.context
import ifcopenshell.api.material
import ifcopenshell.api.project
import ifcopenshell.api.pset
import ifcopenshell.api.root
import ifcopenshell.api.unit
import numpy as np
from ifcopenshell import api


class Plain:
    """In metres; bar diameters in millimetres."""

    def __init__(self, strength="C25", exposure="II", cover=None):
        self.file = file = api.project.create_file(version="IFC4")
        api.root.create_entity(file, ifc_class="IfcProject", name="Plain")
        api.unit.assign_unit(file, units=[api.unit.add_si_unit(file, unit_type="LENGTHUNIT")])
        self.context = api.context.add_context(file, context_type="Model")
        self.concrete = api.material.add_material(file, name="Concreto", category="concrete")
        stated = {"StrengthClass": strength, "ExposureClass": exposure, "ConcreteCover": cover}
        self.stated = {name: value for name, value in stated.items() if value}

    def _point(self, point):
        return self.file.createIfcCartesianPoint([float(x) for x in point])

    def _product(self, ifc_class, name, kind, solid):
        file = self.file
        product = api.root.create_entity(file, ifc_class=ifc_class, name=name)
        shape = file.createIfcShapeRepresentation(self.context, "Body", kind, [solid])
        product.Representation = file.createIfcProductDefinitionShape(None, None, [shape])
        origin = file.createIfcAxis2Placement3D(self._point((0, 0, 0)))
        product.ObjectPlacement = file.createIfcLocalPlacement(None, origin)
        return product

    def _box(self, ifc_class, name, low, high):
        file, size = self.file, np.subtract(high, low).tolist()
        profile = file.createIfcRectangleProfileDef("AREA", None, None, size[0], size[1])
        base = file.createIfcAxis2Placement3D(self._point((low[0] + size[0] / 2, low[1] + size[1] / 2, low[2])))
        solid = file.createIfcExtrudedAreaSolid(profile, base, file.createIfcDirection((0.0, 0.0, 1.0)), float(size[2]))
        return self._product(ifc_class, name, "SweptSolid", solid)

    def member(self, ifc_class, name, low, high, voids=()):
        member = self._box(ifc_class, name, low, high)
        api.material.assign_material(self.file, products=[member], material=self.concrete)
        if self.stated:
            pset = api.pset.add_pset(self.file, product=member, name="Pset_ConcreteElementGeneral")
            api.pset.edit_pset(self.file, pset=pset, properties=dict(self.stated))
        for void in voids:
            opening = self._box("IfcOpeningElement", "void", *void)
            self.file.createIfcRelVoidsElement(ifcopenshell.guid.new(), None, None, None, member, opening)
        return self

    def bar(self, diameter, *points, steel=None):
        line = self.file.createIfcPolyline([self._point(point) for point in points])
        solid = self.file.createIfcSweptDiskSolid(line, diameter / 2000)
        bar = self._product("IfcReinforcingBar", "N", "AdvancedSweptSolid", solid)
        bar.NominalDiameter, bar.SteelGrade = diameter / 1000, steel or ("CA-60" if diameter < 6.3 else "CA-50")
        return self


def spaced(start, end, step, without=()):
    """From `start` on, as many as fit, but for those with these numbers."""
    return [x for k, x in enumerate(np.arange(start, end + 1e-9, step)) if k not in without]


def loop(a, b, c, d, ends="ring"):
    """The corners of a stirrup from (a, c) to (b, d): a ring, one side twice, or 135° hooks of that length."""
    ring = [(a, d), (b, d), (b, c), (a, c), (a, d)]
    if isinstance(ends, str):
        return ring if ends == "ring" else [*ring, (b, d)]
    tip = (a + ends / 2**0.5, d - ends / 2**0.5)
    return [tip, *ring, tip]


def beam(
    model=None,
    size=(0.2, 0.5),
    x=(0.0, 4.0),
    bottom=((3, 12.5),),
    top=(2, 10),
    stirrup=6.3,
    step=0.15,
    without=(),
    ends="ring",
    covers=(0.03, 0.03, 0.03, 0.03),
    skin=(0, 0),
    voids=(),
):
    """V1 along x. `bottom` has a count and a diameter per layer; `covers` are left, right, under and over."""
    model, (width, depth), t = model or Plain(), size, stirrup / 1000
    model.member("IfcBeam", "V1", (x[0], 0, 2.5), (x[1], width, 2.5 + depth), voids)
    left, right, low, high = covers[0], width - covers[1], 2.5 + covers[2], 2.5 + depth - covers[3]
    for at in spaced(x[0] + 0.05, x[1] - 0.04, step, without) if stirrup else ():
        model.bar(stirrup, *[(at, *p) for p in loop(left + t / 2, right - t / 2, low + t / 2, high - t / 2, ends)])

    def row(count, diameter, z):
        for y in np.linspace(left + t + diameter / 2000, right - t - diameter / 2000, count):
            model.bar(diameter, (x[0] + 0.03, y, z), (x[1] - 0.03, y, z))

    for k, (count, diameter) in enumerate(bottom):
        row(count, diameter, low + t + diameter / 2000 + k * (diameter / 1000 + 0.025))
    row(*top, high - t - top[1] / 2000)
    for z in np.linspace(low + t, high - t, skin[0] + 2)[1:-1]:
        row(2, skin[1], z)
    return model


def column(
    model=None,
    size=(0.3, 0.3),
    z=(0.0, 3.0),
    grid=(2, 2),
    bar=16,
    tie=6.3,
    step=0.15,
    without=(),
    ends="ring",
    cover=0.03,
    tips=(0.03, 0.03),
    tie_steel=None,
    cross_ties=(),
):
    """P1 with its corner at the origin. Its bars end `tips` short of its foot and head."""
    model, t = model or Plain(), tie / 1000
    model.member("IfcColumn", "P1", (0, 0, z[0]), (*size, z[1]))
    inner = cover + t + bar / 2000
    xs, ys = (np.linspace(inner, side - inner, count) for side, count in zip(size, grid, strict=True))
    for x, y in ((x, y) for x in xs for y in ys if x in xs[[0, -1]] or y in ys[[0, -1]]):
        model.bar(bar, (x, y, z[0] + tips[0]), (x, y, z[1] - tips[1]))
    a, b, d = cover + t / 2, size[0] - cover - t / 2, size[1] - cover - t / 2
    for k, at in enumerate(spaced(z[0] + 0.05, z[1] - 0.04, step, without) if tie else ()):
        model.bar(tie, *[(*p, at) for p in loop(a, b, a, d, ends)], steel=tie_steel)
        if k in cross_ties:
            x = size[0] / 2 + bar / 2000 + t / 2
            model.bar(tie, *[(*p, at + t) for p in ((x - 0.05, a + 0.05), (x, a), (x, d), (x - 0.05, d - 0.05))])
    return model


def slab(model=None, size=(4.0, 4.0), thickness=0.12, along_x=(8, 0.15), along_y=(8, 0.15), cover=0.025, voids=()):
    """L1 with its soffit at 3 m. Each direction has a diameter, and a spacing or a list of places."""
    model = model or Plain()
    model.member("IfcSlab", "L1", (0, 0, 3), (*size, 3 + thickness), voids)
    z = 3 + cover
    for k, (diameter, step) in enumerate((along_x, along_y)):
        for at in (step if isinstance(step, list) else spaced(0.05, size[1 - k] - 0.04, step)) if diameter else ():
            ends = [(0.03, at), (size[k] - 0.03, at)]
            model.bar(diameter, *[(*end[:: -1 if k else 1], z + diameter / 2000) for end in ends])
        z += diameter / 1000
    return model
