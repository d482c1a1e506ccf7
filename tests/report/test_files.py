import csv
import json
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import meshio
import numpy as np
import openpyxl
import pytest
from hulltwist.design import example, replacing
from hulltwist.geometry import HulltwistError
from hulltwist.report import record

HOSTILE = """name = "</title><script>document.title = 'broken'</script>"
[section]
mirror = true
plates = [
    { name = "<script>", start = [0, 0], end = [6, 0], thickness = 0.012 },
    { name = "=1+1 & $x^$ | [/b]", start = [6, 0], end = [6, 7], thickness = 0.01 },
    { name = "</script><img src=x onerror=alert(1)>", start = [6, 7], end = [4.5, 7], thickness = 0.02 },
    [0, 1, 6, 1, 0.01],
]
[girder]
length = 80
hatches = [[10, 70]]
[loads]
torque = 2e6
vertical_bending = 1e7
cases = [{ name = "<a & b> $^$" }]
"""


def test_worksheets_add_up_and_keep_text_as_text(run, write, tmp_path):
    assert "[/b]" in run("worksheet", write("ship.toml", HOSTILE), "--out", "sheet").out
    book = openpyxl.load_workbook(tmp_path / "sheet/worksheet.xlsx")
    name = book["Walls"]["B4"]
    assert (name.value, name.data_type) == ("=1+1 & $x^$ | [/b] port", "s")
    with (tmp_path / "sheet/walls.csv").open(encoding="utf-8-sig") as file:
        assert list(csv.reader(file))[3][1].startswith("'=1+1")
    assert r"\<script\>" in (tmp_path / "sheet/worksheet.md").read_text("utf-8")

    def total(sheet, heading):
        return next(column[-1].value for column in book[sheet].columns if column[0].value.startswith(heading))

    results = {row[0].value: row[1].value for row in book["Results"].rows}
    assert total("ω about the shear centre", "ΔCw") == pytest.approx(results["Cw"])
    assert total("St Venant torsion", "ΔJ cells") == pytest.approx(results["J of the cells, Σ 2A q̄"])
    lever = -total("ω about the trial pole", "∫ωy") / total("Second moments about the centro", "∫y²")
    assert lever == pytest.approx(results["shear centre z"])


def test_the_surface_twists_by_the_girders_twist(run, write, tmp_path):
    result = run("analyse", write("ship.toml", HOSTILE), "--engine", "skfem", "--json", "--out", "out").json
    surface = meshio.read(tmp_path / "out/girder.vtu")
    bilges = [np.argmin(np.abs(surface.points - (80, y, 0)).sum(axis=1)) for y in (-6, 6)]
    assert np.degrees(np.diff(surface.point_data["displacement"][bilges, 2]) / 12) == pytest.approx(
        result["girder"]["twist_deg"], rel=1e-4
    )
    assert np.abs(surface.point_data["warping_stress"]).max() == pytest.approx(
        result["girder"]["max_warping_stress"], rel=1e-6
    )
    assert "case_1_a_b_normal" in surface.point_data
    section = meshio.read(tmp_path / "out/section.vtu")
    assert np.abs(section.point_data["omega"]).max() == pytest.approx(result["section"]["max_omega"], rel=0.01)


def test_real_vtk_reads_and_warps_the_files(run, tmp_path):
    vtk = pytest.importorskip("vtk")
    run("export", example("barge"), "--out", "out", "--vary", "section.barge.deck_width=2:4:2")
    steps = ElementTree.parse(tmp_path / "out/sweep.pvd").findall(".//DataSet")
    assert [step.get("timestep") for step in steps] == ["2", "4"]
    areas = {}
    for name in ("section.vtu", "bulkheads.vtu", steps[1].get("file")):
        reader, sizes = vtk.vtkXMLUnstructuredGridReader(), vtk.vtkIntegrateAttributes()
        reader.SetFileName(str(tmp_path / "out" / name))
        sizes.SetInputConnection(reader.GetOutputPort())
        sizes.Update()
        areas[name] = sizes.GetOutput().GetCellData().GetArray("Area").GetValue(0)
    assert list(areas.values()) == pytest.approx(
        [2.337, 13 * 32 * 17.2, 250 * (64 + 6.6 + 34.4 + 8) + 20 * 24], rel=1e-4
    )
    grid, warp = reader.GetOutput(), vtk.vtkWarpVector()
    grid.GetPointData().SetActiveVectors("displacement")
    warp.SetInputData(grid)
    warp.Update()
    assert warp.GetOutput().GetBounds()[5] - grid.GetBounds()[5] == pytest.approx(16 * 0.0545, rel=0.1)


def test_the_page_is_self_contained_and_escaped(run, write, tmp_path):
    assert run("report", write("ship.toml", HOSTILE), "--out", "out", "--json").json["files"] == [
        os.path.join("out", "report.html")
    ]
    page = (tmp_path / "out/report.html").read_text("utf-8")
    assert page.count("<script") == 2
    assert "&lt;script&gt; port" in page
    assert set(re.findall(r'(?:src|href)="(.{1,5})', page)) <= {"data:", *re.findall(r'href="(#.{1,4})', page)}
    assert (
        page.index('id="verdicts"')
        < page.index('id="inputs"')
        < page.index('id="section"')
        < page.index('id="warnings"')
    )


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
def test_the_slider_redraws_in_chromium(run, write, tmp_path):
    run("report", write("ship.toml", HOSTILE), "--out", "out")
    driver = """<script>
    const state = () => ["readout", "omega", "curves"].map((id) => document.getElementById(id).innerHTML);
    const before = state(), slider = document.getElementById("width");
    slider.value = 0;
    slider.dispatchEvent(new Event("input"));
    const after = state(), images = [...document.images];
    document.body.textContent = JSON.stringify({
      readouts: [before[0], after[0]], changed: after.map((html, n) => html !== before[n] && !html.includes("NaN")),
      title: document.title.length, images: images.length,
      foreign: images.filter((i) => !i.src.startsWith("data:")).length});
    </script>"""
    page = write(
        "driven.html", (tmp_path / "out/report.html").read_text("utf-8").replace("</body>", driver + "</body>")
    )
    command = ["chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking"]
    command += ["--disable-component-update", "--disable-sync", f"--user-data-dir={tmp_path / 'profile'}"]
    command += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    dom = subprocess.run(
        [*command, "--dump-dom", page.as_uri()], capture_output=True, encoding="utf-8", timeout=120
    ).stdout
    seen = json.loads(re.search(r"<body>(\{.*\})", dom)[1])
    assert [text.split(",")[0] for text in seen["readouts"]] == ["Hatch 9.00 m", "Hatch 0.75 m"]
    assert seen["changed"] == [True, True, True]
    assert (seen["title"], seen["images"], seen["foreign"]) == (len(HOSTILE.split('"')[1]), 6, 0)


def test_a_failed_write_leaves_the_old_file_and_no_scratch(write, tmp_path):
    path = write("table.csv", "old")
    with pytest.raises(HulltwistError), replacing(path) as scratch:
        scratch.write_text("half")
        record(float("nan"))
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("table.csv", "old")]
