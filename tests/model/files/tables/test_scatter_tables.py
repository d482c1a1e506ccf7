"""Scatter tables in the layouts that users have."""

import math
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hulltwist.core import HulltwistError, collect_warnings
from hulltwist.loads.waves.spectra import Spectrum
from hulltwist.model.files.tables.scatter_table import read_scatter
from pytest import approx

STATES = np.array([(0.5, 6.5, 0.1), (0.5, 7.5, 0.2), (1.5, 7.5, 0.3), (1.5, 8.5, 0.4)])
BODY = "0.5,10,20,\n1.5,-,30,40\n"
LIST = "0.5,6.5,10\n0.5,7.5,20\n1.5,7.5,30\n1.5,8.5,40\n"


def read(path):
    with collect_warnings(quiet=True) as warnings:
        scatter = read_scatter(path, Spectrum())
    return np.array(sorted(zip(scatter.heights, scatter.periods, scatter.shares))), warnings


@pytest.mark.parametrize(
    "text",
    [
        "Hs/Tz,6.5,7.5,8.5\n" + BODY,
        "Winter; Tp is not given\nArea,15\n\nHs [m] \\ Tz [s],6.5,7.5,8.5\n" + BODY,
        ",Tz (s)\nHs (m),6.5,7.5,8.5\n" + BODY,
        "Tz (s),6.5,7.5,8.5\nHs (m)\n" + BODY,
        "Hs/Tz,6.5,7.5,8.5,Sum\n0.5,10,20,0,30\n1.5,0,30,40,70\nTotal,10,50,40,100\n",
        "Hs/Tz,6.5,7.5,8.5\n0.5,10,20,0,30\n1.5,0,30,40,70\n,10,50,40,100\n",
        "Hs/Tz,6.5,7.5,8.5,Σ\nAll,10,50,40,100\n1.5,0,30,40,70\n0.5,10,20,0,30\n",
        "Hs/Tz;6-7;7 – 8;8,0-9,0 s\n0-1;0,1;0,2\n1 to 2;;0,3;0,4\n>2\n",
        "Hs/Tz\t6.5\t7.5\t8.5\n0.5\t10%\t20 %\t0\n1.5\t\t30%\t40%\n",
        "Hs/Tz 6.5 7.5 8.5\n0.5 1e-1 2e-1 0\n1.5 0 .3 .4\n",
        ",Hs [cm]/Tz,6.5,7.5,8.5\n,50,10,20\n,150,,30,40\n",
        "Tz/Hs,0.5,1.5\n6.5,10,\n7.5,20,30\n8.5,,40\n",
        ",Hs\nTz,0.5,1.5\n6.5,10,\n7.5,20,30\n8.5,,40\n",
        "Hs,Tz,count\n" + LIST + "2.5,8.5,0\nTotal,,100\n",
        "Significant wave height [m],Zero-crossing period [s],Probability [%]\n" + LIST + ",,100\n",
        "share;T_z;Hm0\n0,1;6-7;0-1\n0,2;7-8;0-1\n0,3;7-8;1-2\n0,4;8-9;1-2\n",
    ],
)
def test_layouts(write, text):
    states, warnings = read(write("sea.csv", text))
    assert states == approx(STATES)
    assert warnings == []


def test_a_workbook_with_merged_names(tmp_path):
    book = openpyxl.Workbook()
    for row in [
        ["Winter"],
        [None, None, "Tz [s]"],
        [None, None, 6.5, 7.5, 8.5],
        ["Hs [m]", 0.5, 1, 2],
        [None, 1.5, None, 3, 4],
    ]:
        book.active.append(row)
    book.active.merge_cells("C2:E2")
    book.active.merge_cells("A4:A5")
    book.save(tmp_path / "sea.xlsx")
    assert read(tmp_path / "sea.xlsx")[0] == approx(STATES)


ENERGY = 1 / (math.pi**0.25 * math.gamma(1.25))
MEAN = math.gamma(0.75) / math.pi**0.25


@pytest.mark.parametrize(
    ("name", "ratio"),
    [("Tp", (0.8 / math.pi) ** 0.25), ("Tm02", 1), ("Tm01", MEAN), ("Tm", MEAN)]
    + [(name, ENERGY) for name in ("T0m1", "Te", "Tm-10", "Tm0-1")],
)
def test_periods_follow_the_moments_of_pierson_moskowitz(write, name, ratio):
    for text in (f"Hs/{name},6.5,7.5,8.5\n" + BODY, f"Hs,{name} [s],n\n" + LIST):
        states, warnings = read(write("sea.csv", text))
        assert states == approx(STATES * [1, ratio, 1])
        assert len(warnings) == (name == "Tm")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Hs/T,6.5,7.5,8.5\n" + BODY, "line 1: the kind of period"),
        (",6.5,7.5,8.5\n" + BODY, "line 1: the kind of period"),
        ("Hs,period,count\n" + LIST, "kind of period"),
        ("Tz,6.5,7.5,8.5\n" + BODY, "heights are not named"),
        ("Tz/Hs,6.5,7.5,8.5\n" + BODY, "'Hs/Tz'"),
        ("Hs/Tz,0.5,1.5\n6.5,10,\n7.5,20,30\n", "'Tz/Hs'"),
        ("Hs/Tz,6.5,7.5\n0.5,1,-2\n", "line 2, column '7.5'.*not a count"),
        ("Hs/Tz,6.5,7.5\n0.5,1,few\n", "line 2, column '7.5'.*not a number"),
        ("Hs/Tz,6.5,7.5\n0.5,1,2O\n", "line 2, column '7.5'.*not a count"),
        ("Hs/Tz,6.5,7.5\n0.5,1,#REF!\n", "line 2, column '7.5'.*spreadsheet error"),
        ("Hs/Tz,6.5,7.5\n0.5,0.5,50%\n", "percentages"),
        ("Hs/Tz,6.5,7.5\n0.5,0,-\n", "every count is zero"),
        ("Hs,Tz,count\n1,7,0\n", "every count is zero"),
        ("Hs,Tz,count\n1,7,3\n2,7,-1\n", "line 3.*not a count"),
        ("Hs,Tz,count\n1,7,3\n,,9\n", "line 3.*empty"),
        ("Hs/Tz,6.5,7.5\nO.5,5,6\n1.5,1,2\n", "line 2.*not a number"),
        ("Hs/Tz,6.5,>7\n0.5,1,2\n", "no middle"),
        ("Hs/Tz,6.5,7.5\n0,1,2\n", "line 2.*not above zero"),
        ("Hs/Tz,6.5,7.5,8.5\n" + BODY + ",7,1,1\n", "line 4: it has no class"),
        ("Hs/Tz,6.5,7.5\n" + BODY, "no heading"),
        ("Hs/Tz,6.5,7.5,8.5\n" + BODY + BODY, "line 4.*twice"),
        ("from,Hs/Tz,6.5,7.5\n0,1,5,5\n", "left of the corner"),
        ("nothing, here\n", "no scatter table"),
    ],
)
def test_refusals(write, text, message):
    with pytest.raises(HulltwistError, match=f"sea.csv.*{message}"):
        read(write("sea.csv", text))


def test_doubtful_tables_are_warned_of(write):
    assert "steeper than any sea" in read(write("sea.csv", "Hs/Tz,3.5,7.5\n0.5,5,90\n6.5,1,9\n"))[1][0]
    assert "was read with Tz down" in read(write("sea.csv", "Tz/Hs,6,7\n8,1,1\n9,1,1\n"))[1][0]


def test_the_example_has_the_mean_height_of_its_weibull_distribution():
    states, warnings = read(Path(__file__).parents[4] / "examples" / "invented-scatter.csv")
    assert states[:, 0] @ states[:, 2] == approx(0.5 + 2.8 * math.gamma(1 + 1 / 1.5), rel=0.01)
    assert warnings == []
