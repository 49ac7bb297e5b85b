"""findings.bcf, read back by bcf-client."""

import io
import math

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
from bcf.bcfxml import load
from PIL import Image

from sample_models.builder import Model
from tests.checker.reports.small_frame import HOSTILE, checked, small_frame, write_renamed


def topics_of(folder):
    archive = load(folder / "out/findings.bcf")
    assert archive.version.version_id == "2.1"
    # bcf-client closes the file when the archive is collected, so everything is read here.
    return sorted(
        ((handler.topic, handler.viewpoints["viewpoint.bcfv"]) for handler in archive.topics.values()),
        key=lambda pair: pair[0].index,
    )


def guids(components):
    return {component.ifc_guid for component in components.component}


def test_there_is_a_topic_for_each_member_and_broken_rule(tmp_path):
    checked(tmp_path)
    topics = {topic.title: topic for topic, _ in topics_of(tmp_path)}
    assert {title: topic.topic_type for title, topic in topics.items()} == {
        "V1 (Térreo): Beam width": "Error",
        "P2 (Cobertura): Column area": "Error",
        "V2 (Cobertura): Beam width": "Warning",
    }
    beam, column = topics["V1 (Térreo): Beam width"], topics["P2 (Cobertura): Column area"]
    assert beam.labels == ["office.width", "Office 1.1", "Térreo"]
    assert beam.description.count("Widen the beam to 12 cm.") == 1
    assert "not confirmed" in column.description


def test_a_viewpoint_selects_colours_and_shows_the_elements_at_fault(tmp_path):
    result = checked(tmp_path)
    for topic, view in topics_of(tmp_path):
        at_fault = [f for f in result.findings if topic.title.startswith(f.name) and f.status in ("fail", "warn")]
        components = view.visualization_info.components
        assert guids(components.selection) == {finding.element.guid for finding in at_fault}
        assert guids(components.selection) == guids(components.coloring.color[0])
        assert guids(components.selection) < guids(components.visibility.exceptions)
        picture = Image.open(io.BytesIO(view.snapshot)).convert("RGB")
        assert tuple(bytes.fromhex(components.coloring.color[0].color)) in {c for _, c in picture.getcolors()}


@pytest.mark.parametrize("placing", [{}, {"unit": "mm", "rotation": 37, "offset": (333_000, 7_394_000, 760)}])
def test_the_camera_frames_the_elements_where_ifcopenshell_puts_them(tmp_path, placing):
    checked(tmp_path, small_frame(**placing))
    file, settings = ifcopenshell.open(tmp_path / "frame.ifc"), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for _, view in topics_of(tmp_path):
        camera = view.visualization_info.perspective_camera
        vectors = (camera.camera_view_point, camera.camera_direction, camera.camera_up_vector)
        eye, ahead, up = (np.array([vector.x, vector.y, vector.z]) for vector in vectors)
        selected = guids(view.visualization_info.components.selection)
        shapes = [ifcopenshell.geom.create_shape(settings, file.by_guid(guid)) for guid in selected]
        rays = np.concatenate([np.reshape(shape.geometry.verts, (-1, 3)) for shape in shapes]) - eye
        widest = math.degrees(np.arccos(rays @ ahead / np.linalg.norm(rays, axis=1)).max())
        assert camera.field_of_view / 4 < widest < camera.field_of_view / 2
        assert ahead @ up == pytest.approx(0, abs=1e-5)
        assert up[2] > 0


def test_a_topic_keeps_its_id_when_another_is_mended(tmp_path):
    checked(tmp_path)
    before = {topic.title: topic.guid for topic, _ in topics_of(tmp_path)}
    model = small_frame()
    for beam in model.ifc().by_type("IfcBeam"):
        if beam.Name == "V1":
            beam.Representation = None
    checked(tmp_path, model)
    del before["V1 (Térreo): Beam width"]
    assert {topic.title: topic.guid for topic, _ in topics_of(tmp_path)} == before


def test_any_name_stays_text_and_a_bad_global_id_is_left_out(tmp_path):
    model = small_frame(lower="../<T>")
    model.ifc().by_type("IfcBeam")[0].GlobalId = "not a GlobalId"
    write_renamed(checked(tmp_path, model), tmp_path, V1=HOSTILE)
    ((_, view),) = [(t, v) for t, v in topics_of(tmp_path) if "</script><img" in t.title and "../<T>" in t.labels]
    assert len(guids(view.visualization_info.components.selection)) == 1


def test_a_model_with_no_problem_has_no_topic(tmp_path):
    checked(tmp_path, Model())
    assert topics_of(tmp_path) == []
