"""Computations, what a semantics must give for them to mean something, and the do-notation that builds them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from itertools import count
from types import GeneratorType
from typing import Any, NamedTuple, NoReturn, ParamSpec, TypeVar

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import DEPTH, too_deep
from aspectfun.monadify.monads import Action, Monad

P = ParamSpec("P")
S = TypeVar("S", bound="Semantics")
Handler = Callable[[BaseException], Action]

BLOCKS = DEPTH // 50
"""The do-blocks that can be in progress at once. A call takes one, and each advice on it two or three."""


class JoinPoint(NamedTuple):
    """A call, and through `caller` the whole join-point stack."""

    function: Callable[..., Computation]
    args: tuple[Any, ...]
    kwargs: dict[str, Any]
    caller: JoinPoint | None

    def __repr__(self) -> str:
        return f"<call of {self.function.__name__}>"


class Aspect(NamedTuple):
    """`pointcut(join_point)` computes whether to advise, and `advice(proceed, *args)` the call's result."""

    pointcut: Callable[[JoinPoint], Computation]
    advice: Callable[..., Computation]


class Deployment(NamedTuple):
    """An aspect with the number of deployments that the run made before it."""

    order: int
    aspect: Aspect


@dataclass
class Run:
    """What all parts of one run share."""

    max_steps: int | None
    steps: int = 0
    top_level: list[Deployment] = field(default_factory=list)
    order: count[int] = field(default_factory=count)


class Semantics(ABC):
    """A monad, which has return and bind, and a way to make aspects."""

    monad: Monad

    def make_aspect(self, aspect: Aspect) -> Computation:
        """The aspect to deploy when the program asks for this one."""
        return unit(aspect)

    @abstractmethod
    def run(self, action: Action) -> Any:
        """The result of a whole program's action."""

    def throw(self, exception: BaseException) -> Action:
        """The meaning of `raise`. In a semantics without exceptions, it ends the run."""
        raise exception

    def catch(self, action: Action, handler: Handler) -> Action:
        """The meaning of `try`."""
        return action

    def perform(self, kind: type[S], operation: Callable[[S], Action]) -> Action:
        """An action of the part of this semantics that is a `kind`."""
        return operation(self) if isinstance(self, kind) else _missing(kind)

    def enclose(self, kind: type[S], wrap: Callable[[S, Action], Action], action: Action) -> Action:
        """`action` as the part that is a `kind` wraps it."""
        return wrap(self, action) if isinstance(self, kind) else _missing(kind)


def _missing(kind: type) -> NoReturn:
    raise AspectFunError("usage", f"this needs a semantics with `{kind.__name__}` in it")


class Context(NamedTuple):
    """Where a computation runs. It is passed down and never back, so no exception can leave it wrong."""

    semantics: Semantics
    run: Run
    stack: JoinPoint | None = None
    fluid: tuple[Deployment, ...] = ()
    static: tuple[Deployment, ...] = ()
    depth: int = 0


STATIC_SCOPE: ContextVar[tuple[Deployment, ...]] = ContextVar("static_scope", default=())
"""The static deployments around the Python code that is running, for a function defined there to capture."""


@dataclass(frozen=True)
class Computation:
    """Something to `yield` in a do-block or to `run`. `under(context)` is its action in the semantics' monad."""

    under: Callable[[Context], Action]

    def then(self, rest: Callable[[Any], object]) -> Computation:
        """Bind: `rest` gets this one's result. Unlike a generator, it can be resumed more than once."""
        return Computation(lambda here: here.semantics.monad.bind(self.under(here), lambda x: _start(here, rest, x)))

    def within(self, **changes: Any) -> Computation:
        """This computation with some fields of its context replaced."""
        return Computation(lambda here: self.under(here._replace(**changes)))

    def __bool__(self) -> bool:
        raise AspectFunError("usage", "a computation is neither true nor false; `yield` it to get its result")


def unit(value: object = None) -> Computation:
    """Return: the computation that has no effect and gives `value`."""
    return Computation(lambda here: here.semantics.monad.unit(value))


def context() -> Computation:
    """The computation that gives its own `Context`."""
    return Computation(lambda here: here.semantics.monad.unit(here))


def do(body: Callable[P, Any]) -> Callable[P, Computation]:
    """`body` as a function that gives a computation. Calling it is not a join point.

    In a generator, `x = yield c` runs `c` and binds its result, and `raise` and `try` mean what the semantics says.
    Any other function is lifted as it is. A computation that `body` returns is run in its place.
    """

    @wraps(body)
    def start(*args: P.args, **kwargs: P.kwargs) -> Computation:
        return Computation(lambda here: _start(here, body, *args, **kwargs))

    return start


def _start(here: Context, body: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Action:
    def block() -> Generator[Computation, Any, Any]:
        result = body(*args, **kwargs)
        if isinstance(result, GeneratorType):
            result = yield from result
        return result

    return here.semantics.monad.delay(lambda _: _drive(block(), here))


def _drive(block: Generator[Computation, Any, Any], outside: Context) -> Action:
    if outside.depth >= BLOCKS:
        raise too_deep()
    here = outside._replace(depth=outside.depth + 1)
    semantics, monad = here.semantics, here.semantics.monad
    resumed = 0

    def resume(turn: int, send: Callable[[Any], Any], value: object) -> Action:
        nonlocal resumed
        if turn != resumed:
            raise AspectFunError("usage", "a generator can be resumed only once; under this semantics use `then`")
        resumed += 1
        scope = STATIC_SCOPE.set(here.static)
        try:
            step = send(value)
        except StopIteration as stop:
            return stop.value.under(here) if isinstance(stop.value, Computation) else monad.unit(stop.value)
        except (AspectFunError, RecursionError, MemoryError):
            raise
        except (Exception, Passing) as exception:
            return semantics.throw(exception)
        finally:
            STATIC_SCOPE.reset(scope)
        sent = monad.bind(expect_computation(step).under(here), lambda result: monad.unit((block.send, result)))
        answer = semantics.catch(sent, lambda exception: monad.unit((block.throw, exception)))
        return monad.bind(answer, lambda reply: resume(turn + 1, *reply))

    return resume(0, block.send, None)


class Passing(BaseException):
    """An exception of another level on its way through a do-block: `finally` runs, and `except Exception` does not."""

    def __init__(self, exception: BaseException, level: int) -> None:
        super().__init__(exception, level)
        self.exception = exception
        self.level = level


def expect_computation(value: object) -> Computation:
    """The value itself, if it is a computation."""
    if not isinstance(value, Computation):
        hint = "call a function made by `@function` or `@do`, or wrap a value in `unit`"
        raise AspectFunError("usage", f"expected a computation, not a value of type `{type(value).__name__}`: {hint}")
    return value
