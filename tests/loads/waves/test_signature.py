"""A wetted hull is known by its whole shape, and not by its triangles."""

from dataclasses import fields, replace
from pathlib import Path

import numpy as np
import pytest
from hulltwist import Runner, load_model, resolve, waves, with_values
from hulltwist.loads.waves import WettedHull

CASES = Path(__file__).parents[2] / "cases" / "waves"


@pytest.fixture(scope="module")
def hull():
    return WettedHull.of(resolve(load_model(CASES / "struts-inboard.toml")).floating())


def test_hulls_whose_sections_have_the_same_moments_do_not_share_a_solution():
    outboard, inboard, again = (
        waves(load_model(CASES / f"struts-{place}.toml"), Runner(jobs=1)).solutions[0]
        for place in ("outboard", "inboard", "inboard")
    )
    assert outboard.file != inboard.file == again.file
    assert (again.solved, again.reused) == (0, 3)


@pytest.mark.parametrize("name", [field.name for field in fields(WettedHull)])
def test_every_field_counts_but_its_round_off_does_not(hull, name):
    assert replace(hull, **{name: getattr(hull, name) + 1e-3}).signature != hull.signature
    assert replace(hull, **{name: getattr(hull, name) + 1e-11}).signature == hull.signature


def test_another_triangulation_is_the_same_hull(hull):
    first, second, third = hull.triangles.swapaxes(0, 1)
    between = 0.3 * first + 0.7 * second
    halves = [np.stack(corners, axis=1) for corners in ((first, between, third), (third, between, second))]
    without_area = np.stack([first, between, second], axis=1)
    assert replace(hull, triangles=np.concatenate([*halves, without_area])[::-1]).signature == hull.signature


def test_a_face_that_is_missing_or_turned_is_another_hull(hull):
    assert replace(hull, triangles=hull.triangles[1:]).signature != hull.signature
    assert replace(hull, triangles=hull.triangles[:, ::-1]).signature != hull.signature


def test_workers_find_what_one_process_does(monkeypatch, tmp_path):
    model = with_values(load_model(CASES / "struts-inboard.toml"), {"waves.wavelengths": [150, 30]})
    moments = []
    for jobs in (1, 2):
        monkeypatch.setenv("HULLTWIST_CACHE", str(tmp_path / str(jobs)))
        moments.append(waves(model, Runner(jobs=jobs)).responses["vertical_bending"].values)
    np.testing.assert_allclose(*moments, rtol=1e-6, atol=1)
