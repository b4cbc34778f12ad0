"""Expanded programs as one Haskell module, with the parts of the runtime that they use."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from aspectfun.backends.haskell import names
from aspectfun.backends.haskell.native.bodies import ARGUMENTS, Body, literal
from aspectfun.backends.haskell.native.kinds import Kinds, constant_kind
from aspectfun.backends.haskell.support import Support
from aspectfun.backends.optimiser.closures import close
from aspectfun.backends.optimiser.ir import Function, Shape
from aspectfun.backends.optimiser.lower import layout, observes_cells, representation
from aspectfun.backends.optimiser.passes import analysed, lowered
from aspectfun.core.diagnostics import Span
from aspectfun.core.limits import deep
from aspectfun.core.primitives import OF_CALLS
from aspectfun.core.terms import Program
from aspectfun.core.types import UNIT, TCon, io, written

# Specialising on constructors can make the code five times as large, and copies values that `showLazy` knows again.
_HEADER = """\
{-# LANGUAGE Haskell2010, BangPatterns, EmptyCase, LambdaCase, MagicHash, RankNTypes, UnboxedTuples #-}
{-# OPTIONS_GHC -w -fno-strictness -fno-cpr-anal -fno-cse -fno-stg-cse -fno-full-laziness -fpedantic-bottoms #-}
{-# OPTIONS_GHC -feager-blackholing -fno-omit-yields -fno-spec-constr -fno-liberate-case #-}

-- Compiled from AspectFun. A `case` is a step of evaluation, and may have an effect. The options above keep GHC from
-- moving or sharing one, at any level of optimisation: what is strict and what is unboxed has been decided already.
module Main (main) where"""

_RUNTIME = ("values", "numbers", "structure", "show", "console", "streams", "world")
_TYPES = {"i": "Int#", "d": "Double#", "v": "V", None: "V"}
_BUILT_IN = {
    "I": "I Int#", "D": "D Double#", **{f"F{n}": f"F{n} !({'V -> ' * n}V)" for n in range(1, ARGUMENTS + 1)},
    "Big": "Big !Integer", "Rep": "Rep !TypeName [V]", "Table": "Table !(Map.Map Key V)", "Action": "Action V",
    "Reference": "Reference Int# (MutVar# RealWorld V)", "Array": "Array (MutableArray# RealWorld V)",
    "Cell": "Cell !(IORef Content)", "Placeholder": "Placeholder (IO String) (IO ())",
}  # fmt: skip


class Native(NamedTuple):
    """A module, and the span for each place that it may report."""

    text: str
    places: Mapping[str, Span]


def sort(program: Program) -> int:
    """Programs of one sort can share a runtime."""
    return 2 * program.haskell + observes_cells(program)


@deep
def generate(programs: Sequence[Program], bounded: bool = False) -> Native:
    """The module for expanded programs, which are all of one `sort`. If `bounded`, it counts their steps."""
    module = _Module(bounded)
    units = [_Unit(program, module) for program in programs]
    code = [paragraph for unit in units for paragraph in unit.definitions()]
    main = "main :: IO ()\nmain = runChosen\n  [ " + "\n  , ".join([unit.run() for unit in units]) + "\n  ]"
    settings = {"ofModules": programs[0].haskell, "countsSteps": bounded}
    flags = [f"{name} :: Bool\n{name} = {value}" for name, value in settings.items()]
    code += [main, *flags, *module.constants, "-- * The runtime"]
    code += module.values("\n".join(code))
    exact = units[0].exact
    watching = any(not OF_CALLS.isdisjoint(program.primitives) for program in programs)
    support = Support([*_RUNTIME, *["cells"] * exact, *["watching"] * watching], Path(__file__).with_name("runtime"))
    imports, runtime = support.needed_by("\n".join(code))
    return Native("\n\n".join([_HEADER, "\n".join(imports), *code, *runtime]) + "\n", module.places)


def _string(text: str) -> str:
    """A literal of ASCII alone."""
    escaped = re.sub(r'[^ -~]|["\\]', lambda found: f"\\{ord(found[0])}\\&", text)
    return f'"{escaped}"'


class _Module:
    """What the programs of a module share."""

    def __init__(self, bounded: bool) -> None:
        self.bounded = bounded
        self.numbers = count(1)
        self.places: dict[str, Span] = {}
        self.constants: list[str] = []
        self.constructors = {"B2": (1, 2), "B1": (1, 1)}
        self._defined: dict[tuple[str, str], str] = {}

    def fresh(self, hint: str) -> str:
        """No name of the runtime's ends in an underscore and a number."""
        return f"{names.variable(hint)}_{next(self.numbers)}"

    def defined(self, hint: str, type_: str, code: str, opaque: bool = False) -> str:
        """The name of a top-level constant, which is made once for each text."""
        if (hint, code) not in self._defined:
            name = self._defined[hint, code] = self.fresh(hint)
            self.constants.append(f"{name} :: {type_}\n{name} = {code}" + f"\n{{-# NOINLINE {name} #-}}" * opaque)
        return self._defined[hint, code]

    def values(self, code: str) -> Iterator[str]:
        """The type of all values. GHC tells only the first few constructors apart without a load from memory."""
        fields = {name: [f"x{index}" for index in range(size)] for name, (_, size) in self.constructors.items()}
        declared = {name: name + " V" * len(each) for name, each in fields.items()} | _BUILT_IN
        uses = Counter(re.findall(r"\b[A-Z]\w*", code)) + Counter({f"F{n}": code.count(f"apply{n}") for n in (1, 2, 3)})
        order = sorted(declared, key=lambda name: (name not in ("I", "B2"), -uses[name]))
        yield "data V\n  = " + "\n  | ".join([declared[name] for name in order])
        rows = [
            f"parts ({name} {' '.join(fields[name])}) = Just ({tag}, {name[0] == 'H'}, [{', '.join(fields[name])}])"
            for name, (tag, _) in self.constructors.items()
        ]
        yield "\n".join([
            "-- | A constructor's position, whether it hides a type, and its fields. One without fields is an `I`.",
            "parts :: V -> Maybe (Int, Bool, [V])", *rows, "parts _ = Nothing",
        ])  # fmt: skip


class _Unit:
    """One program of a module."""

    def __init__(self, program: Program, module: _Module) -> None:
        self.program, self.module = program, module
        code = lowered(program, direct=True)
        close(code.main, ARGUMENTS)
        self.main, self.exact, self.facts = code.main, code.exact, analysed(code)
        self.kinds = Kinds(self.facts, self.exact)
        self._names = {function: module.fresh(function.name) for function in self.facts.functions}
        self._type_names: dict[object, str] = {}
        self._places: dict[Span, str] = {}
        self._variables: dict[object, str] = {}

    def definitions(self) -> Iterator[str]:
        for function in reversed(self.facts.functions):
            body, name = Body(self), self.name(function)
            if not function.parameters and function is not self.main:
                yield f"{name} :: V\n{name} = {body.thunk(function.body)}\n{{-# NOINLINE {name} #-}}"
                continue
            kinds, result = self.kinds.parameters(function), self.kinds.result(function)
            parameters = [body.parameter(var, kind) for var, kind in zip(function.parameters, kinds, strict=True)]
            types = [*([_TYPES[kind] for kind in kinds] or ["()"]), _TYPES[result]]
            code = body.branch(function.body, result)
            if self.module.bounded:
                code = f"case step () of {{ !_ -> {code} }}"
            yield f"{name} :: {' -> '.join(types)}\n{name} {' '.join(parameters) or '()'} = {code}".replace(" \n", "\n")

    def run(self) -> str:
        """The action that runs the program, and shows its value unless that is the `()` of an action."""
        type_ = self.program.main_type
        assert isinstance(type_, TCon)
        shown = representation(type_.args[0] if type_.name == "IO" else type_)
        ending = "Nothing" if type_ == io(UNIT) else f"(Just {self.constant(shown)})"
        runner = "runModule" if self.program.haskell else f"runScript {ending}"
        return f"{runner} {self.place(self.program.main_span)} {self.name(self.main)}"

    def name(self, function: Function) -> str:
        return self._names[function]

    def local(self, hint: str) -> str:
        return self.module.fresh(hint)

    def constructor(self, shape: Shape, fields: int) -> str:
        """Constructors of one position and size are one, whatever their types."""
        if shape.layout == "action":
            return "Action"
        bare = shape.layout == "bare"
        name = f"B{fields}" if bare else f"{'H' if shape.hides else 'K'}{shape.tag}x{fields}"
        self.module.constructors[name] = (1 if bare else shape.tag, fields)
        return name

    def shared(self, code: str) -> str:
        return self.module.defined("value", "V", code)

    def constant(self, value: Any) -> str:
        """A number, a character or a type's representation."""
        if isinstance(value, tuple):
            parts = ", ".join([self.constant(part) for part in value[1]])
            return self.module.defined("type", "V", f"Rep {self.type_name(value[0])} [{parts}]")
        kind = constant_kind(value)
        return self.shared(f"Big ({value:#x})" if kind == "v" else f"({kind.upper()} {literal(value)})")

    def items(self, values: str | tuple[object, ...]) -> str:
        if isinstance(values, str):
            return self.module.defined("text", "V", f"string {_string(values)}", opaque=True)
        return self.module.defined("list", "V", f"listed [{', '.join(map(self.constant, values))}]", opaque=True)

    def type_name(self, name: Any) -> str:
        """A type constructor, with all that `show` needs to know of it."""
        if name not in self._type_names:
            own = self._type_names[name] = self.module.fresh("name")
            number, rows = next(self.module.numbers), []
            data = None if name[0] in "([" else self.program.data_types.get(name)
            for each in data.constructors if data else ():
                assert data is not None
                fields = [representation(t, data.parameters + each.hidden) for t in each.fields[len(each.hidden) :]]
                infix = "Nothing" if each.infix is None else f"(Just {each.infix})"
                listed = ", ".join(map(self.constant, fields))
                rows.append(f"Declared {_string(written(each.name))} {infix} {len(each.hidden)} [{listed}]")
            form = "Wrapper" if data and data.newtype else "Bare" if data and layout(data) == "bare" else "Tagged"
            code = f"TypeName {number} {_string(name)} {form} [{', '.join(rows)}]"
            self.module.constants.append(f"{own} :: TypeName\n{own} = {code}\n{{-# NOINLINE {own} #-}}")
        return self._type_names[name]

    def variable(self, name: Any) -> str:
        if name not in self._variables:
            code = f"newVariable {next(self.module.numbers)}"
            self._variables[name] = self.module.defined(name, "Variable", code, opaque=True)
        return self._variables[name]

    def label(self, name: str) -> str:
        return self.module.defined("label", "Label", f"newLabel {_string(name)}", opaque=True)

    def place(self, span: Span | None) -> str:
        if span is None:
            return '""'
        if span not in self._places:
            text = f"{span}\0{len(self.module.places)}"
            self.module.places[text] = span
            self._places[span] = self.module.defined("place", "Place", _string(text), opaque=True)
        return self._places[span]
