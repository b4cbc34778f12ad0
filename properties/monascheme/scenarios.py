"""Programs that deploy aspects, shift levels and raise as they go, and that record what happens to them.

Each call takes a `Trail` as its argument, which works out the level and the advice in progress without the weaver.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from hypothesis import strategies as st

from aspectfun.calculi.monascheme.computation import Computation, JoinPoint, Passing, do
from aspectfun.calculi.monascheme.levels import down, lookup, up
from aspectfun.calculi.monascheme.weaver import Block, deploy_fluid, deploy_static, function

FUNCTIONS = 3


class Step(NamedTuple):
    """`target` is the function to call or to advise. A deployment's parts are its advice and its body."""

    kind: str
    parts: tuple[Step, ...] = ()
    target: int | None = None

    def __str__(self) -> str:
        inside = [f"f{self.target}"] * (self.target is not None) + [str(part) for part in self.parts]
        return f"{self.kind}({', '.join(inside)})" if inside else self.kind


class Scenario(NamedTuple):
    bodies: tuple[Step, ...]
    main: Step

    def __str__(self) -> str:
        return "".join(f"f{index} = {body}\n" for index, body in enumerate(self.bodies)) + str(self.main)


@st.composite
def scenarios(draw: st.DrawFn, *, reflective: bool) -> Scenario:
    """Scenarios that end: a `reflective` one has advice that may call any function, and the other kind has `down`."""

    def step(depth: int, callable_below: int, deploys: bool, advising: bool = False) -> Step:
        def sub() -> Step:
            return step(depth - 1, callable_below, deploys, advising)

        kinds = ["skip", "raise"] + ["call"] * (3 if callable_below else 0) + ["proceed"] * (2 * advising)
        if depth:
            kinds += ["seq", "seq", "try", "try", "up"] + ["down"] * (not reflective)
            kinds += ["fluid", "fluid", "static"] * (deploys and callable_below > 0)
        match kind := draw(st.sampled_from(kinds)):
            case "call":
                return Step(kind, target=draw(st.integers(0, callable_below - 1)))
            case "fluid" | "static":
                return deployment(kind, depth, callable_below, sub())
            case "seq":
                return Step(kind, (sub(), sub()))
            case "try" | "up" | "down":
                return Step(kind, (sub(),))
        return Step(kind)

    def deployment(kind: str, depth: int, callable_below: int, body: Step) -> Step:
        target = draw(st.integers(0, callable_below - 1))
        advice = step(min(2, depth - 1), FUNCTIONS if reflective else target, True, True)
        advice = Step("seq", (advice, Step("proceed")))
        return Step(kind, (advice, Step("seq", (body, Step("call", target=target)))), target)

    bodies = tuple(step(2, index, False) for index in range(FUNCTIONS))
    return Scenario(bodies, Step("try", (deployment("fluid", 3, FUNCTIONS, Step("try", (step(3, FUNCTIONS, True),))),)))


class Trail(NamedTuple):
    """The level, and the aspects on whose behalf the code runs, each with the function that it advises."""

    level: int = 0
    aspects: tuple[tuple[object, int | None], ...] = ()


class Failure(Exception):
    def __init__(self, level: int) -> None:
        self.level = level
        self.left: set[str] = set()


class View(NamedTuple):
    """The level that the semantics reports, and the aspects that are asked about a call."""

    level: int
    watching: list[object]


class Handling(NamedTuple):
    """An exception that reached a handler; `after` is None if the handler did not catch it."""

    failure: Failure
    level: int
    before: View
    after: View | None


@dataclass
class Record:
    handlings: list[Handling] = field(default_factory=list)
    own_calls_made: int = 0
    own_calls_seen: int = 0


def play(scenario: Scenario, record: Record) -> Computation:
    """The scenario as a computation that fills in `record`."""

    def declared(body: Step) -> Callable[..., Computation]:
        return function(lambda trail: perform(body, trail, None))

    functions = [declared(body) for body in scenario.bodies]
    probe = function(lambda trail, watching: None)

    @do
    def view(trail: Trail) -> Block:
        watching: list[object] = []
        yield probe(trail, watching)
        return View((yield lookup()), watching)

    @do
    def perform(step: Step, trail: Trail, proceed: Computation | None) -> Block:
        parts = step.parts
        match step.kind:
            case "raise":
                raise Failure(trail.level)
            case "proceed" if proceed is not None:
                yield proceed
            case "call" if step.target is not None:
                record.own_calls_made += any(target == step.target for _, target in trail.aspects)
                yield functions[step.target](trail)
            case "seq":
                yield perform(parts[0], trail, proceed)
                yield perform(parts[1], trail, proceed)
            case "up" | "down":
                shift, by = (up, 1) if step.kind == "up" else (down, -1)
                yield leaving("shift", shift(perform(parts[0], trail._replace(level=trail.level + by), proceed)))
            case "fluid" | "static":
                yield leaving("deployment", deploy(step, trail, perform(parts[1], trail, proceed)))
            case "try":
                before = yield view(trail)
                try:
                    yield perform(parts[0], trail, proceed)
                except Failure as failure:
                    record.handlings.append(Handling(failure, trail.level, before, (yield view(trail))))
                except Passing as passing:
                    assert isinstance(passing.exception, Failure)
                    record.handlings.append(Handling(passing.exception, trail.level, before, None))
                    raise

    def deploy(step: Step, home: Trail, body: Computation) -> Computation:
        aspect = object(), step.target

        def pointcut(point: JoinPoint) -> bool:
            record.own_calls_seen += aspect in point.args[0].aspects
            if point.function is probe:
                point.args[1].append(aspect)
            return point.function is functions[step.target or 0]

        def advice(proceed: Callable[..., Computation], trail: Trail) -> Computation:
            return perform(step.parts[0], Trail(home.level + 1, (*trail.aspects, aspect)), proceed(trail))

        return (deploy_fluid if step.kind == "fluid" else deploy_static)(pointcut, advice, body)

    @do
    def leaving(what: str, body: Computation) -> Block:
        try:
            yield body
        except (Failure, Passing) as raised:
            failure = raised.exception if isinstance(raised, Passing) else raised
            assert isinstance(failure, Failure)
            failure.left.add(what)
            raise

    return perform(scenario.main, Trail(), None)
