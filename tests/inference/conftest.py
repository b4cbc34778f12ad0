import pytest

from aspectfun.core.checker import check
from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import deep
from aspectfun.core.syntax.parser import parse
from aspectfun.semantics.ea import run_ea


@deep
def _elaborated(*texts, **options):
    sources = [Source(f"file{number}.af", text + "\n") for number, text in enumerate(texts, 1)]
    program = elaborate(parse(sources), **options)
    check(program)
    return program


@pytest.fixture(scope="session")
def elaborated():
    """The EA of some files' texts, which has passed the independent checker."""
    return _elaborated


@pytest.fixture(scope="session")
def outcome():
    return lambda *texts: run_ea(_elaborated(*texts), max_steps=1_000_000)


@pytest.fixture(scope="session")
def rejection():
    def error_of(*texts):
        with pytest.raises(AspectFunError) as raised:
            _elaborated(*texts)
        return raised.value

    return error_of
