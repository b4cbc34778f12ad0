"""Modules in which types travel through classes, instances and overloaded helpers, and an aspect on them.

Every function and method takes a value and gives a `String` with its own name in it, so the output shows each instance
and each advice that was chosen. Each calls only older ones, or itself on a part, so every run ends.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.core.modules.loader import load_program
from aspectfun.core.types import TCon, TVar, Type, applied, list_of, show_type, tuple_of
from aspectfun.properties.classes.reduction import smaller
from aspectfun.properties.strategies.draws import Drawn, Draws

_A, _B, _F = TVar("a"), TVar("b"), TVar("f")
_INT = TCon("Int")
_HEADER = """\
{-# LANGUAGE ExistentialQuantification #-}
module Main where
data Box a = Box a deriving Show
newtype Wrap a = Wrap a deriving Show
newtype Call a = Call (a -> String)
data Inside f a = Inside (f a)
"""
_CARRIERS = (
    "case Call {} of Call g -> g x",
    "case [Wrap {}] of Wrap g : _ -> g x",
    "case Inside {} of Inside g -> g x",
    "case Inside (Box {}) of Inside (Box g) -> g x",
    "({} >>= \\s -> return s) x",
    "concat (fmap ($ x) (Just {}))",
)
_SCOPES = ("Int", "Bool", "a", "a", "[a]", "(a, b)", "(a, a)", "(a, Int)", "Box a", "Wrap Int", "f a", "f Int")


class _Value(NamedTuple):
    text: str
    type: Type


_LITERALS = (_Value("(1 :: Int)", _INT), _Value("True", TCon("Bool")), _Value("'c'", TCon("Char")))
_X, _Y = _Value("x", _A), _Value("y", _B)
_PATTERNS: dict[str, tuple[_Value, tuple[_Value, ...]]] = {
    **{each.type.name: (_Value("x", each.type), ()) for each in _LITERALS},
    "[]": (_Value("(x : _)", list_of(_A)), (_X,)),
    "(,)": (_Value("(x, y)", tuple_of(_A, _B)), (_X, _Y)),
    **{name: (_Value(f"({name} x)", TCon(name, (_A,))), (_X,)) for name in ("Box", "Wrap")},
}
"""For each constructor that can have an instance: a pattern of its most general type, and the parts that it binds."""
_HOLDERS = ("[]", "Box", "Wrap")


@dataclass(frozen=True)
class Modules:
    """`Main` and an aspect on it, which may be empty. `labels` name the rarer features that it has."""

    main: str
    aspect: str
    labels: frozenset[str]

    def __str__(self) -> str:
        return "".join([source.text for source in self.sources])

    @property
    def sources(self) -> list[Source]:
        aspect = [Source("Aspect.af", f"module Aspect where\nimport Main\n{self.aspect}")] if self.aspect else []
        return [Source("Main.hs", self.main), *aspect]

    @property
    def size(self) -> int:
        return len(str(self).split())

    def without_advice(self) -> Modules:
        return replace(self, aspect="")

    def reduce(self, fails: Callable[[Modules], bool]) -> None:
        """Tries ever smaller programs that are well typed, going on from each that fails."""
        case: Modules | None = self
        while case:
            aspects = (replace(case, aspect=text) for text in smaller(case.aspect))
            mains = (replace(case, main=text) for text in smaller(case.main))
            tried = (each for each in chain(aspects, mains) if each != case and each._is_typed())
            case = next(filter(fails, tried), None)

    def _is_typed(self) -> bool:
        try:
            load_program(self.sources)
        except AspectFunError:
            return False
        return "\nmain = " in self.main


class _Class(NamedTuple):
    """`instances` says, for each constructor that has one, whether its parts need the class too."""

    name: str
    superclass: str | None
    instances: dict[str, bool]


class _Callee(NamedTuple):
    """A function of any value whose type has these classes; of a `holder`, if the classes are its element's."""

    name: str
    classes: tuple[str, ...]
    holder: str | None = None


class _Scope(NamedTuple):
    callees: tuple[_Callee, ...]
    values: tuple[_Value, ...] = ()
    given: frozenset[tuple[str, Type]] = frozenset()


def class_programs(*, advice: bool) -> SearchStrategy[Modules]:
    return Drawn(lambda draws: _Generator(draws).program(advice))


class _Generator:
    def __init__(self, draws: Draws) -> None:
        self._draws, self._numbers = draws, count(1)
        self._classes = {"Show": _Class("Show", None, dict.fromkeys(_PATTERNS, True))}
        self._callees: tuple[_Callee, ...] = (_Callee("leaf", ()), _Callee("show", ("Show",)))
        """The newest first."""
        self._targets: list[_Callee] = []
        self._labels: set[str] = set()

    def program(self, advice: bool) -> Modules:
        draws = self._draws
        kinds = (
            (4, self._function),
            (3, self._class),
            (2, self._constructor_class),
            (1, self._run_time_instance),
            (2, self._carried),
        )
        items = [
            'leaf :: a -> String\nleaf _ = "."',
            self._class(),
            *draws.several(2, 5, 0.6, lambda: draws.make(*kinds)),
        ]
        calls = draws.several(2, 4, 0.5, lambda: self._call(_Scope(self._callees)))
        aspect = draws.several(2, 4, 0.5, self._advice) if advice else []
        calls += [self._call(_Scope((target,))) for target in self._targets]
        main = "\n".join([*items, "main :: IO ()", f"main = mapM_ putStrLn [{', '.join(calls)}]"])
        return Modules(f"{_HEADER}{main}\n", "".join(aspect), frozenset(self._labels))

    def _fresh(self, stem: str) -> str:
        return f"{stem}{next(self._numbers)}"

    def _holds(self, class_: str, type_: Type, given: frozenset[tuple[str, Type]]) -> bool:
        if isinstance(type_, TVar) or type_.name not in _PATTERNS:
            return any(class_ in self._above(each) for each, subject in given if subject == type_)
        needs_parts = self._classes[class_].instances.get(type_.name)
        return needs_parts is not None and not (
            needs_parts and not all(self._holds(class_, t, given) for t in type_.args)
        )

    def _above(self, class_: str | None) -> list[str]:
        return [class_, *self._above(self._classes[class_].superclass)] if class_ else []

    def _some_classes(self) -> tuple[str, ...]:
        plain = [name for name in self._classes if not name.startswith("K")]
        return tuple(dict.fromkeys(self._draws.several(0, 2, 0.6, lambda: self._draws.pick(plain[::-1]))))

    # Declarations

    def _function(self) -> str:
        name, classes = self._fresh("f"), self._some_classes()
        body = self._text(_Scope(self._callees, (_X,), frozenset((class_, _A) for class_ in classes)), 1)
        self._callees = (_Callee(name, classes), *self._callees)
        return f'{name} :: {_context(classes, ["a"])}a -> String\n{name} x = "{name}" ++ {body}'

    def _class(self) -> str:
        draws, name, method, other = self._draws, self._fresh("C"), self._fresh("m"), self._fresh("d")
        superclass = next(iter(self._some_classes()), None)
        inherited = self._classes[superclass].instances if superclass else dict.fromkeys(_PATTERNS, False)
        heads = [head for head in inherited if head == "Int" or draws.chance(0.75)]
        self._classes[name] = _Class(name, superclass, {head: inherited[head] or draws.chance(0.8) for head in heads})
        self._labels.update(["superclass"] * bool(superclass))
        older, own = self._callees, (_Callee(method, (name,)), *self._callees)
        default = self._text(_Scope(own, (_X,), frozenset({(name, _A)})), 0)
        lines = [f"class {_context([superclass] if superclass else [], ['a'])}{name} a where"]
        lines += [f"  {method}, {other} :: a -> String", f'  {other} x = "{other}" ++ {default}']
        for head, needs_parts in self._classes[name].instances.items():
            pattern, parts = _PATTERNS[head]
            asked = parts if needs_parts else ()
            scope = _Scope(older, parts or (pattern,), frozenset((name, part.type) for part in asked))
            inner = "".join([f"{method} {part.text} ++ " for part in asked])
            context = _context([name], [part.type.name for part in asked])
            lines.append(f"instance {context}{name} {show_type(pattern.type, 2)} where")
            lines.append(f'  {method} {pattern.text} = "{method}{head}" ++ {inner}{self._text(scope, 0)}')
            lines += [f'  {other} _ = "own {other}"'] * draws.chance(0.2)
        self._callees = (_Callee(other, (name,)), *own)
        return "\n".join(lines)

    def _constructor_class(self) -> str:
        """A class whose method is polymorphic in the element, and a function that leaves the constructor open."""
        name, method, user, classes = self._fresh("K"), self._fresh("k"), self._fresh("f"), self._some_classes()
        self._labels.add("constructor class")
        self._classes[name] = _Class(name, None, {})
        scope = _Scope(self._callees, (_X,), frozenset((class_, _A) for class_ in classes))
        lines = [f"class {name} f where", f"  {method} :: {_context(classes, ['a'])}f a -> String"]
        for head in _HOLDERS:
            body = f'"{method}{head}" ++ {self._text(scope, 0)}'
            lines += [f"instance {name} {head} where", f"  {method} {_PATTERNS[head][0].text} = {body}"]
        body = self._text(scope._replace(values=(_Value("x", applied(_F, _A)),)), 0)
        context = ", ".join([f"{name} f", *[f"{class_} a" for class_ in classes]])
        lines += [f"{user} :: ({context}) => f a -> String", f"{user} x = {method} x ++ {body}"]
        self._callees = (_Callee(user, classes, name), _Callee(method, classes, name), *self._callees)
        return "\n".join(lines)

    def _carried(self) -> str:
        """A function that calls an older one after it has been in a newtype, a monad or a constructor's argument."""
        name, callee = self._fresh("f"), self._draws.pick([each for each in self._callees if not each.holder])
        self._callees = (_Callee(name, callee.classes), *self._callees)
        body = self._draws.pick(_CARRIERS).format(callee.name)
        return f"{name} :: {_context(callee.classes, ['a'])}a -> String\n{name} x = {body}"

    def _run_time_instance(self) -> str:
        """A function whose instance no copying can find: its type is hidden, or grows with a number."""
        name, callee = self._fresh("f"), self._draws.pick([each for each in self._callees if not each.holder])
        given, context = frozenset((class_, _A) for class_ in callee.classes), _context(callee.classes, ["a"])
        self._callees = (_Callee(name, callee.classes), *self._callees)
        signature = f"{name} :: {context}a -> String"
        if self._draws.chance(0.5) and all(self._holds(class_, list_of(_A), given) for class_ in callee.classes):
            self._labels.add("polymorphic recursion")
            inner = (
                f"  go :: {context}Int -> a -> String\n  go n y = if n == 0 then {callee.name} y else go (n - 1) [y]"
            )
            return f"{signature}\n{name} x = go 6 x where\n{inner}"
        self._labels.add("existential")
        hiding = self._fresh("Hiding")
        declaration = f"data {hiding} = forall a. {context}{hiding} a"
        return f"{declaration}\n{signature}\n{name} x = case {hiding} x of {hiding} y -> {callee.name} y"

    def _advice(self) -> str:
        draws, name, position = self._draws, self._fresh("n"), self._draws.between(0, len(self._callees) - 1)
        target, older = self._callees[-1 - position], self._callees[len(self._callees) - position :]
        self._targets.append(target)
        pointcut = "Main.any" if draws.chance(0.1) else target.name
        fitting = [each for each in _SCOPES if not target.holder or each.startswith(("a", "[", "Box", "Wrap", "f"))]
        scope = draws.pick(fitting) if draws.chance(0.85) else ""
        classes = self._some_classes() if "a" in scope.replace("Wrap", "") else ()
        self._labels.update(["context"] * bool(classes) + ["applied scope"] * scope.startswith("f"))
        self._labels.update(["advised method"] * (pointcut[0] in "mdks"))
        uses = ""
        if scope == "a" and older and pointcut == target.name:
            uses = self._text(_Scope(older, (_X,), frozenset((class_, _A) for class_ in classes)), 0) + " ++ "
        body = f'putMsg "{name}" tjp; ' * draws.chance(0.3) + f'"{name}" ++ {uses}proceed x'
        if pointcut == "Main.any" or (scope and draws.chance(0.1)):
            body = f'putMsg "{name}" (tjp ++ showAny x); proceed x'
        if draws.chance(0.3):
            self._labels.add("cflow")
            pointcut += f" {draws.pick('+-')} {draws.pick(('cflow', 'cflowbelow'))}({draws.pick(self._callees).name})"
        written = f" :: {_context(classes, ['a'])}{scope}" if scope else ""
        return f"{name}@advice around {{{pointcut}}} (x{written}) = {body}\n"

    # Expressions

    def _text(self, scope: _Scope, depth: int) -> str:
        """An expression of type `String`."""

        def local() -> str:
            name, parameter = self._fresh("g"), _Value(self._fresh("z"), TVar(self._fresh("t")))
            classes = self._some_classes()
            given = scope.given | {(class_, parameter.type) for class_ in classes}
            body = self._text(_Scope(scope.callees, (parameter, *scope.values), given), depth - 1)
            calls = self._text(scope._replace(callees=(_Callee(name, classes), *scope.callees)), 0)
            return f"(let {{ {name} {parameter.text} = {body} }} in {calls})"

        if depth and self._draws.chance(0.3):
            return local()
        return " ++ ".join(self._draws.several(1, 2, 0.3, lambda: self._call(scope)))

    def _call(self, scope: _Scope) -> str:
        callee = self._draws.pick(scope.callees) if self._draws.chance(0.5) else scope.callees[0]

        def fits(value: _Value) -> bool:
            return all(self._holds(class_, value.type, scope.given) for class_ in callee.classes)

        value = self._value(scope.values, fits, 2)
        return f"{callee.name} {(self._held(value) if callee.holder else value).text}"

    def _value(self, values: Sequence[_Value], fits: Callable[[_Value], bool], depth: int) -> _Value:
        """A value that fits, as an `Int` always does. It is built on only as long as it still would."""
        draws, own = self._draws, list(filter(fits, values))
        value = draws.pick(own if own and not draws.chance(0.15) else list(filter(fits, _LITERALS)))
        for _ in range(draws.between(0, depth)):
            larger = draws.make((3, partial(self._held, value)), (2, partial(self._paired, value, values)))
            value = larger if fits(larger) else value
        return value

    def _held(self, value: _Value) -> _Value:
        head = self._draws.pick(_HOLDERS)
        return _Value(f"[{value.text}]" if head == "[]" else f"({head} {value.text})", TCon(head, (value.type,)))

    def _paired(self, value: _Value, values: Sequence[_Value]) -> _Value:
        other = self._draws.pick([value, *values, *_LITERALS])
        return _Value(f"({value.text}, {other.text})", tuple_of(value.type, other.type))


def _context(classes: Sequence[str], variables: Sequence[str]) -> str:
    assertions = [f"{class_} {variable}" for variable in variables for class_ in classes]
    return f"({', '.join(assertions)}) => " if assertions else ""
