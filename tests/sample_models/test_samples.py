"""The committed samples are what their scripts make, and valid."""

import importlib

import ifcopenshell
import pytest

from tests.sample_models.ifc_checks import schema_errors
from tests.support import ROOT

SAMPLES = sorted(path.parent.name for path in ROOT.glob("sample_models/*/make.py"))


def committed(name):
    return ifcopenshell.open(ROOT / "sample_models" / name / f"{name}.ifc")


def values(attribute):
    """An attribute, flattened, with each reference as its number."""
    if isinstance(attribute, ifcopenshell.entity_instance):
        return [f"#{attribute.id()}"] if attribute.id() else [attribute.is_a(), *values(attribute.wrappedValue)]
    if isinstance(attribute, tuple):
        return ["(", *(value for item in attribute for value in values(item)), ")"]
    return [attribute]


@pytest.mark.parametrize("name", SAMPLES)
def test_the_committed_file_is_what_the_script_makes(name):
    made, kept = importlib.import_module(f"sample_models.{name}.make").build().ifc(), committed(name)
    assert len(list(made)) == len(list(kept))
    for entity in made:
        other = kept.by_id(entity.id())
        expected, found = ([e.is_a(), *values(tuple(e))] for e in (entity, other))
        # Platforms round the last written digit differently.
        assert found == expected or found == pytest.approx(expected, abs=2e-8), f"{other} should be {entity}"


@pytest.mark.parametrize("name", SAMPLES)
def test_the_committed_file_obeys_its_schema(name):
    assert schema_errors(committed(name)) == []


def test_the_readme_lists_every_sample():
    readme = (ROOT / "sample_models/README.md").read_text("utf-8")
    assert {"frame", "office"} <= set(SAMPLES)
    assert [name for name in SAMPLES if f"`{name}/`" not in readme] == []
