"""Imports point one way, and each outside format sits behind one folder."""

import pytest

from tests.repository.sources import FOLDERS, files, imports

MAY_IMPORT = {
    "rules": set(),
    "model": {"rules"},
    "analysis": {"model", "rules"},
    "checker": {"analysis", "model", "rules"},
    "detailing": {"analysis", "checker", "model", "rules"},
    "cli": {"analysis", "checker", "detailing", "model", "rules"},
}


def importers(library, folders=FOLDERS):
    return [path for path in files("*.py", folders) if any(n.split(".")[0] == library for n, _ in imports(path))]


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_imports_only_those_below_it(folder):
    ours = [
        (path, name) for path in files("*.py", [folder]) for name, _ in imports(path) if name.startswith("estribo.")
    ]
    assert [(path, name) for path, name in ours if name.split(".")[1] not in {folder, *MAY_IMPORT[folder]}] == []


def test_imports_between_folders_are_relative():
    ours = {"estribo", "sample_models", "tests", "benchmarks", *FOLDERS}
    absolute = [(path, name) for path in files("*.py") for name, relative in imports(path) if not relative]
    assert [(path, name) for path, name in absolute if name.split(".")[0] in ours] == []


def test_only_the_model_imports_ifcopenshell():
    assert {path.parts[0] for path in importers("ifcopenshell")} == {"model"}


def test_only_one_module_of_the_detailer_imports_ezdxf():
    assert [path.parts[0] for path in importers("ezdxf")] == ["detailing"]


def test_the_library_does_not_need_blender():
    assert importers("bpy") == []


def test_the_samples_share_no_code_with_the_reader_that_they_test():
    names = [name for path in files("*.py", ["sample_models"]) for name, relative in imports(path) if not relative]
    assert [name for name in names if name.split(".")[0] == "estribo"] == []
