import pytest
from hulltwist import Model

HALF = [[0, 0, 6, 0, 0.012], [6, 0, 6, 7, 0.010], [6, 7, 4, 7, 0.020]]


@pytest.fixture
def open_hull():
    """A small ship with one hatch, and whatever tables are given."""

    def model(**tables):
        girder = {"length": 80, "hatches": [[10, 70]], "frames": [{"spacing": 0.6}]}
        return Model(
            **{"section": {"mirror": True, "plates": HALF}, "girder": girder, "loads": {"torque": 5e6}} | tables
        )

    return model
