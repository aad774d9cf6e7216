import gc
import sys

import pytest

# Exact arithmetic makes many short-lived objects, and each collection walks numba's large heap.
gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def own_import_path(monkeypatch):
    """Loading a user's file adds its folder to the path, which the next test must not see."""
    monkeypatch.setattr(sys, "path", list(sys.path))
