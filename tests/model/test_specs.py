"""Where fck, cover, exposure and loads come from, and the project file."""

import tomllib

import pytest

from estribo.model import InputError, load_project, project_template, read_building
from estribo.model.spellings import concrete_strength, exposure_class, steel_grade
from sample_models.builder import Model, box
from tests.model.reading import members, only, project_file


def beam(model=None, name="V1", y=0, level=3, **data):
    model = model or Model()
    model.beam(name, (0, y, level), (4, y, level), (0.2, 0.4), **data)
    return model


@pytest.mark.parametrize(
    ("text", "fck"),
    [
        ("C-30", 30),
        ("C100", 100),
        ("HA-25", 25),
        ("beton_C20/25", 20),
        ("Concrete - Cast-in-Place Concrete - 35 MPa", 35),
        ("Concreto=20MPa", 20),
        ("fck = 27,5", 27.5),
        ("250 kgf/cm²", 25),
        ("Metal - Steel - 345 MPa", None),
        ("C 20x40", None),
    ],
)
def test_concrete_classes(text, fck):
    assert concrete_strength(text) == fck


def test_exposure_classes_and_steels():
    written = ["2", 3.0, "CAA IV", "Classe I - fraca", "ii", "Moderada", "XC2", "5"]
    assert [exposure_class(text) for text in written] == ["II", "III", "IV", "I", "II", "II", None, None]
    assert [steel_grade(text) for text in ("6.3 CA-50", "CA60", "50A", "B500B", "Aço")] == [
        "CA-50",
        "CA-60",
        "CA-50",
        "B500B",
        None,
    ]


@pytest.mark.parametrize("unit", ["m", "cm", "mm", "ft"])
def test_the_standard_set_in_any_unit(unit):
    spec = only(beam(Model(unit=unit), fck_MPa=35, cover=0.03, exposure="III")).spec
    assert (spec.fck.value, spec.cover.value, spec.exposure.value) == (35_000, pytest.approx(0.03), "III")
    assert spec.cover.origin == "model"


@pytest.mark.parametrize(
    "data",
    [
        {"psets": {"AltoQi_Eberick_Padrão": {"Classe de concreto": "C-25", "Cobrimento": 2.5}}},
        {"psets": {"Pset_TQS_Padrao": {"Material": "C25"}, "TQS_Armaduras": {"Cobrimento": "2,5"}}},
        {
            "psets": {"PSet_Revit_Structural": {"Rebar Cover - Other Faces": "Rebar Cover 1 <0.025>"}},
            "material": "Concrete - 25 MPa",
        },
        {"psets": {"Default": {"Concreto_MPa": "Concreto=25MPa"}, "Dados": {"Cobrimento": "25 mm"}}},
    ],
    ids=["Eberick", "TQS", "Revit", "Tekla"],
)
def test_exporters_own_sets(data):
    spec = only(beam(**data)).spec
    assert (spec.fck.value, spec.cover.value) == pytest.approx((25_000, 0.025))


def test_of_two_values_the_less_favourable_is_taken_and_noted():
    building = read_building(beam(fck_MPa=40, psets={"AltoQi_Eberick_Padrão": {"Classe de concreto": "C-20"}}).ifc())
    assert building.members[0].spec.fck.value == 20_000
    assert "disagree" in building.notes[0].en


def test_a_cover_of_thirty_metres_is_not_guessed_at():
    building = read_building(beam(cover=30.0).ifc())
    assert building.members[0].spec.cover is None
    assert "ConcreteCover" in building.notes[0].en


def test_eberick_loads_are_in_kgf():
    model = Model()
    loads = {"Revestimento (G2)": 150.0, "Adicional (G2)": 50.0, "Acidental (Q)": 100.0}
    model.slab("L1", box(0, 0, 4, 4), 3, 0.1, psets={"AltoQi_Eberick_Cargas": loads})
    spec = only(model).spec
    assert (spec.finishes.value, spec.live.value) == pytest.approx((1.96133, 0.980665))


def test_overrides_win_over_the_model_and_the_model_over_the_project(tmp_path):
    model = beam(Model(storeys={"T": 0, "1º": 3, "Cobertura": 6}), fck_MPa=25)
    beam(model, "V2", 2)
    beam(model, "V3", 0, 6, fck_MPa=25)
    beam(model, "V4", 2, 6, fck_MPa=25)
    text = """
        materials.fck_MPa = 30
        override = [{ name = "v4", fck_MPa = 50 }, { storey = "Cobertura", kind = "beam", fck_MPa = 40 }]
    """
    found = members(model, project_file(tmp_path, text))
    assert [(m.spec.fck.value, m.spec.fck.origin) for m in found.values()] == [
        (25_000, "model"),
        (30_000, "project"),
        (40_000, "project"),
        (50_000, "project"),
    ]


def test_an_override_that_matches_nothing_is_noted(tmp_path):
    building = read_building(beam().ifc(), project_file(tmp_path, '[[override]]\nname = "V9"\nfck_MPa = 50'))
    assert ["matches no element" in note.en for note in building.notes] == [True]


def test_a_project_file_adds_an_exporters_row(tmp_path):
    text = '[[property]]\nvalue = "cover"\npset = "Obra*"\nname = "Cob"\nunit = "mm"'
    found = members(beam(psets={"Obra 1": {"COB": 35.0}}), project_file(tmp_path, text))
    assert found["V1"].spec.cover.value == pytest.approx(0.035)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("[materials]\n\nfck_mpa = 30", 3, "did you mean fck_MPa"),
        ("[material]\nfck_MPa = 30", 1, "did you mean materials"),
        ('[materials]\nfck_MPa = "30"', 2, "must be a number"),
        ("[materials]\nfck_MPa = 300", 2, "outside the range"),
        ("[materials]\nfck_MPa = nan", 2, "must be a number"),
        ("[loads]\nlive_kN_m2 = 1,5", 2, "write 1.5"),
        ('[durability]\nexposure = "V"', 2, "I, II, III, IV"),
        ("[standards]\nnbr6118 = 2007", 2, "2014, 2023, 2026"),
        ('[[override]]\nname = "a"\n[[override]]\nkind = "viga"', 4, "beam"),
        ('[override]\nname = "a"', 1, "[[override]]"),
        ('[sheets]\ncode = "{numero}"', 2, "did you mean number"),
        ("[materials\n", 1, "not valid TOML"),
        ("format = 2", 1, "format = 1"),
    ],
)
def test_a_wrong_project_file_is_refused_with_its_line(tmp_path, text, line, words):
    with pytest.raises(InputError) as raised:
        load_project(project_file(tmp_path, text))
    assert f"estribo.toml:{line}:" in str(raised.value)
    assert words in str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_project_file_as_windows_saves_it(tmp_path, encoding):
    path = tmp_path / "p.toml"
    path.write_bytes('[title_block]\r\nwork = "Edifício São João"\r\n[durability]\r\nexposure = 2\r\n'.encode(encoding))
    project = load_project(path)
    assert (project.title_block.work, project.durability.exposure) == ("Edifício São João", "II")


@pytest.mark.parametrize("lang", ["pt", "en"])
def test_the_template_states_only_what_the_whole_model_agrees_on(tmp_path, lang):
    model = beam(Model('Obra "A"\\1'), fck_MPa=30, exposure="II")
    beam(model, "V2", 2, fck_MPa=30)
    text = project_template(read_building(model.ifc()), lang)
    project = load_project(project_file(tmp_path, text))
    assert (project.materials.fck_MPa, project.durability.exposure) == (30, None)
    assert project.title_block.work == 'Obra "A"\\1'
    assert '# exposure = "II"' in text
    # Every line that is offered as a comment is a valid one.
    offered = "\n".join(line[2:] if _is_toml(line[2:]) and line.startswith("# ") else line for line in text.split("\n"))
    assert load_project(project_file(tmp_path, offered)).wind.v0_m_s == 35


def _is_toml(line):
    try:
        return bool(tomllib.loads(line))
    except tomllib.TOMLDecodeError:
        return False
