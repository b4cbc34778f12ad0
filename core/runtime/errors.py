"""The text of each run-time error that a primitive raises. Every engine must give the same."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError

DIVIDE_BY_ZERO = "divide by zero"
NEGATIVE_EXPONENT = "negative exponent"
BAD_CHR = "chr: the argument is not a Unicode code point"
COMPARE_FUNCTIONS = "cannot compare functions"
COMPARE_ACTIONS = "cannot compare IO actions"
COMPARE_HIDDEN = "cannot compare a constructor that hides a type"
INSPECT_PLACEHOLDER = "the result of showLazy can be written out, but not inspected"
HUGE_POWER = "the result of `^` would have more than 2^31 bits"
LOOP = "<<loop>>: a value is needed to compute itself"


def failure(message: str) -> AspectFunError:
    """A `runtime` error. The engine adds its place."""
    return AspectFunError("runtime", message)
