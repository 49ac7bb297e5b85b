"""The rule-file reader: what it accepts, and how it points at a mistake."""

from types import SimpleNamespace

import pytest

from estribo.rules import InputError
from estribo.rules.packs import load_rules
from estribo.rules.rule import FactType, Vocabulary

VOCABULARY = Vocabulary(
    measures={
        "section.area": SimpleNamespace(dimension="area", facts=()),
        "section.width": SimpleNamespace(dimension="length", facts=("depth", "role")),
        "bar.count": SimpleNamespace(dimension="count", facts=()),
    },
    facts={
        "kind": FactType(choices=("beam", "column")),
        "material": FactType(choices=("concrete", "steel")),
        "exposure": FactType(choices=("I", "II", "III", "IV")),
        "name": FactType(is_text=True),
        "fck": FactType("stress"),
        "cover": FactType("length"),
        "has_bars": FactType(choices=(False, True)),
    },
)
WIDTH = '[width]\nmeasure = "section.width"\n'


@pytest.fixture
def load(tmp_path):
    def loaded(text, encoding="utf-8", **editions):
        path = tmp_path / "office.toml"
        path.write_bytes(text.encode(encoding))
        return load_rules([path], VOCABULARY, editions)

    return loaded


def limits(rule, **facts):
    return rule.bands[0].limits[0][1].values(lambda name, needed=True: facts.get(name))


def test_a_file_with_no_header_takes_its_name_as_the_pack(load):
    (rule,) = load(
        """
        [column-area]
        clause = "13.2.3"
        applies_to = { kind = "column", material = "concrete" }
        measure = "section.area"
        at_least = "360 cm2"
        title.pt = "Área mínima"
        """
    ).rules
    assert (rule.id, rule.standard, rule.clause, rule.unit.symbol) == ("office.column-area", "office", "13.2.3", "cm²")
    assert limits(rule) == pytest.approx((0.036,))
    assert rule.title("en") == "Área mínima"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_by_a_windows_editor_is_read(load, encoding):
    (rule,) = load(WIDTH + 'at_least = "12 cm"\ntitle = "Seção"\r\n', encoding).rules
    assert rule.title("pt") == "Seção"


@pytest.mark.parametrize(
    ("written", "facts", "expected"),
    [
        ('"12,5 cm"', {}, [0.125]),
        ('"125mm"', {}, [0.125]),
        ('{ fact = "depth", times = 0.25 }', {"depth": 0.6}, [0.15]),
        ('{ by = "exposure", I = "2 cm", otherwise = "3 cm" }', {"exposure": "I"}, [0.02]),
        ('{ by = "exposure", I = "2 cm", otherwise = "3 cm" }', {"exposure": "IV"}, [0.03]),
        ('{ by = "has_bars", true = [], false = "1 m" }', {"has_bars": True}, []),
        ('["5 cm", { fact = "cover", times = 2 }]', {"cover": 0.03}, [0.05, 0.06]),
        ('{ formula = "nominal_cover" }', {"exposure": "III", "kind": "beam"}, [0.04]),
        ('{ formula = "nbr6118.nominal_cover", exposure = "IV", kind = "column" }', {}, [0.05]),
        ('{ formula = "least_topping", rib_gap = { fact = "depth" } }', {"depth": 0.9}, [0.06]),
        ('{ formula = "least_topping", rib_gap = "75 cm" }', {}, [0.05]),
    ],
)
def test_each_form_of_a_limit(load, written, facts, expected):
    (rule,) = load(f"{WIDTH}at_least = {written}").rules
    assert list(limits(rule, **facts)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("written", "held", "broken"),
    [
        ('role = "top"', "top", "bottom"),
        ('role = ["t*", "skin"]', "TOP", "bottom"),
        ('role = { not = "top" }', "skin", "top"),
        ('depth = { above = "60 cm" }', 0.601, 0.60000001),
        ('depth = { at_least = "60 cm" }', 0.59999999, 0.599),
        ('fck = { below = "50 MPa" }', 45e3, 50e3),
        ('fck = { at_most = "50 MPa" }', 50e3, 55e3),
        ("name = 2", "2", "20"),
        ("has_bars = false", False, True),
    ],
)
def test_each_form_of_a_condition(load, written, held, broken):
    (condition,) = load(f'{WIDTH}at_least = "1 m"\nwhere = {{ {written} }}').rules[0].where
    assert condition.holds(held)
    assert not condition.holds(broken)


EDITIONS = f"""
standard = "NBR 6118"
editions = [2014, 2023, 2026]
{WIDTH}
at_least = "15 cm"
in.2014 = {{ at_least = "12 cm", clause = "1.1" }}
"""


@pytest.mark.parametrize(
    ("chosen", "expected"),
    [
        ({"nbr6118": 2014}, ("NBR 6118:2014", "1.1", 0.12)),
        ({"nbr6118": 2023}, ("NBR 6118:2023", "", 0.15)),
        ({}, ("NBR 6118:2026", "", 0.15)),
    ],
)
def test_the_chosen_edition_brings_its_differences(load, chosen, expected):
    (rule,) = load(EDITIONS, **chosen).rules
    assert (rule.standard, rule.clause, round(limits(rule)[0], 6)) == expected


def test_a_users_rule_that_the_edition_leaves_out_is_mentioned(load):
    loaded = load(WIDTH + 'at_least = "1 m"\nstandard = "NBR 6118"\neditions = [2014]', nbr6118=2026)
    assert not loaded.rules
    assert "office.width was not applied" in loaded.notes[0]("en")


def test_a_single_edition_is_only_cited(load):
    text = '[[rule]]\nid = "acme.w"\nstandard = "NBR 6118"\nedition = 2014\nmeasure = "bar.count"\nat_least = 4'
    (rule,) = load(text, nbr6118=2026).rules
    assert (rule.id, rule.standard) == ("acme.w", "NBR 6118:2014")


def test_a_folder_is_a_pack_with_one_header(tmp_path):
    pack = tmp_path / "acme"
    pack.mkdir()
    (pack / "pack.toml").write_text('standard = "ACME 1"\nedition = 2020')
    (pack / "beams.toml").write_text(WIDTH + 'at_least = "14 cm"')
    (rule,) = load_rules([pack, str(pack)], VOCABULARY, {}).rules
    assert (rule.id, rule.standard) == ("acme.width", "ACME 1:2020")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('at_lest = "12 cm"', "did you mean at_least?"),
        ('at_least = "12 cms"', "did you mean cm?"),
        ('at_least = "12 MPa"', "of another dimension"),
        ("at_least = 12", "the unit is missing"),
        ("at_least = true", 'such as "12 cm"'),
        ("at_least = nan", 'such as "12 cm"'),
        ("at_least = \"__import__('os').getcwd()\"", 'such as "12 cm"'),
        ("at_least = {}", "needs by, formula or fact"),
        ('at_least = { formula = "nominal_cuver" }', "did you mean nominal_cover?"),
        ('at_least = { formula = "os.system" }', "there is no formula"),
        ('at_least = { formula = "least_fck" }', "not of the measure's dimension"),
        ('at_least = { formula = "least_topping" }', "needs rib_gap"),
        ('at_least = { formula = "nominal_cover", exposur = "I" }', "did you mean exposure?"),
        ('at_least = { by = "exposur", I = "2 cm" }', "did you mean exposure?"),
        ('at_least = { by = "exposure", V = "2 cm" }', "unknown key"),
        ('at_least = { by = "fck", 20 = "2 cm" }', "cannot key a table"),
        ('at_least = { fact = "fck" }', "not of the measure's dimension"),
        ('applies_to = { kind = "colum" }\nat_least = "1 m"', "did you mean column?"),
        ('applies_to = { knd = "beam" }\nat_least = "1 m"', "did you mean kind?"),
        ('applies_to = { name = { above = 1 } }\nat_least = "1 m"', "not a number"),
        ('applies_to = "beam"\nat_least = "1 m"', "must be a table"),
        ('where = { dept = 1 }\nat_least = "1 m"', "did you mean depth?"),
        ('where = { fck = { above = 50 } }\nat_least = "1 m"', "the unit is missing"),
        ('where = { fck = { over = "50 MPa" } }\nat_least = "1 m"', "unknown key"),
        ('where = { exposure = { above = 2 } }\nat_least = "1 m"', "not a number"),
        ('where = { role = { above = "1 m" }, kind = [] }\nat_least = "1 m"', "must hold conditions"),
        ('severity = "warning"\nat_least = "1 m"', "did you mean warn?"),
        ('unit = "cm2"\nat_least = "1 m"', "of another dimension"),
        ('warn.at_last = "2 m"\nat_least = "1 m"', "did you mean at_least?"),
        ('title.fr = "Largeur"\nat_least = "1 m"', "unknown key"),
        ('title = 3\nat_least = "1 m"', "must be text"),
        ('remedy = "Use {limt}"\nat_least = "1 m"', "did you mean limit?"),
        ('clause = 13.2\nat_least = "1 m"', "must be text"),
        ('editions = ["2014"]\nat_least = "1 m"', "list of years"),
        ('in.2014.at_least = "1 kg"\neditions = [2014, 2026]\nat_least = "1 m"', "there is no unit kg"),
        ('in.2003.at_least = "1 m"\neditions = [2014]\nat_least = "1 m"', "unknown key"),
        ("at_least = 12,5", "use a decimal point"),
    ],
)
def test_a_mistake_is_named_with_its_line(load, line, said):
    with pytest.raises(InputError) as caught:
        load(f"# Office rules\n{WIDTH}{line}\n")
    assert "office.toml:4: " in str(caught.value)
    assert said in str(caught.value)
    assert caught.value.describe("pt") != str(caught.value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "there is no rule here"),
        ("format = 2", "only rule files of format 1"),
        ('measure = "section.area"', "outside any rule"),
        ('standrd = "X"', "did you mean standard?"),
        ('[a]\nat_least = "1 m"', "office.toml:1: a: the key measure is missing"),
        ('[a]\nmeasure = "section.aera"\nat_least = "1 m2"', "office.toml:2: a.measure: there is no measure"),
        (WIDTH, "the limit is missing"),
        ('[a]\nmeasure = "bar.count"\nat_least = "4 cm"', "it is a count"),
        ('[[rule]]\nmeasure = "bar.count"', "the key id is missing"),
        ('[[rule]]\nid = "a"\nmeasure = "bar.count"\nat_least = 1\n' * 2, "office.toml:5: rule: there is already"),
    ],
)
def test_a_file_that_is_no_set_of_rules_is_refused(load, text, said):
    with pytest.raises(InputError) as caught:
        load(text)
    assert said in str(caught.value)


@pytest.mark.parametrize(
    ("pack", "said"), [("nbr6181", "did you mean nbr6118"), ("absent.toml", "no such file"), ("a.ids", "IDS")]
)
def test_a_pack_that_is_not_there_is_refused(pack, said):
    with pytest.raises(InputError, match=said):
        load_rules([pack], VOCABULARY, {})
