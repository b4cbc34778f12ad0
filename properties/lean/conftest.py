import pytest

from aspectfun.properties.lean.asking import required_checker


@pytest.fixture(autouse=True)
def checker_is_there():
    required_checker()
