"""Small files written with ifcopenshell.api, as someone who has never seen our builder would write them."""

from ifcopenshell.api import aggregate, context, pset, root, spatial, unit
from ifcopenshell.api import material as materials
from ifcopenshell.api import project as projects

from estribo.model import read_building


def floats(values):
    return [float(value) for value in values]


class Outside:
    """An IFC4 file in metres. `new` makes any entity."""

    def __init__(self, schema="IFC4", storeys=(0, 3)):
        self.file = file = projects.create_file(version=schema)
        self.new = file.create_entity
        project = root.create_entity(file, "IfcProject", name="Obra")
        unit.assign_unit(file, [unit.add_si_unit(file, "LENGTHUNIT")])
        model = context.add_context(file, "Model")
        self.context = context.add_context(file, "Model", "Body", "MODEL_VIEW", parent=model)
        self.container = building = root.create_entity(file, "IfcBuilding")
        aggregate.assign_object(file, [building], project)
        for level in storeys:
            self.container = root.create_entity(file, "IfcBuildingStorey", name=f"N{level}")
            self.container.Elevation = float(level)
            aggregate.assign_object(file, [self.container], building)

    def point(self, *coordinates):
        return self.new("IfcCartesianPoint", floats(coordinates))

    def direction(self, *ratios):
        return self.new("IfcDirection", floats(ratios))

    def axes(self, origin=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.new("IfcAxis2Placement3D", self.point(*origin), self.direction(*z), self.direction(*x))

    def polyline(self, points):
        return self.new("IfcPolyline", [self.point(*point) for point in points])

    def rectangle(self, width, height, centre=(0, 0)):
        position = self.new("IfcAxis2Placement2D", self.point(*centre))
        return self.new("IfcRectangleProfileDef", "AREA", None, position, float(width), float(height))

    def outline(self, points):
        return self.new("IfcArbitraryClosedProfileDef", "AREA", None, self.polyline([*points, points[0]]))

    def extrusion(self, profile, depth, *axes):
        return self.new("IfcExtrudedAreaSolid", profile, self.axes(*axes), self.direction(0, 0, 1), float(depth))

    def along_x(self, profile, length, start=(0, 0, 3)):
        return self.extrusion(profile, length, start, (1, 0, 0), (0, 1, 0))

    def block(self, x0, y0, z0, x1, y1, z1):
        return self.extrusion(self.rectangle(x1 - x0, y1 - y0), z1 - z0, ((x0 + x1) / 2, (y0 + y1) / 2, z0))

    def faces(self, loops):
        rings = [self.new("IfcPolyLoop", [self.point(*point) for point in loop]) for loop in loops]
        return [self.new("IfcFace", [self.new("IfcFaceOuterBound", ring, True)]) for ring in rings]

    def surface(self, loops):
        return self.new("IfcFaceBasedSurfaceModel", [self.new("IfcConnectedFaceSet", self.faces(loops))])

    def element(self, ifc_class, name, *items, material="Concreto C30", predefined=None, **psets):
        element = root.create_entity(self.file, ifc_class, predefined, name)
        if ifc_class != "IfcOpeningElement":
            spatial.assign_container(self.file, [element], self.container)
        element.ObjectPlacement = self.new("IfcLocalPlacement", None, self.axes())
        if items:
            shape = self.new("IfcShapeRepresentation", self.context, "Body", "SweptSolid", items)
            element.Representation = self.new("IfcProductDefinitionShape", None, None, [shape])
        if material:
            materials.assign_material(self.file, [element], material=materials.add_material(self.file, material))
        for set_name, values in psets.items():
            pset.edit_pset(self.file, pset.add_pset(self.file, element, set_name), properties=values)
        return element

    def bar(self, *items, name="N1"):
        return self.element("IfcReinforcingBar", name, *items, material=None)

    def void(self, element, item):
        opening = self.element("IfcOpeningElement", "Furo", item, material=None)
        self.new("IfcRelVoidsElement", opening.GlobalId[::-1], None, None, None, element, opening)

    def aggregate(self, whole, *parts):
        self.new("IfcRelAggregates", whole.GlobalId[::-1], None, None, None, whole, parts)

    def read(self):
        return read_building(self.file)

    def members(self):
        building = self.read()
        assert building.left_out == []
        return {member.name: member for member in building.members}


def block_faces(x0, y0, z0, x1, y1, z1):
    """Its bottom, its top and its four sides, facing outwards."""
    plan = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
    sides = [[(*a, z0), (*b, z0), (*b, z1), (*a, z1)] for a, b in zip(plan, plan[1:] + plan[:1], strict=True)]
    return [[(*p, z0) for p in plan[::-1]], [(*p, z1) for p in plan], *sides]
