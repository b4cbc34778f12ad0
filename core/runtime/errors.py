"""The text of each run-time error that a primitive raises. Every engine must give the same."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError, Span

DIVIDE_BY_ZERO = "divide by zero"
NEGATIVE_EXPONENT = "negative exponent"
BAD_CHR = "chr: the argument is not a Unicode code point"
COMPARE_FUNCTIONS = "cannot compare functions"
COMPARE_ACTIONS = "cannot compare IO actions"
COMPARE_HIDDEN = "cannot compare a constructor that hides a type"
INSPECT_PLACEHOLDER = "the result of showLazy can be written out, but not inspected"
OVERFLOW = "arithmetic overflow"
HUGE_SHIFT = "the result of a shift would have more than 2^31 bits"
HUGE_POWER = "the result of `^` would have more than 2^31 bits"
LOOP = "<<loop>>: a value is needed to compute itself"


def failure(message: str) -> AspectFunError:
    """A `runtime` error. The engine adds its place."""
    return AspectFunError("runtime", message)


def locate(error: AspectFunError, primitive: Span | None) -> None:
    """Puts an error that has no place at the primitive. A loop is no fault of the one that met it, and keeps none."""
    if error.span is None and error.message != LOOP:
        error.span = primitive


class Called(AspectFunError):
    """What the primitive `error` raises."""


class Thrown(AspectFunError):
    """What `primThrow` raises."""

    def __init__(self, value: object) -> None:
        super().__init__("runtime", "an exception was thrown, and nothing caught it")
        self.value = value


class Exit(AspectFunError):
    """What `primExit` raises."""

    def __init__(self, status: int) -> None:
        super().__init__("runtime", f"the program exited with status {status}")
        self.status = status


def is_catchable(error: AspectFunError) -> bool:
    return error.code == "runtime" and not isinstance(error, Exit)
