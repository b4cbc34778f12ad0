"""The machine that runs F_A: each function body becomes a list of small steps over a frame of slots.

A step never looks at the rest of the term, and a call uses no Python stack. A slot is written once, so a closure
is its code and its frame, and an expression with no effect is just a `Reader` of slots. What an evaluation context
tells its hole, the stack and whether advice is on, is read from slots too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import count, repeat
from operator import itemgetter
from typing import Any, NamedTuple

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.runtime import (
    Advice,
    Cell,
    Combination,
    Label,
    Pointcut,
    Rep,
    Shape,
    Types,
    bound_types,
)
from aspectfun.calculi.polyaml.primitives import PRIMITIVES
from aspectfun.calculi.polyaml.scopes import Scope
from aspectfun.calculi.polyaml.types import Forall, TVar, Type, free_variables, instantiate
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import DEPTH, too_deep, too_long

Frame = list[Any]
Reader = Callable[[Frame], Any]
Step = Callable[[Frame], Frame | None]
"""A step returns the frame to go on in, or None for the same one."""

_STEPS, _NEXT, _OUTER, _ARGUMENT, _STACK, _ADVISED, _CALLER, _RESULT, _LOAD = range(_HEADER := 9)

_MAX_LOAD = 2 * DEPTH
"""The words that the calls in progress may hold: their slots, and the long strings and integers that they made."""


class _Code:
    """The steps of one function body, `level` bodies deep, and its slots past the header."""

    def __init__(self, level: int) -> None:
        self.level = level
        self.steps: list[Step] = []
        self.slots: list[None] = []

    def slot(self) -> int:
        self.slots.append(None)
        return _HEADER + len(self.slots) - 1


class _Closure:
    __slots__ = ("code", "frame")

    def __init__(self, code: _Code, frame: Frame) -> None:
        self.code, self.frame = code, frame


class _Place(NamedTuple):
    """The body that a term is compiled into, and how to read the stack there and whether advice is on."""

    code: _Code
    stack: Reader
    advised: Reader

    def call(self, caller: Frame, closure: _Closure, argument: object, result: int) -> Frame:
        code = closure.code
        load = caller[_LOAD] + _HEADER + len(code.slots)
        if load > _MAX_LOAD:
            raise too_deep()
        stack, advised = self.stack(caller), self.advised(caller)
        return [code.steps, 0, closure.frame, argument, stack, advised, caller, result, load, *code.slots]

    def compute(self, reader: Reader) -> Reader:
        """Adds the step that puts `reader`'s value in a slot."""
        return itemgetter(self.save(reader, self.code.slot()))

    def save(self, reader: Reader, slot: int) -> int:
        def step(frame: Frame) -> None:
            frame[slot] = reader(frame)

        self.code.steps.append(step)
        return slot


class _Finished(Exception):
    pass


def evaluate(term: t.Term, write: Callable[[str], object], max_steps: int | None = None) -> object:
    """The value of the closed, well-typed `term`; raises a run-time or limit error."""
    code = _Code(0)
    result = _Compiler(write).term(term, _Place(code, _constant(None), _constant(True)))

    def finish(frame: Frame) -> None:
        raise _Finished(result(frame))

    code.steps.append(finish)
    frame: Frame = [code.steps, 0, None, None, None, True, None, None, 0, *code.slots]
    try:
        for _ in repeat(None) if max_steps is None else range(max_steps + 1):
            position = frame[_NEXT]
            frame[_NEXT] = position + 1
            frame = frame[_STEPS][position](frame) or frame
    except _Finished as finished:
        return finished.args[0]
    except (MemoryError, RecursionError):
        del frame  # the traceback holds the frames too, so the error is made after this block
    else:
        raise too_long(max_steps or 0)
    raise too_deep()


def _constant(value: object) -> Reader:
    return lambda _: value


def _together(readers: Sequence[Reader]) -> Reader:
    match readers:
        case []:
            return _constant(())
        case first, second:
            return lambda frame: (first(frame), second(frame))
        case first, second, third:
            return lambda frame: (first(frame), second(frame), third(frame))
    return lambda frame: tuple([reader(frame) for reader in readers])


class _Compiler:
    """Compiles a program for one run, whose installed advice and types its steps share."""

    def __init__(self, write: Callable[[str], object]) -> None:
        self._write = write
        self._addresses: Scope[t.Name, tuple[int, int]] = Scope()
        self._types = Types()
        self._installed: list[Advice] = []
        self._serials = count(-1, -1)
        root = TVar("", next(self._serials))
        self._root = Label(Shape((root,), root, {}), None)

    def term(self, term: t.Term, place: _Place) -> Reader:
        """Adds the steps of `term` to `place`, and returns the reader of its value."""
        code = place.code
        match term:
            case t.Const(value):
                return _constant(value)
            case t.Var(name):
                return self._variable(name, code)
            case t.Tuple(items):
                return _together([self.term(item, place) for item in items])
            case t.Let(name, bound, body):
                slot = place.save(self.term(bound, place), code.slot())
                with self._addresses.extended({name: (code.level, slot)}):
                    return self.term(body, place)
            case t.Split(names, bound, body):
                return self._split(names, self.term(bound, place), body, place)
            case t.Lam(name, _, body):
                return self._closure(name, body, code)
            case t.TyLam(variables, body):
                return self._closure(variables, body, code)
            case t.Fix(name, _, body):
                slot = code.slot()
                with self._addresses.extended({name: (code.level, slot)}):
                    return itemgetter(place.save(self.term(body, place), slot))
            case t.App(function, argument):
                return _call(self.term(function, place), self.term(argument, place), place)
            case t.TyApp(function, args):
                return _call(self.term(function, place), self._reps(args, code), place)
            case t.Prim(name, _, operands, span):
                return self._primitive(name, [self.term(operand, place) for operand in operands], span, place)
            case t.If(condition, then, otherwise):
                test = self.term(condition, place)
                return _branch(test, lambda: self.term(then, place), lambda: self.term(otherwise, place), place)
            case t.Label(0):
                return _constant(self._root)
            case t.New(scheme, parent):
                above, shape = self.term(parent, place), self._opened(scheme, code)
                return place.compute(lambda frame: Label(shape(frame), above(frame)))
            case t.Labels(_, labels):
                members = _together([self.term(label, place) for label in labels])
                return lambda frame: Pointcut(members(frame))
            case t.Combine(operator, _, left, right):
                operands_ = _together([self.term(left, place), self.term(right, place)])
                return lambda frame: Combination(operator == "∪", *operands_(frame))
            case t.Advice((pointcut, variables, name, type_), body):
                parts = [self.term(pointcut, place), self._shape(variables, type_, code)]
                fields = _together([*parts, self._closure((name, *variables), body, code)])
                return lambda frame: Advice(*fields(frame))
            case t.Install(advice):
                new = self.term(advice, place)
                code.steps.append(lambda frame: self._installed.append(new(frame)))
                return _constant(())
            case t.Join(label, args, argument):
                return self._join(self.term(label, place), self._reps(args, code), self.term(argument, place), place)
            case t.Disable(body):
                return self.term(body, place._replace(advised=_constant(False)))
            case t.Store(label, args, argument, body):
                mark, types, data = self.term(label, place), self._reps(args, code), self.term(argument, place)
                rest = place.stack
                stack = place.compute(lambda frame: Cell(mark(frame), types(frame), data(frame), rest(frame)))
                return self.term(body, place._replace(stack=stack))
            case t.Stack():
                return place.stack
            case t.TypeCase():
                return self._typecase(term, place)
            case t.StkCase():
                return self._stkcase(term, place)
        raise ValueError(f"a {type(term).__name__} arises only during reduction")

    def _variable(self, name: t.Name, code: _Code) -> Reader:
        level, slot = self._addresses[name]
        distance = code.level - level
        if distance == 0:
            return itemgetter(slot)
        if distance == 1:
            return lambda frame: frame[_OUTER][slot]

        def read(frame: Frame) -> Any:
            for _ in range(distance):
                frame = frame[_OUTER]
            return frame[slot]

        return read

    def _split(self, names: Sequence[t.Name], values: Reader, body: t.Term, place: _Place) -> Reader:
        slots = [place.code.slot() for _ in names]
        if slots:
            span = slice(slots[0], slots[-1] + 1)
            place.code.steps.append(lambda frame: frame.__setitem__(span, values(frame)))
        with self._addresses.extended(
            {name: (place.code.level, slot) for name, slot in zip(names, slots, strict=True)}
        ):
            return self.term(body, place)

    def _closure(self, parameter: str | tuple[t.Name, ...], body: t.Term, outer: _Code) -> Reader:
        """A function of one value, or of a tuple of them."""
        code = _Code(outer.level + 1)
        place = _Place(code, itemgetter(_STACK), itemgetter(_ADVISED))
        if isinstance(parameter, str):
            with self._addresses.extended({parameter: (code.level, _ARGUMENT)}):
                result = self.term(body, place)
        else:
            result = self._split(parameter, itemgetter(_ARGUMENT), body, place)

        def return_(frame: Frame) -> Frame:
            caller: Frame = frame[_CALLER]
            frame[_CALLER] = None  # a closure may outlive the call, and must not keep the callers
            value = caller[frame[_RESULT]] = result(frame)
            caller[_LOAD] += _words(value)
            return caller

        code.steps.append(return_)
        return lambda frame: _Closure(code, frame)

    def _primitive(self, name: str, operands: Sequence[Reader], span: Span | None, place: _Place) -> Reader:
        _, meaning, writes = PRIMITIVES[name]
        values, slot = _together(operands), place.code.slot()

        def step(frame: Frame) -> None:
            try:
                value = frame[slot] = meaning(*values(frame))
            except AspectFunError as error:
                raise AspectFunError(error.code, error.message, span) from None
            frame[_LOAD] += _words(value)
            if writes:
                self._write(value)

        place.code.steps.append(step)
        return _constant(()) if writes else itemgetter(slot)

    def _known(self, variables: Iterable[TVar], code: _Code) -> Callable[[Frame], dict[TVar, Rep]]:
        readers = [(variable, self._variable(variable, code)) for variable in variables]
        return lambda frame: {variable: reader(frame) for variable, reader in readers}

    def _rep(self, type_: Type, code: _Code) -> Reader:
        if isinstance(type_, TVar):
            return self._variable(type_, code)
        if not free_variables(type_):
            return _constant(self._types.rep(type_, {}))
        known = self._known(free_variables(type_), code)
        return lambda frame: self._types.rep(type_, known(frame))

    def _reps(self, types: Sequence[Type], code: _Code) -> Reader:
        return _together([self._rep(type_, code) for type_ in types])

    def _shape(self, variables: tuple[TVar, ...], type_: Type, code: _Code) -> Callable[[Frame], Shape]:
        known = self._known(set(free_variables(type_)).difference(variables), code)
        return lambda frame: Shape(variables, type_, known(frame))

    def _opened(self, scheme: Forall, code: _Code) -> Callable[[Frame], Shape]:
        variables = tuple(TVar("", next(self._serials)) for _ in range(scheme.arity))
        return self._shape(variables, instantiate(scheme, variables), code)

    def _join(self, label_of: Reader, types: Reader, argument: Reader, place: _Place) -> Reader:
        """Two steps: one fixes the chain of advice, and the other is repeated to call each."""
        value, pending = place.code.slot(), place.code.slot()
        installed, advised = self._installed, place.advised

        def select(frame: Frame) -> None:
            frame[value], label = argument(frame), label_of(frame)
            if label.seen < len(installed):
                label.chain += tuple([advice for advice in installed[label.seen :] if advice.pointcut.has(label)])
                label.seen = len(installed)
            if label.chain and advised(frame):
                frame[pending] = iter(label.chain)
            else:
                frame[_NEXT] += 1

        def advise(frame: Frame) -> Frame | None:
            advice = next(frame[pending], None)
            if advice is None:
                return None
            frame[_NEXT] -= 1
            reps = bound_types(self._types, advice.shape, label_of(frame), types(frame))
            return place.call(frame, advice.body, (frame[value], *reps), value)

        place.code.steps += [select, advise]
        return itemgetter(value)

    def _typecase(self, case: t.TypeCase, place: _Place) -> Reader:
        subject, shape = self._rep(case.subject, place.code), self._shape(case.variables, case.pattern, place.code)
        found = place.compute(lambda frame: self._types.match(*shape(frame), subject(frame)))
        return _branch(
            lambda frame: found(frame) is not None,
            lambda: self._split(case.variables, found, case.then, place),
            lambda: self.term(case.otherwise, place),
            place,
        )

    def _stkcase(self, case: t.StkCase, place: _Place) -> Reader:
        subject = self.term(case.subject, place)
        patterns = [
            each and (self.term(each.pointcut, place), self._shape(each.variables, each.type, place.code))
            for each in case.frames
        ]
        names = [name for each in case.frames if each for name in each.binds]

        def attempt(frame: Frame) -> list[object] | None:
            cell, values = subject(frame), []
            for pattern in patterns:
                if cell is None or (pattern and not pattern[0](frame).has(cell.label)):
                    return None
                if pattern:
                    values += [cell.value, *bound_types(self._types, pattern[1](frame), cell.label, cell.types)]
                cell = cell.rest
            return [*values, cell] if case.rest or cell is None else None

        found = place.compute(attempt)
        return _branch(
            found,
            lambda: self._split([*names, case.rest or "_"], found, case.then, place),
            lambda: self._split([case.other], _together([subject]), case.otherwise, place),
            place,
        )


def _words(value: object) -> int:
    """Roughly the words in a long string or integer, or in those of a tuple; 0 for anything small."""
    size = sum([item.__sizeof__() for item in value]) if type(value) is tuple else value.__sizeof__()
    return size >> 9 << 6


def _call(function: Reader, argument: Reader, place: _Place) -> Reader:
    slot, call = place.code.slot(), place.call
    place.code.steps.append(lambda frame: call(frame, function(frame), argument(frame), slot))
    return itemgetter(slot)


def _branch(test: Reader, then: Callable[[], Reader], otherwise: Callable[[], Reader], place: _Place) -> Reader:
    """`if`, given how to compile each arm."""
    steps, slot = place.code.steps, place.code.slot()

    def choose(frame: Frame) -> None:
        if not test(frame):
            frame[_NEXT] = second

    def leave_first(frame: Frame) -> None:
        frame[slot], frame[_NEXT] = first(frame), end

    steps.append(choose)
    first = then()
    steps.append(leave_first)
    second = len(steps)
    place.save(otherwise(), slot)
    end = len(steps)
    return itemgetter(slot)
