"""A file is read or refused with its place and cause; one bad element costs that element alone."""

import random
import re
import zipfile

import pytest

from estribo.model import InputError, read_building
from estribo.model.output import staged
from sample_models.builder import Model, beam_cage, box


@pytest.fixture(scope="module")
def text():
    model = Model(body="mapped")
    beam_cage(model, model.beam("V1", (0.1, 0, 3), (4, 0, 3), (0.2, 0.4)))
    model.column("P1", (0, 0), (0.2, 0.2), 0, 3)
    model.slab("L1", box(0, 0.1, 4, 3), 3, 0.1)
    return model.ifc().to_string()


def read(tmp_path, content, name="modelo.ifc"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_building(tmp_path / name)


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: "", "empty"),
        (lambda text: "%PDF-1.7", "not an IFC"),
        (lambda text: bytes(range(256)), "not an IFC"),
        (lambda text: '<?xml version="1.0"?><ifcXML/>', "ifcXML"),
        (lambda text: text[: len(text) // 2], r":\d+: the file is truncated"),
        (lambda text: text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), r":\d+: the schema AUTOMOTIVE_DESIGN"),
        (lambda text: text.replace(".LENGTHUNIT.", ".TIMEUNIT."), "no length unit"),
        (lambda text: b"PK\x03\x04 and no more", "archive"),
    ],
)
def test_unusable_files(tmp_path, text, damage, words):
    with pytest.raises(InputError, match=rf"modelo\.ifc.*{words}"):
        read(tmp_path, damage(text))


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_building(tmp_path / "nada.ifc")
    with pytest.raises(InputError, match="cannot be read"):
        read_building(tmp_path)


def test_an_ifczip_holds_one_model(tmp_path, text):
    with zipfile.ZipFile(tmp_path / "a.IFCZIP", "w") as archive:
        archive.writestr("pasta/A.IFC", text)
    assert len(read_building(tmp_path / "a.IFCZIP").members) == 3
    with zipfile.ZipFile(tmp_path / "a.IFCZIP", "a") as archive:
        archive.writestr("b.ifc", text)
    with pytest.raises(InputError, match="holds 2"):
        read_building(tmp_path / "a.IFCZIP")


@pytest.mark.parametrize(
    ("written", "encoding"),
    [
        (r"Padr\S\co", "ascii"),
        (r"Padr\X\E3o", "ascii"),
        (r"Padr\X2\00E3\X0\o", "ascii"),
        *(("Padrão", encoding) for encoding in ("utf-8", "utf-8-sig", "cp1252", "utf-16")),
    ],
)
def test_accents(tmp_path, text, written, encoding):
    building = read(tmp_path, text.replace("'Cobertura'", f"'{written}'").replace("\n", "\r\n").encode(encoding))
    assert building.floors[-1].name == "Padrão"


def placement_of_column(text):
    return re.search(r"IFCCOLUMN\('[^']*',[^,]*,'P1',[^,]*,[^,]*,(#\d+)", text)[1]


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (
            lambda t: re.sub(rf"({placement_of_column(t)})=IFCLOCALPLACEMENT\([^,]*", r"\1=IFCLOCALPLACEMENT(\1", t),
            "itself",
        ),
        (lambda t: re.sub(rf"{placement_of_column(t)}=.*", "", t), "malformed entity"),
        (lambda t: t.replace("IFCCOLUMN(", "IFCPILAR("), "IFCPILAR"),
        (lambda t: re.sub(r"(IFCCOLUMN\('[^']*',[^,]*,'P1',[^,]*,[^,]*,#\d+),#\d+", r"\1,$", t), "no solid geometry"),
    ],
    ids=["placement loops", "placement missing", "unknown class", "no body"],
)
def test_one_bad_element_is_left_out_with_its_reason(tmp_path, text, damage, words):
    building = read(tmp_path, damage(text))
    assert [member.name for member in building.members] == ["V1", "L1"]
    (out,) = building.left_out
    assert words in out.reason.en


@pytest.mark.parametrize("seed", range(60))
def test_a_damaged_line_gives_a_building_or_a_refusal(tmp_path, text, seed):
    chance, lines = random.Random(seed), text.split("\n")
    for k in chance.sample([k for k, line in enumerate(lines) if line.startswith("#")], 3):
        head, _, body = lines[k].partition("=")
        token = chance.choice(list(re.finditer(r"#\d+|-?\d+\.\d*|'[^']*'|\$", body)) or [re.match("", body)])
        new = chance.choice(["$", "0.", "-1.", "1.E30", f"#{chance.randrange(1, len(lines))}", "'x'", head])
        lines[k] = f"{head}={body[: token.start()]}{new}{body[token.end() :]}"
    try:
        building = read(tmp_path, "\n".join(lines))
    except InputError as error:
        assert "modelo.ifc" in str(error)
    else:
        accounted = {p.element.id for m in building.members for p in m.pieces} | {
            o.element.id for o in building.left_out
        }
        assert len(accounted) >= 3


def test_outputs_are_written_whole_and_never_over_an_input(tmp_path):
    (tmp_path / "a.txt").write_text("old")
    with pytest.raises(KeyboardInterrupt), staged(tmp_path) as stage:
        (stage / "a.txt").write_text("half")
        raise KeyboardInterrupt
    with pytest.raises(InputError, match="is an input"), staged(tmp_path, [tmp_path / "a.txt"]) as stage:
        (stage / "a.txt").write_text("new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.txt", "old")]
