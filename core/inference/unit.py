"""One compiled module: what inference gives, what is cached, and what the linker reads."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from aspectfun.core.diagnostics import Note, Span
from aspectfun.core.terms import Advice, DataType, Definition, Instance
from aspectfun.core.types import Constraint, Scheme, Type


class Method(NamedTuple):
    """A method of a class. The first `parameters` variables of its scheme are the class's, and the others its own.

    A class with several parameters is one on their tuple: that is the type in its constraints and its instances' heads.

    `default` names the definition, with the same variables, that serves an instance which has none of its own.
    """

    class_: str
    scheme: Scheme
    default: str | None = None
    span: Span | None = None
    parameters: int = 1


class Implementation(NamedTuple):
    """An instance, with the definition of each method that it has, by the method's name.

    A definition's variables are the instance's and then the method's own, in those orders. A method may be left out
    only if it has a default.
    """

    instance: Instance
    methods: Mapping[str, str]


class Unit(NamedTuple):
    """A module's own declarations, by their global names, and the `interface` that inference needs to import it.

    `definitions` has no method: the linker makes those. `contexts` has, for `aspectfun types`, the context of each
    definition, method and advice. `added` has the constructors that `data+` gives to types of other modules.
    """

    name: str
    interface: Any
    definitions: Mapping[str, Definition]
    contexts: Mapping[str, tuple[Constraint, ...]]
    data_types: Mapping[str, DataType]
    methods: Mapping[str, Method]
    instances: tuple[Implementation, ...]
    advice: tuple[Advice, ...] = ()
    state: Mapping[str, Type] = {}
    added: tuple[DataType, ...] = ()
    warnings: tuple[Note, ...] = ()
