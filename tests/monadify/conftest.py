from functools import cache, cached_property
from pathlib import Path

import pytest

from aspectfun.core.checker import check
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import deep
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text
from aspectfun.monadify.anf import normalise
from aspectfun.monadify.schemes import monadify
from aspectfun.semantics.ea import run_ea
from aspectfun.weaving.pipeline import expand
from aspectfun.weaving.rules.weave import weave

EXAMPLES = Path(__file__).parents[2] / "examples" / "effects"


class Stages:
    """A program's stages, each of which has passed the type checker."""

    @deep
    def __init__(self, text):
        self.ea = elaborate(parse([from_text("test.af", text)]))
        self.expanded = expand(weave(self.ea))
        self.anf = normalise(self.expanded)
        check(self.anf)

    @cached_property
    def expected(self):
        return run_ea(self.ea)

    def monadic(self, scheme="full", caching="needed"):
        program = monadify(self.anf, scheme, caching=caching)
        check(program)
        return program


@pytest.fixture(scope="session")
def stages():
    return cache(Stages)


@pytest.fixture(scope="session")
def example():
    return lambda name: (EXAMPLES / name).read_text(encoding="utf-8")
