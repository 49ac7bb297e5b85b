"""What a user installs holds everything, and runs away from the checkout."""

import importlib.metadata
import json
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from tests.repository.sources import FOLDERS, PYPROJECT, files, imports, package_of
from tests.support import ROOT, program

SETUPTOOLS = PYPROJECT["tool"]["setuptools"]
PIP = ("-m", "pip", "--quiet", "--disable-pip-version-check")


def run(*command, cwd, status=0):
    done = subprocess.run([*map(str, command)], cwd=cwd, capture_output=True, errors="replace", check=False)
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done.stdout


def test_pyproject_lists_every_package():
    assert sorted(SETUPTOOLS["packages"]) == sorted({package_of(path) for path in files("*")})
    assert SETUPTOOLS["package-dir"] == {f"estribo.{folder}": folder for folder in FOLDERS}


def test_pyproject_lists_every_data_file():
    patterns = ["*.py", *SETUPTOOLS["package-data"]["*"]]
    assert [path for path in files("*") if not any(map(path.match, patterns))] == []


def test_the_dependencies_are_the_libraries_that_the_code_imports():
    def spelling(name):
        return name.lower().replace("_", "-")

    modules = {name.split(".")[0] for path in files("*.py") for name, relative in imports(path) if not relative}
    owners = importlib.metadata.packages_distributions()
    used = {spelling(owners[module][0]) for module in modules - sys.stdlib_module_names}
    assert used == {spelling(re.split(r"[<>=\[]", line)[0]) for line in PYPROJECT["project"]["dependencies"]}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of what git would keep of the checkout, so that building leaves nothing in the real one."""
    copy = tmp_path_factory.mktemp("source")
    for path in [*files("*"), "pyproject.toml", "README.md", ".gitignore", *PYPROJECT["project"]["license-files"]]:
        (copy / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, copy / path)
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, *PIP, "wheel", "--no-deps", source, cwd=folder)
    return next(folder.glob("*.whl"))


@pytest.fixture
def git_url(source):
    git = (
        program("git"),
        "-c",
        "user.name=Test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    )
    for command in (["init"], ["add", "."], ["commit", "-m", "Copy"]):
        run(*git, *command, cwd=source)
    return f"git+{source.as_uri()}"


def test_the_wheel_holds_every_file_under_one_name(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert names == {f"estribo/{path.as_posix()}" for path in files("*")}


@pytest.mark.parametrize("origin", ["wheel", "git_url"])
def test_both_commands_run_when_installed_outside_the_checkout(origin, request, tmp_path):
    home = tmp_path / "environment"
    venv.create(home)
    places = {"base": str(home), "platbase": str(home)}
    scripts, library = (Path(sysconfig.get_path(name, "venv", places)) for name in ("scripts", "purelib"))
    python = shutil.which("python", path=scripts)
    run(sys.executable, *PIP, "--python", python, "install", "--no-deps", request.getfixturevalue(origin), cwd=tmp_path)
    # It borrows the dependencies, but not the hook of the editable install, which only a .pth file there would start.
    (library / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    where = run(python, "-c", "import estribo.cli; print(estribo.cli.__file__)", cwd=tmp_path)
    assert Path(where.strip()).is_relative_to(library)

    for name in ("frame.ifc", "estribo.toml"):
        shutil.copy(ROOT / "sample_models/frame" / name, tmp_path)
    estribo, inputs = shutil.which("estribo", path=scripts), ("frame.ifc", "--project", "estribo.toml", "-o", "out")
    run(estribo, "check", *inputs, cwd=tmp_path, status=1)
    run(estribo, "detail", *inputs, cwd=tmp_path)
    written = {path.name for path in (tmp_path / "out").iterdir()}
    assert written >= {"frame.checked.ifc", "findings.json", "findings.bcf", "report.html"}
    assert written >= {"sheets", "sheets.pdf", "schedule.json", "schedule.csv", "schedule.xlsx"}
    assert json.loads((tmp_path / "out/schedule.json").read_text("utf-8"))["bars"]
