"""The DXF and the PDF, read back by ezdxf, pypdf and LibreCAD."""

import os
import subprocess
import sys

import ezdxf
import pytest
import shapely
from PIL import Image
from pypdf import PdfReader

from estribo.detailing.drawing import Layer, Pattern, View, beside, write_dxf, write_pdf
from tests.detailing.drawings import oblong, sheets_of
from tests.support import ROOT, program

LABEL = "Seção A-A 2 N1 ø12.5 c/15"


def beam_sheet():
    elevation, section = View(50), View(25)
    elevation.line([(0, 0), (4.8, 0)], Layer.STEEL)
    elevation.label_along(LABEL, (0, 0), (4.8, 0))
    elevation.text("V%%d\\P", (0, 1))
    elevation.dimension((0, 0), (4.8, 0), -10)
    section.shape(shapely.box(0, 0, 0.2, 0.5), Layer.CUT)
    section.hatch(shapely.box(0, 0, 0.2, 0.5), Pattern.DENSE)
    section.dot((0.04, 0.04), 0.0125)
    section.dimension((0, 0), (0, 0.5), 6)
    return sheets_of([beside([elevation.block(), section.block()])], name="Edifício Ipê")[0]


@pytest.fixture(scope="module")
def dxf(tmp_path_factory):
    path = tmp_path_factory.mktemp("sheet") / "beam.dxf"
    write_dxf(beam_sheet(), path)
    return path


@pytest.fixture(scope="module")
def doc(dxf):
    return ezdxf.readfile(dxf)


def test_the_file_needs_no_repair(doc):
    auditor = doc.audit()
    assert (auditor.errors, auditor.fixes, doc.acad_release) == ([], [], "R2010")


def test_the_main_view_is_at_true_size_in_millimetres(doc):
    (bar,) = doc.modelspace().query('LINE[layer=="ACO"]')
    assert bar.dxf.start.distance(bar.dxf.end) == pytest.approx(4800)
    assert doc.units == ezdxf.units.MM


def test_dimensions_measure_what_they_show_with_a_style_for_each_scale(doc):
    found = {
        d.dxf.dimstyle: (round(d.get_measurement() * d.override().get("dimlfac"), 3), d.dxf.text)
        for d in doc.modelspace().query("DIMENSION")
    }
    assert found == {"COTA-1-50": (480, "<>"), "COTA-1-25": (50, "50")}


def test_the_layout_plots_the_whole_sheet_at_scale(doc):
    page = doc.paperspace("A3")
    viewport = page.viewports()[-1]
    assert (page.dxf.paper_width, page.dxf.paper_height, viewport.dxf.width) == (420, 297, 420)
    assert viewport.dxf.view_height / viewport.dxf.height == pytest.approx(50)
    (frame,) = doc.modelspace().query('LWPOLYLINE[layer=="MOLDURA"]')
    assert shapely.MultiPoint(frame.get_points("xy")).bounds == (20 * 50, 10 * 50, 410 * 50, 287 * 50)


def test_colour_and_pen_come_from_layers(doc):
    assert {(e.dxf.color, e.dxf.lineweight) for e in doc.modelspace()} == {(256, -1)}
    assert [doc.layers.get(name).dxf.lineweight for name in ("MOLDURA", "ACO", "COTA")] == [70, 50, 13]


def test_the_title_block_is_a_block_with_attributes(doc):
    (insert,) = doc.modelspace().query("INSERT")
    values = {attrib.dxf.tag: attrib.dxf.text for attrib in insert.attribs}
    assert {"OBRA": "Edifício Ipê", "CODIGO": "EST-01-VIG-R00", "FOLHA": "01/01"}.items() <= values.items()
    assert {attdef.dxf.tag for attdef in insert.block().attdefs()} == set(values)


def test_a_filled_field_shows_once_as_text_and_a_blank_one_is_a_visible_attribute(doc):
    attribs = doc.modelspace().query("INSERT")[0].attribs
    shown = [text.dxf.text for text in doc.modelspace().query("TEXT")]
    assert all(attrib.is_invisible == bool(attrib.dxf.text) for attrib in attribs)
    assert [shown.count(text) for text in ("Edifício Ipê", "00", "01/01")] == [1, 1, 1]


def test_text_keeps_its_accents_and_only_the_diameter_is_a_code(doc):
    shown = {text.dxf.text: text.plain_text() for text in doc.modelspace().query("TEXT")}
    assert shown[LABEL.replace("ø", "%%c")] == LABEL.replace("ø", "Ø")
    assert "V% %d/P" in shown.values()


def test_the_pdf_has_a_bookmarked_page_of_true_size_and_searchable_text_for_each_sheet(tmp_path):
    write_pdf([beam_sheet(), *sheets_of([oblong(600, 500)], code="B")], tmp_path / "set.pdf")
    reader = PdfReader(tmp_path / "set.pdf")
    assert [round(page.mediabox.width / 72 * 25.4) for page in reader.pages] == [420, 841]
    assert [entry.title for entry in reader.outline] == ["EST-01-VIG-R00 Vigas", "B Vigas"]
    assert LABEL in reader.pages[0].extract_text()
    assert not reader.pages[0].images


def test_another_process_writes_the_same_bytes(dxf, tmp_path):
    script = (
        "import sys; from pathlib import Path; from tests.detailing.test_drawing_files import *;"
        "write_dxf(beam_sheet(), Path(sys.argv[1])); write_pdf([beam_sheet()], Path(sys.argv[2]))"
    )
    command = [sys.executable, "-c", script, tmp_path / "a.dxf", tmp_path / "a.pdf"]
    subprocess.run(command, check=True, cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": "7"})
    write_pdf([beam_sheet()], tmp_path / "b.pdf")
    assert (tmp_path / "a.dxf").read_bytes() == dxf.read_bytes()
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_librecad_draws_the_bar_where_the_pdf_has_it(dxf, tmp_path):
    plot = [program("librecad"), "dxf2pdf", "--fit", "--center", "--monochrome", "--paper", "420x297", dxf]
    subprocess.run(plot, check=True, timeout=60, env=os.environ | {"QT_QPA_PLATFORM": "offscreen"})
    (bar,) = (item for item in beam_sheet().items if getattr(item, "layer", None) is Layer.STEEL)
    write_pdf([beam_sheet()], tmp_path / "ours.pdf")
    for pdf in (dxf.with_suffix(".pdf"), tmp_path / "ours.pdf"):
        subprocess.run([program("pdftoppm"), "-r", "101.6", "-gray", "-singlefile", pdf, tmp_path / "page"], check=True)
        page, (x, y) = Image.open(tmp_path / "page.pgm"), bar.points[0]

        def darkest(along, page=page, x=x, y=y):
            return min(page.getpixel((round(4 * (x + along)), round(4 * (297 - y)) + k)) for k in range(-2, 3))

        assert [darkest(along) < 100 for along in (-3, 3, 48, 93, 99)] == [False, True, True, True, False]
