"""The commands, as a user or a script calls them."""

import io
import json
import os
import subprocess
import sys
import tomllib
from importlib.metadata import version

import ifcopenshell
import pytest

import estribo.checker
from estribo.cli import main
from estribo.cli.console import Console
from estribo.rules import Text
from sample_models.builder import Model, beam_cage
from tests.checker.reports.small_frame import HOSTILE, one_beam, rule_file, small_frame

COMMAND = [sys.executable, "-m", "estribo.cli"]
CHECK = ["check", "frame.ifc", "-o", "out", "--rules", "office.toml"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("ESTRIBO_DEBUG", raising=False)
    small_frame().write("frame.ifc")
    rule_file(tmp_path)
    return tmp_path


def summary_in(folder):
    return json.loads((folder / "out/findings.json").read_text("utf-8"))["summary"]


@pytest.mark.parametrize(
    ("model", "status", "headline"),
    [
        (small_frame, 1, "The model fails"),
        (lambda: one_beam(0.14, fck_MPa=30), 0, "No failures, but"),
        (one_beam, 0, "Incomplete check"),
        (lambda: one_beam(fck_MPa=30), 0, "The model meets"),
        (Model, 0, "Nothing to check"),
    ],
)
def test_only_a_failure_exits_1(capsys, model, status, headline):
    model().write("frame.ifc")
    assert main([*CHECK, "--lang", "en"]) == status
    out, err = capsys.readouterr()
    assert out.startswith(headline)
    assert err == ""


def test_the_summary_is_short_and_in_portuguese(capsys):
    main(CHECK)
    out = capsys.readouterr().out
    for words in ("O modelo não atende", "Largura da viga (Office 1.1): 1 peça", "fck_MPa", "report.html"):
        assert words in out
    assert len(out.splitlines()) < 25


@pytest.mark.parametrize("flag", ["--colour", "--color"])
def test_colour_paints(flag):
    main([*CHECK, flag])
    assert len(ifcopenshell.open("out/frame.checked.ifc").by_type("IfcStyledItem")) == 3


def test_several_models_and_several_packs(folder):
    small_frame("Annex", offset=(0, 20, 0)).write("annex.ifc")
    assert main(["check", "frame.ifc", "annex.ifc", "-o", "out", "--rules", "office.toml", "--rules", "nbr6118"]) == 1
    findings = json.loads((folder / "out/findings.json").read_text("utf-8"))["findings"]
    failed = {(entry["file"], entry["rule"].split(".")[0]) for entry in findings if entry["status"] == "fail"}
    assert failed == {(file, pack) for file in ("frame.ifc", "annex.ifc") for pack in ("office", "nbr6118")}


def test_a_project_file_beside_the_model_is_pointed_out_and_used_only_when_named(folder, capsys):
    (folder / "estribo.toml").write_text("[materials]\nfck_MPa = 30\n")
    main([*CHECK, "--lang=en"])
    assert "To use it: --project estribo.toml" in capsys.readouterr().out
    assert summary_in(folder)["findings"]["unknown"] == 1
    main([*CHECK, "--project", "estribo.toml"])
    assert summary_in(folder)["findings"]["unknown"] == 0


@pytest.mark.parametrize("command", ["check", "detail", "init"])
@pytest.mark.parametrize("content", [None, b"", b"\x89PNG\r\n\x00\xff", b"ISO-10303-21;\nHEADER;\n"])
def test_an_unusable_model_exits_2_and_writes_nothing(folder, capsys, command, content):
    if content is not None:
        (folder / "bad.ifc").write_bytes(content)
    assert main([command, "bad.ifc", "-o", "out"]) == 2
    out, err = capsys.readouterr()
    assert (out, err[:16]) == ("", "estribo: bad.ifc")
    assert not (folder / "out").exists()


@pytest.mark.parametrize(("lang", "words"), [("pt", "você quis dizer fck_MPa?"), ("en", "did you mean fck_MPa?")])
def test_a_wrong_key_is_told_with_its_line_in_the_chosen_language(folder, capsys, lang, words):
    (folder / "p.toml").write_text("[materials]\nfck = 30\n")
    assert main(["--lang", lang, *CHECK, "--project", "p.toml"]) == 2
    err = capsys.readouterr().err
    assert err.startswith("estribo: p.toml:2: ")
    assert words in err


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ([], "falta o comando"),
        (["chek"], "'chek' não é aceito"),
        (["check", "frame.ifc"], "falta informar -o"),
        (["check", "frame.ifc", "--lang", "en", "-o"], "needs a value"),
        ([*CHECK, "--lang", "fr"], "'fr' não é aceito"),
        ([*CHECK, "--col"], "desconhecidos: --col"),
        (["check", "frame.ifc", "-o", "office.toml"], "não foi possível escrever"),
        (["check", "frame.ifc", "-o", "out", "--rules", "nbr6181"], "nbr6118"),
    ],
)
def test_a_wrong_call_exits_2(capsys, call, words):
    assert main(call) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [(KeyboardInterrupt, 130, "interrupted"), (MemoryError, 2, "memory"), (KeyError("x"), 2, "KeyError: 'x'")],
)
def test_whatever_stops_a_run_gives_one_line(monkeypatch, capsys, error, status, words):
    def stop(*_, **__):
        raise error

    monkeypatch.setattr(estribo.checker, "check", stop)
    assert main([*CHECK, "--lang", "en"]) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line


def test_init_writes_a_project_file_that_check_accepts_and_overwrites_only_when_forced(folder, capsys):
    assert main(["init", "frame.ifc"]) == 0
    project = folder / "estribo.toml"
    assert tomllib.loads(project.read_text("utf-8"))
    assert main(CHECK) == 1
    project.write_text("# mine")
    assert main(["init", "frame.ifc"]) == 2
    assert "--force" in capsys.readouterr().err
    assert main(["init", "frame.ifc", "-o", "new/p.toml"]) == 0
    assert project.read_text() == "# mine"
    assert main(["init", "frame.ifc", "--force"]) == 0
    assert project.read_bytes() == (folder / "new/p.toml").read_bytes()


def test_init_never_overwrites_the_model(folder):
    before = (folder / "frame.ifc").read_bytes()
    assert main(["init", "frame.ifc", "-o", "frame.ifc", "--force"]) == 2
    assert (folder / "frame.ifc").read_bytes() == before


def test_detail_writes_the_set_and_sums_it_up(folder, capsys):
    model = Model(fck_MPa=30, exposure="II")
    beam_cage(model, model.beam("V1", (0, 0, 3), (4, 0, 3), (0.2, 0.4)))
    assert main(["detail", str(model.write("beam.ifc")), "-o", "out", "--lang", "en"]) == 0
    out = capsys.readouterr().out
    assert "Concrete: 0.32 m³" in out
    assert f"Sheets: {len(list(folder.glob('out/sheets/*.dxf')))}." in out


def test_rules_lists_clauses_in_the_chosen_edition(folder, capsys):
    (folder / "old.toml").write_text("[standards]\nnbr6118 = 2014\n")
    assert main(["rules", "--project", "old.toml", "--rules", "nbr6118", "--rules", "office.toml"]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["NBR", "6118:2014", "13.2.2", "nbr6118.beam-width"] in [row[:4] for row in rows]
    assert ["Office", "1.2", "office.area", "Column", "area", "*"] in rows


def test_version_and_help_load_no_heavy_library():
    script = "import sys; from estribo.cli import main; main(['--version']); main(['check', '-h']); print(*sys.modules)"
    out = subprocess.run([sys.executable, "-X", "utf8", "-c", script], capture_output=True, check=True).stdout.decode()
    assert out.startswith(f"estribo {version('estribo')}")
    assert "--colour" in out
    assert not {"numpy", "ifcopenshell", "ezdxf", "tqdm"} & set(out.split())


def test_an_ascii_console_gets_plain_letters():
    run = subprocess.run([*COMMAND, *CHECK], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (run.returncode, run.stderr) == (1, b"")
    assert run.stdout.startswith(b"O modelo nao atende")


def test_a_closed_pipe_changes_neither_the_outputs_nor_the_status(folder):
    reading, writing = os.pipe()
    os.close(reading)
    run = subprocess.run([*COMMAND, *CHECK], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (run.returncode, run.stderr) == (1, b"")
    assert summary_in(folder)["status"] == "fail"


def test_text_from_a_model_cannot_steer_the_terminal(capsys):
    Console("en").print(HOSTILE)
    assert capsys.readouterr().out == HOSTILE.replace("\x1b", " ") + "\n"


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, terminal):
    stream = io.StringIO()
    monkeypatch.setattr(stream, "isatty", lambda: terminal)
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr("estribo.cli.console._QUIET_SECONDS", 0)
    with Console("en") as console:
        console.progress(Text("Lendo", "Reading"), 0, 7)
    assert ("Reading" in stream.getvalue() and "0/7" in stream.getvalue()) is terminal
