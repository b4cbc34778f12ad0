"""Modules that declare data types of any shape, derive all that they can, and print what the instances give."""

from __future__ import annotations

from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.modules.files import Files
from aspectfun.properties.strategies.draws import Drawn, Draws


class _Type(NamedTuple):
    """`values` are atoms. A `small` type has `Ix` and `Bounded`, and short ranges between its values."""

    name: str
    values: list[str]
    small: bool = False


class _Constructor(NamedTuple):
    name: str
    fields: list[_Type]
    labels: list[str]
    infix: bool

    @property
    def prefix(self) -> str:
        return _prefix(self.name)


_BASIC = (
    _Type("Int", ["0", "(-1)", "2"], small=True),
    _Type("Bool", ["False", "True"], small=True),
    _Type("Char", ["'a'", "'c'"], small=True),
    _Type("Double", ["(-0.5)", "1.0e7"]),
    _Type("String", ['""', '"a\\"b"']),
    _Type("(Maybe Integer)", ["Nothing", "(Just (-3))"]),
)


def data_modules() -> SearchStrategy[Files]:
    return Drawn(lambda draws: _Module(draws).files())


def _prefix(name: str) -> str:
    return name if name[0].isalpha() else f"({name})"


def _infix(name: str) -> str:
    return f"`{name}`" if name[0].isalpha() else name


class _Module:
    def __init__(self, draws: Draws) -> None:
        self.draws, self.types = draws, list(_BASIC)
        self.declarations: list[str] = []
        self.shown: list[str] = []

    def files(self) -> Files:
        self.draws.several(2, 3, 0.5, self.declare)
        statements = [f"  print ({each})" for each in self.shown]
        return Files("\n".join(["import Data.Ix", *self.declarations, "main = do", *statements, ""]))

    def name(self, word: str, symbol: str) -> str:
        number = self.draws.fresh("")
        return (
            symbol + "".join(["!#$%&*+/<>"[int(digit)] for digit in number])
            if self.draws.chance(0.3)
            else word + number
        )

    def constructor(self, arity: int, shared: dict[str, _Type], types: list[_Type]) -> _Constructor:
        """Its fields may have the labels of the type's earlier constructors, which are `shared`."""
        draws, name = self.draws, self.name("C", ":")
        if arity and draws.chance(0.5):
            labels = [label for label in shared if draws.chance(0.6)][:arity]
            labels = [self.name("f", "^") for _ in range(arity - len(labels))] + labels
            return _Constructor(name, [shared.setdefault(x, draws.pick(types[::-1])) for x in labels], labels, False)
        return _Constructor(name, [draws.pick(types[::-1]) for _ in range(arity)], [], arity == 2 and draws.chance(0.7))

    def declare(self) -> None:
        draws, name, shared = self.draws, self.draws.fresh("T"), dict[str, _Type]()
        arities = draws.make(
            (2, lambda: [0] * draws.between(1, 4)),
            (3, lambda: [draws.between(1, 3)]),
            (5, lambda: [draws.between(0, 3) for _ in range(draws.between(2, 4))]),
        )
        types = [each for each in self.types if each.small or len(arities) > 1 or draws.chance(0.2)]
        constructors = [self.constructor(arity, shared, types) for arity in arities]
        small = not any(arities) or (len(arities) == 1 and all(field.small for field in constructors[0].fields))
        classes = ["Eq", "Ord", "Show", "Read", *["Enum"] * (not any(arities)), *["Ix", "Bounded"] * small]
        keyword = "newtype" if arities == [1] and draws.chance(0.5) else "data"
        written = " | ".join([self.written(each, keyword == "data") for each in constructors])
        self.declarations.append(f"{keyword} {name} = {written} deriving ({', '.join(classes)})")
        made = [(each, self.value(each)) for each in constructors * (1 if len(constructors) > 2 else 2)]
        self.declarations.append(f"{(values := name.lower())} = [{', '.join([text for _, text in made])}]")
        self.types.append(_Type(name, [text for _, text in made], small and not any(arities)))
        self.observe(name, values, classes)
        for constructor, value in made:
            if constructor.labels:
                self.use_labels(constructor, value)

    def written(self, constructor: _Constructor, may_be_strict: bool) -> str:
        fields = ["!" * (may_be_strict and self.draws.chance(0.2)) + each.name for each in constructor.fields]
        if constructor.labels:
            pairs = [f"{_prefix(label)} :: {type_}" for label, type_ in zip(constructor.labels, fields, strict=True)]
            return f"{constructor.prefix} {{ {', '.join(pairs)} }}"
        if not constructor.infix:
            return " ".join([constructor.prefix, *fields])
        if self.draws.chance(0.7):
            fixity = self.draws.pick(("infixl", "infixr", "infix"))
            self.declarations.append(f"{fixity} {self.draws.between(4, 9)} {_infix(constructor.name)}")
        return f" {_infix(constructor.name)} ".join(fields)

    def value(self, constructor: _Constructor) -> str:
        parts = [self.draws.pick(field.values) for field in constructor.fields]
        if constructor.labels and self.draws.chance(0.5):
            pairs = [f"{_prefix(label)} = {part}" for label, part in zip(constructor.labels, parts, strict=True)]
            return f"({constructor.prefix} {{ {', '.join(pairs[::-1])} }})"
        return f"({' '.join([constructor.prefix, *parts])})"

    def observe(self, name: str, values: str, classes: list[str]) -> None:
        level, pairs = self.draws.between(4, 11), f"x <- {values}, y <- {values}"
        self.shown += [values, f"[(x == y, compare x y, x {self.draws.pick(('<', '<=', '>'))} y) | {pairs}]"]
        self.shown.append(f'[showsPrec {level} x "" | x <- {values}]')
        self.shown.append(f"[map (== (x, [])) (readsPrec {level} (show x)) | x <- take 2 (reverse {values})]")
        if "Enum" in classes:
            self.shown.append(f"[(fromEnum x, [x ..], take 3 [x, y ..], [x .. y]) | {pairs}]")
        if "Ix" in classes:
            self.shown.append(f"[minBound, maxBound :: {name}]")
            indices = "map (index (x, y)) (range (x, y))"
            self.shown.append(f"[(range (x, y), {indices}, map (inRange (x, y)) {values}) | {pairs}]")

    def use_labels(self, constructor: _Constructor, value: str) -> None:
        fields = list(zip(map(_prefix, constructor.labels), constructor.fields, strict=True))
        label, _ = self.draws.pick(fields)
        changed = [
            f"{each} = {self.draws.pick(type_.values)}" for each, type_ in fields[self.draws.between(0, 1) - 2 :]
        ]
        matched = f"case {value} of {constructor.prefix} {{ {label} = x }} -> x"
        self.shown.append(f"{label} {value}, {value} {{ {', '.join(changed)} }}, {matched}")
