"""report.html in a real Chromium, used as a reviewer would."""

import csv
import io
from dataclasses import replace

import pypdf
import pytest
from playwright.sync_api import expect, sync_playwright

from estribo.checker.reports import write_reports
from estribo.rules import Text
from sample_models.builder import Model, block
from tests.checker.reports.small_frame import FINDINGS, HOSTILE, MEMBERS, checked, one_beam, small_frame, write_renamed
from tests.support import program


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def visit(browser):
    """Opens a folder's report, and afterwards holds that it raised no error and asked for no other file."""
    context = browser.new_context(viewport={"width": 1400, "height": 900}, offline=True)
    errors, requests = [], []

    def open_report(folder):
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda message: errors.append(message.text))
        page.on("request", lambda request: requests.append(request.url))
        page.goto((folder / "out/report.html").as_uri())
        return page

    yield open_report
    context.close()
    assert errors == []
    assert all(url.endswith("/report.html") or url.startswith("blob:") for url in requests)


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    folder = tmp_path_factory.mktemp("frame")
    checked(folder)
    return folder


def listed(page):
    return page.locator("#list .line .name").all_inner_texts()


def view_box(page):
    return [float(value) for value in page.locator("figure.current svg").get_attribute("viewBox").split()]


def test_it_opens_on_the_verdict_and_on_what_was_not_checked(visit, frame):
    page = visit(frame)
    expect(page.locator("h1")).to_have_text("The model fails")
    expect(page.locator(".tile b")).to_have_text([str(count) for count in MEMBERS.values()])
    expect(page.locator("#causes li")).to_be_in_viewport(ratio=1)
    expect(page.locator("#causes li")).to_contain_text("fck_MPa")
    expect(page.locator("#problems li", has_text="Column area")).to_contain_text("unconfirmed")
    expect(page.locator("#assumptions li", has_text="No forces were used.")).to_contain_text("3 members")
    expect(page.locator(".chip small")).to_have_text([str(count) for count in FINDINGS.values()])


def test_a_member_that_fails_still_counts_as_not_fully_checked(visit, tmp_path):
    checked(tmp_path, one_beam(0.10))
    expect(visit(tmp_path).locator(".tile b")).to_have_text(["1", "0", "1", "0"])


def test_findings_are_grouped_by_rule_and_storey(visit, frame):
    page = visit(frame)
    expect(page.locator(".group > summary .title")).to_contain_text(["Beam width", "Column area"])
    expect(page.locator(".subgroup .title")).to_have_text(["Térreo", "Cobertura", "Cobertura"])
    assert listed(page) == ["V1 ×2", "V2", "P2"]
    page.select_option("#grouping", "storey")
    expect(page.locator(".group > summary .title")).to_have_text(["Térreo", "Cobertura"])


def test_each_filter_narrows_the_list_and_the_plan(visit, frame):
    page = visit(frame)
    page.select_option("#filter-storey", label="Cobertura")
    assert listed(page) == ["P2", "V2"]
    expect(page.locator("figure.current figcaption")).to_contain_text("Cobertura")
    page.select_option("#filter-kind", label="Column")
    assert listed(page) == ["P2"]
    expect(page.locator("figure.current path[data-status]")).to_have_count(1)
    page.click("#reset")
    page.fill("#filter-text", "terreo WIDTH")
    assert listed(page) == ["V1 ×2"]
    page.fill("#filter-text", "no such thing")
    expect(page.locator("#list")).to_contain_text("No check matches")
    page.click("#reset")
    page.select_option("#filter-rule", "office.area")
    page.click(".chip[value=fail]")
    page.click(".chip[value=pass]")
    assert listed(page) == ["P1", "P2", "P3", "P1", "P3"]
    page.click("#causes li a")
    assert listed(page) == ["V3"]


def test_a_failed_member_is_marked_on_its_plan_and_tells_why(visit, frame):
    page = visit(frame)
    page.click("#floors button:has-text('Térreo')")
    marked = page.locator("figure.current path[data-status=fail]")
    expect(marked).to_have_count(2)
    expect(marked.first).to_have_css("stroke", "rgb(210, 31, 38)")
    marked.first.click()
    expect(page.locator("#detail h3")).to_have_text("V1")
    card = page.locator("#detail article").first
    expect(card.locator(".value b, .limit b")).to_have_text(["10 cm", "12 cm"])
    for words in ("Office 1.1", "Widen the beam to 12 cm.", "No forces were used."):
        expect(card).to_contain_text(words)
    page.click("#list .line:has-text('P2')")
    expect(page.locator("figure.current figcaption")).to_contain_text("Cobertura")
    expect(page.locator("figure.current path.picked")).to_be_in_viewport(ratio=1)
    expect(page.locator("#detail article").first).to_contain_text("300")
    column, panel = (page.locator(part).bounding_box() for part in ("figure.current path.picked", "#detail"))
    assert column["y"] + column["height"] < panel["y"]


def test_a_bar_in_no_member_is_a_dot_on_the_plan(visit, tmp_path):
    model = one_beam(fck_MPa=30)
    model.bars([(0, 2, 3), (4, 2, 3)], 0.01)
    checked(tmp_path, model)
    page = visit(tmp_path)
    page.click("nav a[href='#explore']")
    dot = page.locator("figure.current .spot[data-status=unknown]").bounding_box()
    page.mouse.click(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
    expect(page.locator("#detail")).to_contain_text("IfcReinforcingBar")


def test_the_plan_zooms_about_the_pointer_and_pans(visit, frame):
    page = visit(frame)
    page.click("nav a[href='#explore']")
    whole = view_box(page)
    column = page.locator("figure.current path.column").first
    before = column.bounding_box()
    x, y = round(before["x"] + before["width"] / 2), round(before["y"] + before["height"] / 2)
    page.mouse.move(x, y)
    page.mouse.wheel(0, -300)
    page.wait_for_function(f"document.querySelector('figure.current svg').viewBox.baseVal.width < {whole[2] * 0.9}")
    page.mouse.down()
    page.mouse.move(x + 100, y + 40, steps=3)
    page.mouse.up()
    after = column.bounding_box()
    centre = (after["x"] + after["width"] / 2, after["y"] + after["height"] / 2)
    assert centre == pytest.approx((x + 100, y + 40), abs=2)
    expect(page.locator("#detail h3")).to_have_count(0)
    page.click("#zoom-fit")
    assert view_box(page) == whole


def test_names_from_the_model_stay_text(visit, tmp_path):
    write_renamed(checked(tmp_path, small_frame(HOSTILE, lower=HOSTILE)), tmp_path, V1=f"={HOSTILE}")
    page = visit(tmp_path)
    page.click("#list .line:has-text('onerror')")
    expect(page.locator("#detail h3")).to_contain_text('</script><img src=x onerror="window.hit=1"><!-- & ]]> {count}')
    assert page.evaluate("[window.hit, document.images.length, document.scripts.length]") == [None, 0, 2]
    with page.expect_download() as download:
        page.click("#export")
    rows = list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    spans = [row for row in rows if row["Member"].startswith("'=</script>")]
    assert len(rows) == FINDINGS["fail"] + FINDINGS["warn"]
    assert [(row["Value"], row["Limit"], row["Unit"]) for row in spans] == [("10", "12", "cm")] * 2


def test_print_has_every_listed_finding_with_its_remedy_and_the_marked_plans(visit, frame):
    pages = pypdf.PdfReader(io.BytesIO(visit(frame).pdf())).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    for words in ("The model fails", "Widen the beam to 12 cm.", "Fail, Warning", "Térreo 3.00 m", "Cobertura 6.00 m"):
        assert words in text
    assert "Download CSV" not in text


def only_a_proxy():
    model = Model()
    model.element("Thing", block((0, 0, 0), (1, 1, 1)), ifc_class="IfcBuildingElementProxy", material=None)
    return model


@pytest.mark.parametrize(
    ("model", "headline"),
    [(Model, "Nothing to check"), (only_a_proxy, "Nothing could be checked"), (one_beam, "Incomplete check")],
)
def test_what_was_not_checked_never_looks_like_a_pass(visit, tmp_path, model, headline):
    checked(tmp_path, model())
    page = visit(tmp_path)
    expect(page.locator("h1")).to_have_text(headline)
    expect(page.locator("#verdict")).to_contain_text("not a pass")
    expect(page.locator("#verdict.unknown")).to_have_count(1)


def test_thirty_thousand_findings_make_a_small_file_and_a_small_page(visit, tmp_path):
    result = checked(tmp_path, one_beam())
    unknown = next(finding for finding in result.findings if finding.status == "unknown")
    rules = [replace(unknown.rule, id=f"office.{n}", title=Text(f"R{n}", f"R{n}")) for n in range(20)]
    elements = [replace(unknown.element, id=-n, guid=f"{n:022}") for n in range(1, 1501)]
    many = [replace(unknown, rule=r, element=e, name=f"V{-e.id}", member=None) for e in elements for r in rules]
    write_reports(replace(result, findings=tuple(many), rules=tuple(rules)), tmp_path / "out", lang="en")
    assert (tmp_path / "out/report.html").stat().st_size < 1_500_000
    page = visit(tmp_path)
    expect(page.locator("#showing")).to_contain_text("Showing 30000 of 30000 checks")
    assert page.locator("*").count() < 3000
    shown = len(listed(page))
    page.click(".more")
    assert len(listed(page)) > shown
    page.fill("#filter-text", "V1499")
    assert listed(page) == ["V1499"] * 20
