"""One program's part of a module: its top-level names, its types and its data declarations."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, islice

from aspectfun.backends.haskell import names
from aspectfun.backends.haskell.classes import constraints
from aspectfun.backends.haskell.names import Namespace, prefix
from aspectfun.core.diagnostics import Span
from aspectfun.core.monadic import is_action
from aspectfun.core.runtime.compare import style, wrapped
from aspectfun.core.runtime.literals import show_string
from aspectfun.core.terms import Constructor, DataType, Program, tuple_type
from aspectfun.core.types import CHAR, TCon, TVar, Type, is_function, letters, written

LARGEST_TUPLE = 62
"""GHC's. A larger one becomes a data type."""

_HASKELLS_OWN = ("Bool", "Ordering", "Maybe", "[]")
_TYPES = {"Int": "Integer", "IO": "Action", "Map.Map": "Map", "%M": "M", "%Rep": "Rep", "%Location": "Location"}


def tuple_size(name: str) -> int | None:
    """The size of the tuples that a type or a constructor of this name builds."""
    return None if not name.startswith("(") else 0 if name == "()" else len(name) - 1


class Module:
    """What the programs of one module share."""

    def __init__(self, reserved: set[str], monadic: bool, hosted: bool) -> None:
        self.monadic, self._hosted = monadic, hosted
        self.names = Namespace(reserved)
        self.keys = count()
        """Numbers for the cells of state variables and constants."""
        self.tuples: dict[int, str] = {}
        """The sizes of the tuples that are used, each with its name as a data type."""
        self.places: dict[str, Span] = {}

    def tuple_name(self, size: int) -> str | None:
        """The data type for tuples of this size, unless Haskell has them."""
        if size not in self.tuples:
            self.tuples[size] = self.names.new(f"Tuple{size}")
        return self.tuples[size] if size > LARGEST_TUPLE else None

    def place(self, span: Span | None) -> str:
        """The literal for a place in the source. For the engine, spans that start at one place are told apart."""
        if span is None:
            return '""'
        text = str(span)
        while self._hosted and self.places.setdefault(text, span) != span:
            text += "'"
        return show_string(text)


class Unit:
    """A program in a module."""

    def __init__(self, program: Program, module: Module) -> None:
        self.program, self.module, self.monadic = program, module, module.monadic
        self.constraints = constraints(program, module.monadic)
        self.quantified = {definition.name: definition.variables for definition in program.definitions}
        new = module.names.new
        self._declared = [
            each for name, each in program.data_types.items() if name not in _HASKELLS_OWN and tuple_size(name) is None
        ]
        self._types = {each.name: new(names.capitalised(each.name)) for each in self._declared}
        self._constructors = {":": ":>", "[]": "Nil"} if self.monadic else {}
        for each in self._declared:
            stems = {c.name: names.constructor(c.name) for c in each.constructors}
            own = self._types[each.name]  # a type and a constructor may share a name
            namesake = next((name for name, stem in stems.items() if stem == own), None)
            self._constructors |= {name: own if name == namesake else new(stem) for name, stem in stems.items()}
        ranked = sorted(program.definitions, key=lambda each: (each.origin != "program", each.origin != "advice"))
        self.globals = {each.name: new(names.function(each.name)) for each in ranked}
        self.state = {name: new(names.variable(name) + "Var") for name in program.state}
        self.main = new("program")

    def constructor(self, name: str) -> str:
        size = tuple_size(name)
        return (size and self.module.tuple_name(size)) or self._constructors.get(name, name)

    def type(self, type_: Type, variables: Mapping[str, str], precedence: int = 0) -> str:
        """The type in Haskell; `precedence` is 1 left of an arrow and 2 as an argument."""
        if isinstance(type_, TVar):
            return variables.get(type_.name, "()")
        name, arguments = type_
        if is_function(type_):
            lifted = all(map(is_action, arguments))
            left, right = [each.args[0] if lifted and isinstance(each, TCon) else each for each in arguments]
            arrow = "~>" if lifted else "->"
            text = f"{self.type(left, variables, 1)} {arrow} {self.type(right, variables)}"
            return f"({text})" if precedence else text
        size = tuple_size(name)
        large = size and self.module.tuple_name(size)
        if self.monadic and (name == "Maybe" or (size and not large)):
            arguments = tuple([TCon("%M", (each,)) for each in arguments])
        if size is not None and not large:
            return f"({', '.join([self.type(each, variables) for each in arguments])})"
        if name == "[]" and not self.monadic:
            return "String" if arguments[0] == CHAR else f"[{self.type(arguments[0], variables)}]"
        own = {"[]": "List", "Char": "Character"} if self.monadic else {}
        head = large or self._types.get(name) or own.get(name) or _TYPES.get(name, name)
        text = " ".join([head, *[self.type(each, variables, 2) for each in arguments]])
        return f"({text})" if arguments and precedence == 2 else text

    def declarations(self) -> Iterator[str]:
        """The data types, each with its instance of `Value`, and the state variables."""
        for data_type in self._declared:
            yield self._data(data_type, self._types[data_type.name])
            yield self._instance(data_type)
        for name, type_ in self.program.state.items():
            spelt, key = self.state[name], next(self.module.keys)
            yield f"{spelt} :: StateVariable {self.type(type_, {}, 2)}\n{spelt} = StateVariable {key}"

    def tuple_declarations(self) -> Iterator[str]:
        """What the module needs for the tuples that the runtime does not have."""
        for size, name in sorted(self.module.tuples.items()):
            data_type = tuple_type(size)
            if size > LARGEST_TUPLE:
                (only,) = data_type.constructors
                fields = tuple([TCon("%M", (each,)) if self.monadic else each for each in only.fields])
                yield self._data(data_type._replace(constructors=(only._replace(fields=fields),)), name)
            if size > 2:
                yield self._instance(data_type)

    def _data(self, data_type: DataType, name: str) -> str:
        parameters = _lettered(data_type.parameters)
        alternatives = []
        for each in data_type.constructors:
            variables = _lettered(data_type.parameters + each.hidden)
            hidden = [variables[variable] for variable in each.hidden]
            context = f"forall {' '.join(hidden)}. {_all_values(hidden)}" if hidden else ""
            fields = [self.type(field, variables, 2) for field in each.fields]
            alternatives.append(context + " ".join([prefix(self.constructor(each.name)), *fields]))
        head = " ".join(["data", name, *parameters.values()])
        gap = " " if len(head + " | ".join(alternatives)) < 96 else "\n  "
        return head + "".join([f"{gap}{'|' if index else '='} {each}" for index, each in enumerate(alternatives)])

    def _instance(self, data_type: DataType) -> str:
        parameters = _lettered(data_type.parameters)
        head = self.type(TCon(data_type.name, tuple(map(TVar, parameters))), parameters, 2)
        clauses = [self._view(each, position) for position, each in enumerate(data_type.constructors)]
        lines = clauses or ["view x = case x of {}"]
        if field := wrapped(data_type):
            inner = field.args[0] if self.monadic and isinstance(field, TCon) else field
            lines.append(f"orderStyle _ = orderStyle (Rep :: Rep {self.type(inner, parameters, 2)})")
        elif style(data_type) == "compared":
            lines.append("orderStyle _ = Compared")
        return "\n  ".join([f"instance {_all_values(list(parameters.values()))}Value {head} where", *lines])

    def _view(self, constructor: Constructor, position: int) -> str:
        """The clause of `view` for a constructor, whose first fields represent the types that it hides."""
        hidden, name = len(constructor.hidden), self.constructor(constructor.name)
        fields = [f"x{index}" for index in range(1, len(constructor.fields) - hidden + 1)]
        if tuple_size(name):
            pattern = f"({', '.join(fields)})"
        else:
            pattern = " ".join([prefix(name), *["_"] * hidden, *fields])
            pattern = f"({pattern})" if constructor.fields else pattern
        listed = ", ".join([f"field {each}" for each in fields])
        return f"view {pattern} = Constructed {_notation(constructor)} {'(-1)' if hidden else position} [{listed}]"


def _notation(constructor: Constructor) -> str:
    name = written(constructor.name)
    symbolic = name.startswith(":")
    if tuple_size(name):
        return "Tupled"
    if constructor.infix is None:
        return f"(Prefixed {show_string(f'({name})' if symbolic else name)})"
    return f"(Infixed {constructor.infix} {show_string(f' {name} ' if symbolic else f' `{name}` ')})"


def _lettered(variables: Sequence[str]) -> dict[str, str]:
    return dict(zip(variables, islice(letters(), len(variables)), strict=True))


def context(assertions: Sequence[str]) -> str:
    """What stands before a type that has these class assertions."""
    listed = ", ".join(assertions)
    return f"({listed}) => " if len(assertions) > 1 else listed and f"{listed} => "


def _all_values(variables: Sequence[str]) -> str:
    return context([f"Value {variable}" for variable in variables])
