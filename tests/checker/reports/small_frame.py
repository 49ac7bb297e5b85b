"""A two-storey frame and a rule file of its own, whose verdicts can be counted by hand.

| member          | elements | width (12 cm, warns under 15) | area (400 cm2) | fck (25 MPa) |
|-----------------|----------|-------------------------------|----------------|--------------|
| V1, lower floor | 2        | 10: fail                      |                | pass         |
| V2, upper floor | 1        | 14: warn                      |                | pass         |
| V3, upper floor | 1        | 20: pass                      |                | unknown      |
| P1              | 2        |                               | 600: pass      | pass         |
| P2              | 2        |                               | 600, 300: fail | pass         |
| P3              | 2        |                               | 600: pass      | pass         |
"""

from dataclasses import replace

from estribo.checker import check
from estribo.checker.reports import write_reports
from sample_models.builder import Model

HOSTILE = '</script><img src=x onerror="window.hit=1"><!-- & ]]> {count} \x1b[2J \''
FINDINGS = {"fail": 3, "warn": 1, "unknown": 1, "pass": 15}
MEMBERS = {"fail": 2, "warn": 1, "unknown": 1, "pass": 2}

RULES = """
standard = "Office"

[width]
clause = "1.1"
applies_to = { kind = "beam" }
measure = "section.width"
at_least = "12 cm"
warn.at_least = "15 cm"
title.pt = "Largura da viga"
title.en = "Beam width"
remedy.pt = "Alargue a viga para {limit}."
remedy.en = "Widen the beam to {limit}."
assumption = "No forces were used."

[area]
clause = "1.2"
applies_to = { kind = "column" }
measure = "section.area"
at_least = "400 cm2"
recalled = true
title = "Column area"

[strength]
clause = "2.1"
measure = "concrete.fck"
at_least = "25 MPa"
title = "Concrete class"
"""


def small_frame(name="Frame", lower="Térreo", **options):
    model = Model(name, storeys={"Base": 0, lower: 3, "Cobertura": 6}, **options)
    for number, x in enumerate((0, 4, 8), 1):
        model.column(f"P{number}", (x, 0), (0.2, 0.3), 0, 3, fck_MPa=30)
        model.column(f"P{number}", (x, 0), (0.2, 0.15 if number == 2 else 0.3), 3, 6, fck_MPa=30)
    for start, end in ((0.1, 3.9), (4.1, 7.9)):
        model.beam("V1", (start, 0, 3), (end, 0, 3), (0.10, 0.4), fck_MPa=30)
    model.beam("V2", (0.1, 0, 6), (3.9, 0, 6), (0.14, 0.4), fck_MPa=30)
    model.beam("V3", (4.1, 0, 6), (7.9, 0, 6), (0.20, 0.4))
    return model


def one_beam(width=0.2, **data):
    model = Model("Beam", **data)
    model.beam("V1", (0, 0, 3), (4, 0, 3), (width, 0.4))
    return model


def rule_file(folder):
    path = folder / "office.toml"
    path.write_text(RULES, "utf-8")
    return path


def checked(folder, model=None, lang="en", **options):
    """Check a model as `folder/frame.ifc`, into `folder/out`."""
    path = (model or small_frame()).write(folder / "frame.ifc")
    return check(path, folder / "out", rules=[rule_file(folder)], lang=lang, **options)


def write_renamed(result, folder, **names):
    """Write the reports with names that the reader would have replaced by its own."""
    findings = tuple(replace(finding, name=names.get(finding.name, finding.name)) for finding in result.findings)
    write_reports(replace(result, findings=findings), folder / "out", lang="en")
