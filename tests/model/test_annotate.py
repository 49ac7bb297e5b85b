"""Annotations and paint, read back and meshed by ifcopenshell."""

import re
from collections import Counter

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest

from estribo.model.ifc.annotate import Annotation, Remark, annotate, annotated_text
from estribo.model.ifc.source import open_source
from sample_models.builder import Model
from tests.support import shared

BLUE = (0.0, 0.0, 1.0)
AWKWARD = "Seção ≥ 12 cm; d'água \\ (x),'#9=' /* 😀\n"
FORMS = [
    *((schema, body) for schema in ("IFC2X3", "IFC4", "IFC4X3") for body in ("extrusion", "mapped")),
    ("IFC2X3", "brep"),
    ("IFC4", "tessellation"),
]


def columns(schema="IFC4", body="extrusion"):
    """Three equal blue columns; as mapped items, they share one solid."""
    model = Model(schema=schema, body=body, fck_MPa=30)
    parts = [model.column(f"P{n}", (3 * n, 0), (0.2, 0.3), 0, 3).entity for n in (1, 2, 3)]
    file = model.ifc()
    if body == "mapped":
        for part in parts[1:]:
            item_of(part).MappingSource = item_of(parts[0]).MappingSource
    shading = file.create_entity("IfcSurfaceStyleShading", file.create_entity("IfcColourRgb", None, *BLUE))
    style = file.create_entity("IfcSurfaceStyle", "Blue", "BOTH", [shading])
    if schema == "IFC2X3":
        style = file.create_entity("IfcPresentationStyleAssignment", [style])
    items = map(item_of, parts[:1] if body == "mapped" else parts)
    for item in items:
        solid = item.MappingSource.MappedRepresentation.Items[0] if body == "mapped" else item
        file.create_entity("IfcStyledItem", solid, [style])
    return file, [part.id() for part in parts]


def item_of(product):
    return product.Representation.Representations[0].Items[0]


def failed(step_id, painted=True):
    return Annotation(step_id, "fail", "", (Remark("pack.rule", AWKWARD, "Título"),), painted)


def written(tmp_path, text, annotations):
    path = tmp_path / "model.ifc"
    path.write_text(text, "utf-8", newline="")
    return annotated_text(open_source(path), annotations)


def reopened(text):
    return ifcopenshell.file.from_string(text)


def verdict(file, step_id):
    pset = ifcopenshell.util.element.get_psets(file.by_id(step_id)).get("Estribo_Check", {})
    return {key: value for key, value in pset.items() if key != "id"}


def mesh(file, step_id):
    """The colour and the sorted corners of an element, as a viewer gets them."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, file.by_id(step_id))
    colours = {(m.diffuse.r(), m.diffuse.g(), m.diffuse.b()) for m in shape.geometry.materials}
    names = {"red" if r > 0.8 > 0.2 > max(g, b) else "blue" if (r, g, b) == BLUE else "other" for r, g, b in colours}
    return names, sorted(map(tuple, np.reshape(shape.geometry.verts, (-1, 3)).round(6)))


def schema_errors(file, rules=False):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=rules)
    return Counter((str(entry.get("attribute")), entry["message"][:30]) for entry in log.statements)


@pytest.mark.parametrize(("schema", "body"), FORMS)
def test_only_the_failed_element_is_painted_and_the_file_stays_valid(schema, body):
    file, (first, second, third) = columns(schema, body)
    annotations = [failed(first), Annotation(second, "pass")]
    out = reopened(annotated_text(open_source(file), annotations))
    assert out.schema_identifier == file.schema_identifier
    assert verdict(out, first) == {"Status": "fail", "pack.rule": AWKWARD}
    assert (verdict(out, second), verdict(out, third)) == ({"Status": "pass"}, {})
    assert mesh(out, first) == ({"red"}, mesh(file, first)[1])
    assert mesh(out, second) == mesh(file, second)
    assert mesh(out, second)[0] == {"blue"}
    assert not schema_errors(out) - schema_errors(file)


def test_paint_breaks_no_express_rule():
    file, ids = columns("IFC2X3", "mapped")
    out = reopened(annotated_text(open_source(file), [failed(ids[0]), failed(ids[1])]))
    assert not schema_errors(out, rules=True) - schema_errors(file, rules=True)


@pytest.mark.parametrize(("schema", "body"), FORMS)
def test_annotating_again_replaces_everything(tmp_path, schema, body):
    file, (first, second, _) = columns(schema, body)
    original = file.to_string()
    once = written(tmp_path, original, [failed(first), failed(second)])
    later = [Annotation(first, "pass"), failed(second)]
    assert written(tmp_path, once, later) == written(tmp_path, original, later)
    assert written(tmp_path, once, []) == original


@pytest.mark.parametrize(("schema", "body"), FORMS)
def test_in_place_gives_the_model_that_is_written(schema, body):
    file, (first, second, _) = columns(schema, body)
    original = file.to_string()
    out = reopened(annotated_text(open_source(file), [failed(first), Annotation(second, "warn")]))
    assert file.to_string() == original
    annotate(file, [failed(first), Annotation(second, "warn")])
    assert {e.id(): str(e) for e in file} == {e.id(): str(e) for e in out}
    annotate(file, [])
    assert file.to_string() == original


def test_elements_that_share_a_whole_shape_are_told_apart():
    file, (first, second, third) = columns()
    for step_id in (second, third):
        unused = file.by_id(step_id).Representation
        file.by_id(step_id).Representation = file.by_id(first).Representation
        ifcopenshell.util.element.remove_deep2(file, unused)
    errors = schema_errors(file)
    for painted in ([first], [first, second, third], [third], []):
        annotate(file, [failed(step_id) for step_id in painted])
        for step_id in (first, second, third):
            assert mesh(file, step_id)[0] == {"red" if step_id in painted else "blue"}
        assert not schema_errors(file) - errors


def test_an_element_reshaped_after_painting_keeps_its_new_shape():
    file, (first, _, _) = columns()
    annotate(file, [failed(first)])
    item_of(file.by_id(first)).Depth = 5.0
    annotate(file, [Annotation(first, "pass")])
    colours, corners = mesh(file, first)
    assert "red" not in colours
    assert max(z for _, _, z in corners) == 5


def test_an_element_without_a_body_is_painted_through_its_parts():
    file, (first, second, third) = columns()
    whole = file.create_entity("IfcStair", ifcopenshell.guid.new())
    file.create_entity(
        "IfcRelAggregates", ifcopenshell.guid.new(), None, None, None, whole, [file.by_id(first), file.by_id(second)]
    )
    annotate(file, [failed(whole.id()), failed(first)])
    assert [mesh(file, step_id)[0] for step_id in (first, second, third)] == [{"red"}, {"red"}, {"blue"}]


def test_sets_share_nothing_and_have_their_own_ids_where_elements_repeat_one():
    file, ids = columns()
    file.by_id(ids[1]).GlobalId = file.by_id(ids[0]).GlobalId
    annotate(file, [failed(step_id, painted=False) for step_id in ids])
    sets = [pset for pset in file.by_type("IfcPropertySet") if pset.Name == "Estribo_Check"]
    assert len({part.id() for pset in sets for part in pset.HasProperties}) == 6
    guids = [entity.GlobalId for entity in file.by_type("IfcRoot")]
    assert len(guids) - len(set(guids)) == 1


def test_an_ifc2x3_file_with_no_owner_history_gets_one():
    file = ifcopenshell.file(schema="IFC2X3")
    beam = file.create_entity("IfcBeam", ifcopenshell.guid.new())
    out = reopened(annotated_text(open_source(file), [Annotation(beam.id(), "unknown")]))
    assert verdict(out, beam.id()) == {"Status": "unknown"}
    assert not schema_errors(out) - schema_errors(file)


def test_statements_that_the_parser_drops_and_odd_layouts_survive(tmp_path):
    file, (first, _, _) = columns()
    foreign = "/* it's #1=X(); */\n#9000 = IFCNOVELTY('a;''b',\n(#1));"
    text = re.sub(r"\n(#\d+)=(\w+)\(", r"\r\n\1 = \2 ( /* (, */ ", file.to_string()).replace("DATA;", f"DATA;{foreign}")
    out = written(tmp_path, text, [failed(first)])
    assert foreign in out
    assert len(re.findall(r"#9000 ?=", out)) == 1
    assert mesh(reopened(out), first)[0] == {"red"}


@pytest.mark.parametrize(
    "name", ["renga-house-ifc2x3", "revit-mixed-frame-ifc2x3", "revit-br-small-frame-ifc4", "bsi-beam-stirrups-ifc4x3"]
)
def test_a_real_export_loses_no_entity_and_gains_no_error(tmp_path, name):
    path = shared(f"ifc/{name}.ifc")
    source, original = open_source(path), ifcopenshell.open(path)
    text = annotated_text(source, [failed(element.id()) for element in source.file.by_type("IfcElement")])
    out = reopened(text)
    assert all(out.by_id(entity.id()).is_a() == entity.is_a() for entity in original)
    assert not schema_errors(out) - schema_errors(original)
    assert len(list(reopened(written(tmp_path, text, [])))) == len(list(original))
