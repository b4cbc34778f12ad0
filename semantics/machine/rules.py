"""The small-step heap machine of HOSC Figs. 5–7, for expanded programs and for monadic ones.

A configuration is the heap, the store, the output and a term. The term is held as the redex and a stack of frames, one
for each congruence rule above it, so a step costs no search. Each step is one axiom:

| rule                                 | reduces                                                             |
| ------------------------------------ | ------------------------------------------------------------------- |
| `OS:App1`, `OS:Let`, `OS:hval`       | a lambda's application, a `let`, a name whose cell has a heap value |
| `OS:If1`, `OS:Seq1`, `OS:Set1`       | `if`, `;` and `set!` on a value                                     |
| `OS:Put`, `OS:Setter`, `OS:Getter`   | `putMsg` and the accessors                                          |
| `OS:Ret`                             | `return v >>= e`                                                    |
| `OS:Case1`, `OS:Delta`               | any other `case` or primitive; the paper has no name for them       |
| `OS:Cache`, `OS:Cached`              | `add2Cache`, and a name whose cell of the cache has a result (§4.2) |
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep, too_deep, too_long
from aspectfun.core.monadic import ADD_TO_CACHE, GET, NEW_LOCATION, SET, is_action, unlifted
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.room import FRAMES, weight
from aspectfun.core.runtime.values import UNIT, Application, Attempt, Cell, Deferred, Lazy, Steps, Value, normalise
from aspectfun.core.runtime.world import World
from aspectfun.core.terms import (
    App,
    Bind,
    Case,
    Con,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Program,
    Read,
    Rep,
    Return,
    Seq,
    Term,
    Var,
    Write,
)  # fmt: skip
from aspectfun.semantics.machine.heap import (
    Argument,
    CacheCell,
    Closure,
    Computation,
    Environment,
    Frame,
    Heap,
    Operand,
    Thunk,
    Update,
    Waiting,
)  # fmt: skip
from aspectfun.semantics.machine.text import render

OnStep: TypeAlias = Callable[[str, Callable[[], str]], object]
"""Is told each step's rule, and given a function that renders the step on one line. Call that at once or never."""


class _Reduce(NamedTuple):
    """The machine is to reduce this term. Otherwise it holds a cell to look up, or a value for the top frame."""

    term: Term
    environment: Environment


_Control: TypeAlias = "_Reduce | Lazy"


@deep
def run_machine(
    program: Program, *, console: Console = SILENT, max_steps: int | None = None, on_step: OnStep | None = None
) -> Outcome:
    """The outcome of a program of the expanded stage, in A-normal form or not, or of the monadic stage."""
    world = World(program, console)
    return world.outcome(lambda: _Machine(program, world, max_steps, on_step).run())


class _Machine:
    def __init__(self, program: Program, world: World, max_steps: int | None, on_step: OnStep | None) -> None:
        self.program, self.world, self.max_steps, self.on_step = program, world, max_steps, on_step
        self.monadic = is_action(program.main_type)
        self.heap = Heap({definition.name: definition.body for definition in program.definitions}, self.monadic)
        self.store: dict[str, Value] = {}
        self.frames: list[Frame] = []
        self.steps = 0

    def run(self) -> str | None:
        main = self.heap.allocate("main", self.program.main, None)
        control = self.resume(Operand(None, (), self.world.main(main, unlifted(self.program.main_type))), None)
        while self.frames:
            try:
                if type(control) is _Reduce:
                    control = self.reduce(*control)
                elif isinstance(control, Cell):
                    control = self.enter(control)
                else:
                    control = self.deliver(control)
            except AspectFunError as failure:
                control = self.unwind(failure)
        assert control is None or isinstance(control, str)
        return control

    def unwind(self, failure: AspectFunError) -> _Control:
        """Drops the frames down to the nearest handler's, which is given the failure. The paper has no such rule."""
        while self.frames and errors.is_catchable(failure):
            if isinstance(frame := self.frames.pop(), Update):
                if isinstance(frame.cell, Attempt):
                    return failure
                frame.cell.failure = failure
        raise failure

    def step(self, rule: str, result: _Control, *redex: object) -> _Control:
        """Takes a step by an axiom. The parts of the redex are only for rendering it."""
        self.steps += 1
        if self.max_steps is not None and self.steps > self.max_steps:
            raise too_long(self.max_steps)
        if len(self.frames) > FRAMES // 2:
            raise too_deep()
        if self.on_step:
            shown = result.term if type(result) is _Reduce else result
            self.on_step(rule, lambda: render(rule, redex, shown, self.frames, self.monadic))
        return result

    def reduce(self, term: Term, environment: Environment) -> _Control:
        """Goes down to the term's redex by a congruence rule, or contracts it."""
        match term:
            case Var() | Global():
                lazy = self.heap.lookup(term, environment)
                if type(lazy) is not Computation:
                    self.reach_heap_value(term, environment)
                return lazy if isinstance(lazy, Cell) else self.step("OS:hval", lazy, term)
            case App():
                self.frames.append(Argument(term.argument, environment))
                return _Reduce(term.function, environment)
            case Let(bindings, body):
                if term.recursive:
                    inner = self.heap.allocate_group({b.name: b.body for b in bindings}, environment)
                else:
                    inner = environment
                    for binding in bindings:
                        inner = [binding.name, self.heap.allocate(binding.name, binding.body, environment), inner]
                return self.step("OS:Let", _Reduce(body, inner), term)
            case Case(first) | Seq(_, first):
                self.frames.append(Waiting(term, environment))
                return _Reduce(first, environment)
            case Lit() | Lam() | Con() | Rep():
                return self.heap.value(term, environment)
            case Read():
                return self.read(term.variable, self.heap.allocate("", term.initial, environment))
            case Write():
                return self.write(term.variable, self.heap.allocate("", term.value, environment))
            case Return():
                self.reach_heap_value(term, environment)
                return _Reduce(term.value, environment)
            case Bind():
                self.reach_heap_value(term, environment)
                self.frames.append(Waiting(term, environment))
                return _Reduce(term.action, environment)
            case Prim():
                self.reach_heap_value(term, environment)
                return self.primitive(term, environment)
            case _:
                raise ValueError(f"{type(term).__name__} is a term of neither the expanded nor the monadic stage")

    def reach_heap_value(self, term: Term, environment: Environment) -> None:
        """A heap cell step stops at an action: each cell that was being reduced keeps it, and then it is run."""
        while self.monadic and type(top := self.frames[-1]) is Update and type(top.cell) is Computation:
            top.cell.term, top.cell.environment = term, environment
            self.frames.pop()
            self.step("OS:hval", _Reduce(term, environment), top.cell)

    def enter(self, cell: Cell) -> _Control:
        """Gives a cell's value, or starts on it by (OS:heval)."""
        if cell.value is not None:
            return self.step("OS:Cached" if type(cell) is CacheCell else "OS:hval", cell.value, cell)
        match cell:
            case Application():
                return self.apply(cell.function, cell.argument)
            case Attempt():
                self.frames.append(Update(cell))
                return self.resume(Operand(None, (), cell.steps), None)
            case Deferred() if cell.steps:
                steps, cell.steps = cell.steps(), None
                self.frames.append(Update(cell))
                return self.resume(Operand(None, (), steps), None)
            case Thunk() if cell.term is not None:
                control = _Reduce(cell.term, cell.environment)
                cell.term = cell.environment = None
                self.frames.append(Update(cell))
                return control
            case _:
                raise cell.stuck()

    def deliver(self, value: Value) -> _Control:
        """Contracts the top frame, now that its hole holds a value."""
        match frame := self.frames.pop():
            case Update(cell):
                cell.value = value
                return value if type(cell) is Attempt else cell
            case Argument(term, environment):
                return self.apply(value, self.heap.allocate(value.function.parameter, term, environment))
            case Operand():
                return self.resume(frame, value)
            case Waiting(Case() as term, environment):
                return self.choose(term, value, environment)
            case Waiting(Seq(None, _, rest), environment):
                return self.step("OS:Seq1", _Reduce(rest, environment), value)
            case Waiting(term, environment):
                assert not isinstance(term, Case)
                rule = "OS:Ret" if isinstance(term, Bind) else "OS:Set1"
                return self.step(rule, _Reduce(term.rest, [term.name, value, environment]), term.name, value)

    def apply(self, closure: Closure, argument: Lazy) -> _Control:
        function, environment = closure
        return self.step(
            "OS:App1", _Reduce(function.body, [function.parameter, argument, environment]), closure, argument
        )

    def choose(self, term: Case, value: Value, environment: Environment) -> _Control:
        body = term.default
        for alternative in term.alternatives:
            if alternative.constructor == value.name:
                body = alternative.body
                for (name, _), field in zip(alternative.fields, value.fields, strict=True):
                    environment = [name, field, environment]
                break
        assert body is not None
        return self.step("OS:If1" if value.name in ("True", "False") else "OS:Case1", _Reduce(body, environment), value)

    def primitive(self, term: Prim, environment: Environment) -> _Control:
        if term.name in (ADD_TO_CACHE, NEW_LOCATION):
            top = self.frames[-1]
            name = top.term.name if isinstance(top, Waiting) and isinstance(top.term, Bind) else ""
            cell = CacheCell(name, term.args[0] if term.args else None, environment)
            self.step("OS:Cache", cell, term)
            return self.deliver(cell)  # the result is the cell itself, not its value
        arguments = tuple([self.heap.allocate("", argument, environment) for argument in term.args])
        if term.name.startswith(GET):
            return self.read(term.name.removeprefix(GET), *arguments)
        if term.name.startswith(SET):
            return self.write(term.name.removeprefix(SET), *arguments)
        return self.resume(Operand(term.name, arguments, self.world.call(term.name, arguments), term), None)

    def read(self, variable: str, initial: Lazy) -> _Control:
        return self.step("OS:Getter", self.store.get(variable, initial), variable)

    def write(self, variable: str, lazy: Lazy) -> _Control:
        def steps() -> Steps:
            self.store[variable] = yield from normalise(lazy)
            return UNIT

        return self.resume(Operand(SET + variable, (lazy,), steps()), None)

    def resume(self, frame: Operand, value: Value) -> _Control:
        """Gives a primitive the value that it asked for. It asks for another cell, or is contracted."""
        try:
            cell = frame.steps.send(value)
        except StopIteration as stop:
            if frame.name is None:
                return stop.value
            if frame.name.startswith(SET):
                variable = frame.name.removeprefix(SET)
                return self.step("OS:Setter", stop.value, variable, self.store[variable])
            self.steps += weight(stop.value)
            return self.step(
                "OS:Put" if frame.name == "putMsg" else "OS:Delta", stop.value, frame.name, *frame.arguments
            )
        except AspectFunError as error:
            error.span = error.span or (frame.term.span if isinstance(frame.term, Prim) else None)
            raise
        self.frames.append(frame)
        return cell
