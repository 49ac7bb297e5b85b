"""What the engine promises whatever the rule: a verdict or a reason for every element, and honest grounds."""

import pytest

from estribo.checker import check, list_rules
from estribo.checker.engine.run import Engine
from estribo.checker.measure import Missing, Reading, measure
from estribo.model import read_building
from estribo.model.project import Override, Project
from estribo.rules import Text
from sample_models.builder import MM, Model, block
from tests.checker.judging import figures, findings, judge, project
from tests.checker.structures import beam, column, slab

CLASS = "nbr6118.concrete-class"


@pytest.fixture
def rule_file(tmp_path):
    def written(text):
        (tmp_path / "office.toml").write_text(text, "utf-8")
        return tmp_path / "office.toml"

    return written


@pytest.fixture
def probe(rule_file):
    """The findings on a beam of three spans (0 to 3, 3.2 to 6.2 and 6.4 to 9.4 m) of a measure that gives these."""

    def run(*readings, rule='at_least = "10 cm"', spots=False):
        def take(member, scene):
            for reading in readings:
                if isinstance(reading, Exception):
                    raise reading
                yield reading

        path = rule_file(f'[probe]\nmeasure = "probe"\napplies_to = {{ kind = "beam" }}\n{rule}')
        engine = Engine.load([path], Project(), {"probe": measure("probe", "length", facts=("x",), spots=spots)(take)})
        result = engine.run(read_building(beam(spans=(300, 300, 300))))
        return [finding for finding in result.findings if finding.rule.id == "office.probe"]

    return run


def statuses(found):
    return [finding.status for finding in found]


def said(finding):
    return " ".join(text("en") for text in finding.assumptions)


def test_a_users_file_works_like_a_pack(rule_file):
    path = rule_file(
        """
        [column-area]
        clause = "13.2.3"
        applies_to = { kind = "column", material = "concrete" }
        measure = "section.area"
        at_least = "400 cm2"
        title.pt = "Área mínima da seção do pilar"
        remedy.pt = "Aumente a seção para pelo menos {limit}."
        """
    )
    finding = judge("office.column-area", column((19, 19.5)), "P1", rules=[path])
    assert (*figures(finding), finding.unit) == ("fail", 370.5, 400, "cm²")
    assert finding.message("pt") == "Área mínima da seção do pilar: 370,5 cm², abaixo do mínimo de 400 cm²."
    assert finding.remedy("en") == "Aumente a seção para pelo menos 400 cm²."
    assert [rule.id for rule in list_rules([path])] == ["office.column-area"]


def test_rules_choose_members_by_name_and_storey(rule_file):
    path = rule_file(
        '[a]\nmeasure = "section.width"\napplies_to = { name = "p*", storey = "Cobertura" }\nat_most = "1 m"'
    )
    assert [finding.name for finding in findings("office.a", beam(), rules=path)] == ["P1", "P2"]


@pytest.mark.parametrize(
    ("name", "limit", "expected"),
    [("section.height", "1 cm", 50), ("span.length", "1 m", 5.2), ("span.slenderness", "1", 10.4)],
)
def test_the_general_measures_of_a_beam(rule_file, name, limit, expected):
    path = rule_file(f'[a]\nmeasure = "{name}"\nat_least = "{limit}"')
    assert judge("office.a", beam(), "V1", rules=path).measured == expected


def test_the_general_measures_of_a_slab_and_a_footing(rule_file):
    path = rule_file('[a]\nmeasure = "slab.span"\nat_most = "6 m"\n[b]\nmeasure = "footing.height"\nat_most = "1 m"')
    assert judge("office.a", slab(10), rules=path).measured == 3.8 + 2 * 0.03
    assert judge("office.b", column(), rules=path).measured == 0.6


def test_each_element_shows_its_worst_reading_against_its_own_limit(probe):
    readings = [Reading(0.2, {"x": 0.1}, (0, 9)), Reading(0.5, {"x": 0.6}, (1, 2)), Reading(0.3, {"x": 0.29}, (4, 5))]
    found = probe(*readings, rule='at_least = { fact = "x" }')
    assert [figures(finding) for finding in found] == [("fail", 50, 60), ("pass", 30, 29), ("pass", 20, 10)]


def test_a_reading_over_a_support_is_not_lost(probe):
    assert statuses(probe(Reading(0.2), Reading(0.05, stretch=(3.02, 3.06)))) == ["fail", "pass", "pass"]


def test_an_element_with_no_reading_takes_the_nearest_unless_they_are_spots(probe):
    readings = Reading(0.2, stretch=(0, 3)), Reading(0.05, stretch=(3.2, 6.2))
    assert statuses(probe(*readings)) == ["pass", "fail", "fail"]
    assert statuses(probe(*readings, spots=True)) == ["pass", "fail", "pass"]


def test_what_is_missing_hides_a_pass_and_not_a_fail(probe):
    found = probe(Missing(Text("Falta", "Lacking")), Reading(0.2), Reading(0.05, stretch=(0, 1)))
    assert statuses(found) == ["fail", "unknown", "unknown"]


@pytest.mark.parametrize("bad", [ZeroDivisionError("no area"), Reading(float("nan"))])
def test_a_measure_that_breaks_gives_unknown(probe, bad):
    assert statuses(probe(Reading(0.2), bad)) == ["unknown"] * 3


def test_a_table_with_no_row_gives_unknown(probe):
    finding = probe(Reading(0.2, {"x": "b"}), rule='at_least = { by = "x", a = "1 cm" }')[0]
    assert (finding.status, finding.message("en")) == ("unknown", "The rule's table has no row for x = b.")


@pytest.mark.parametrize(
    ("value", "rule", "expected"),
    [
        (0.09995, 'at_least = "10 cm"', ("pass", 10, 10)),
        (0.0999, 'at_least = "10 cm"', ("fail", 9.99, 10)),
        (0.4574499, 'at_least = "10 cm"', ("pass", 45.75, 10)),
        (12.0002, 'at_most = "12 m"', ("fail", 12.0002, 12)),
        (0.0992, 'at_least = "10 cm"\ntolerance = "1 mm"', ("pass", 10, 10)),
        (0.01251, 'one_of = ["10 mm", "12.5 mm"]', ("pass", 12.5, 12.5)),
        (0.012, 'one_of = ["10 mm", "12.5 mm"]', ("fail", 12, 12.5)),
        (0.31, 'at_least = "10 cm"\nat_most = "30 cm"\nunit = "mm"', ("fail", 310, 300)),
    ],
)
def test_the_figures_agree_with_the_verdict(probe, value, rule, expected):
    assert figures(probe(Reading(value), rule=rule)[0]) == expected


@pytest.mark.parametrize(
    ("stand_in", "expected"),
    [('"10 cm"', ["fail", "unknown", "unknown"]), ('["10 cm", "20 cm"]', ["fail", "unknown", "pass"])],
)
def test_stand_ins_for_a_missing_fact(probe, stand_in, expected):
    readings = [Reading(value, {"x": None}, (at, at + 1)) for value, at in ((0.05, 1), (0.15, 4), (0.25, 7))]
    assert statuses(probe(*readings, rule=f'at_least = {{ fact = "x" }}\nif_unknown.x = {stand_in}')) == expected


@pytest.mark.parametrize(
    ("data", "key"), [({"exposure": "II"}, "fck_MPa"), ({"fck_MPa": 25}, "exposure"), ({"fck_MPa": 90}, "exposure")]
)
def test_a_missing_fact_never_passes_and_names_its_key(data, key):
    finding = judge(CLASS, beam(**data), "V1")
    assert finding.status == "unknown"
    assert key in finding.message("pt")


def test_what_fails_in_every_exposure_class_fails_without_one():
    model = beam(fck_MPa=15, cover=10 * MM)
    assert figures(judge(CLASS, model, "V1")) == ("fail", 15, 20)
    assert figures(judge("nbr6118.declared-cover", model, "V1")) == ("fail", 10, 25)
    assert "holds in every case" in said(judge(CLASS, model, "V1"))


def test_a_verdict_names_the_project_values_and_the_defaults_that_it_rests_on():
    stated = judge(CLASS, beam(), "V1", project=project(fck_MPa=25.0, exposure="II"))
    assert stated.status == "pass"
    assert all(words in said(stated) for words in ("fck_MPa", "exposure class = II", "not prestressed"))
    assert said(judge(CLASS, beam(fck_MPa=30, exposure="II"), "V1")) == ""


def test_a_verdict_on_the_default_aggregate_says_so(probe):
    assert "aggregate size = 19 mm" in said(probe(Reading(0.2), rule='at_least = { fact = "aggregate" }')[0])


def test_a_verdict_on_a_member_assumed_to_be_concrete_says_so():
    assert "concrete was assumed" in said(judge("nbr6118.beam-width", beam(material=None)))


def test_every_element_of_every_member_has_a_verdict_or_a_reason(rule_file):
    model = Model()
    parts = {
        "estribo.no-rule": [
            model.beam("V1", (0, 0, 3), (4, 0, 3), (0.2, 0.4)),
            model.beam("V2", (0, 2, 3), (4, 2, 3), (0.1, 0.2), material="Aço ASTM A36"),
        ],
        "estribo.unreadable": [model.element("V3", ifc_class="IfcBeam")],
        "estribo.unclassified": [model.element("Objeto", block((9, 9, 0), (10, 10, 1)), material=None)],
        "office.a": [model.column("P1", (7, 0), (0.2, 0.2), 0, 3)],
    }
    path = rule_file('[a]\nmeasure = "section.area"\napplies_to = { kind = "column" }\nat_least = "1 cm2"')
    result = check(model.ifc(), rules=[path])
    assert {f.element.guid: f.rule.id for f in result.findings} == {p.guid: r for r in parts for p in parts[r]}
    assert {rule.id for rule in result.rules} == set(parts)
    assert all(f.remedy for f in result.findings if f.status == "unknown")


def test_an_override_brings_a_member_under_the_concrete_rules():
    model = beam(10, material="Aço ASTM A36")
    assert judge("nbr6118.beam-width", model) is None
    finding = judge("nbr6118.beam-width", model, project=project(overrides=(Override(material="concrete"),)))
    assert finding.status == "fail"
    assert "material = concrete" in said(finding)


@pytest.mark.parametrize(("bearing", "expected"), [(True, ["unknown"]), (False, [])])
def test_masonry_is_mentioned_only_if_it_bears_load(bearing, expected):
    model = Model(material="Alvenaria")
    model.wall("A1", (0, 0), (4, 0), 0.14, 0, 3, psets={"Pset_WallCommon": {"LoadBearing": bearing}})
    assert statuses(check(model.ifc()).findings) == expected


def test_a_model_with_nothing_to_check_is_no_pass():
    result = check(Model().ifc())
    assert result.status == "unknown"
    assert "not a pass" in result.assumptions[0]("en")


def test_a_building_that_is_already_read_gives_the_same_findings():
    model, settings = beam(10), project(2014)
    direct, read = check(model, project=settings), check(read_building(model, settings))
    assert [(f.rule, f.element, f.message) for f in direct.findings] == [
        (f.rule, f.element, f.message) for f in read.findings
    ]
    assert direct.findings[0].rule.standard == "NBR 6118:2014"


@pytest.mark.parametrize(
    ("value", "expected"), [(0.02, ("fail", 20, 30)), (0.025, ("warn", 25, 30)), (0.03, ("pass", 30, 30))]
)
def test_a_failure_past_an_allowance_reports_the_usual_limit(probe, value, expected):
    rule = 'at_least = "25 mm"\nwarn.at_least = "30 mm"\nallowance = true'
    assert figures(probe(Reading(value), rule=rule)[0]) == expected
