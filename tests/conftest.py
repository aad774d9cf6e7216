import sys

import pytest


@pytest.fixture(autouse=True)
def own_import_path(monkeypatch):
    """Loading a user's file adds its folder to the path, which the next test must not see."""
    monkeypatch.setattr(sys, "path", list(sys.path))
