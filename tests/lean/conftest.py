import pytest

from aspectfun.properties.lean.asking import required_checker


@pytest.fixture
def checker(monkeypatch):
    """The path of `aspectfun-check`, which `verify` is then told too."""
    path = required_checker()
    monkeypatch.setenv("ASPECTFUN_CHECKER", path)
    return path
