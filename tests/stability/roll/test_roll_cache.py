"""The integrator runs whatever becomes of numba's cache."""

import errno

import numpy as np
import pytest
from hulltwist.stability.roll.integrator import _Compiled
from numba.core import caching, config


def double(values):
    values[0] *= 2


def doubled(compiled):
    values = np.ones(1)
    compiled(values)
    return values[0]


@pytest.fixture(autouse=True)
def _empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path))


def refuse(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_no_folder_can_be_written(monkeypatch):
    monkeypatch.setattr(caching.tempfile, "TemporaryFile", lambda **_: refuse())
    compiled = _Compiled(double)
    assert doubled(compiled) == 2
    assert compiled.dispatcher.stats.cache_path is None


def test_the_disk_is_full(monkeypatch, tmp_path):
    monkeypatch.setattr(caching.IndexDataCacheFile, "save", refuse)
    assert doubled(_Compiled(double)) == 2
    assert not list(tmp_path.rglob("*.nbc"))


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_file_of_the_cache_is_cut_short(pattern, tmp_path):
    doubled(_Compiled(double))
    (file,) = tmp_path.rglob(pattern)
    file.write_bytes(file.read_bytes()[:40])
    assert doubled(_Compiled(double)) == 2
