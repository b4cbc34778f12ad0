import pytest

from aspectfun.calculi.polyaml import language
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.syntax.source import from_text


@pytest.fixture
def run():
    """What `aspectfun run` prints for a program, or `line:column code: message` for its error."""

    def run(text, max_steps=1_000_000):
        try:
            outcome = language.run(from_text("test.paml", text), max_steps=max_steps)
        except AspectFunError as rejection:
            error, printed = rejection, ""
        else:
            error, printed = outcome.error, outcome.text
        if error is None:
            return printed.removesuffix("\n")
        place = f"{error.span.line}:{error.span.column} " if error.span else ""
        return f"{printed}{place}{error.code}: {error.message}"

    return run
