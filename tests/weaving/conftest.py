from pathlib import Path

import pytest

from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text


@pytest.fixture
def example():
    """The path of a program in examples/weaving."""
    return lambda name: Path(__file__).parents[2] / "examples/weaving" / f"{name}.af"


@pytest.fixture
def ea():
    """The EA program of a text."""
    return lambda text: elaborate(parse([from_text("test.af", text)]))
