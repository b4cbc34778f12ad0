"""HOSC's monadification operator M(·), on types, schemes, environments, substitutions and data declarations."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from aspectfun.core.terms import DataType
from aspectfun.core.types import Scheme, Substitution, TCon, TVar, Type, arrows, function, is_function, monadic


class Operator(NamedTuple):
    """M(·). With `lifts_functions` a function too is the result of a computation."""

    lifts_functions: bool

    def __call__(self, type_: Type) -> Type:
        """M(t), the type of a monadified term."""
        return self.value(type_) if is_function(type_) and not self.lifts_functions else self.action(type_)

    def value(self, type_: Type) -> Type:
        """V(t), the type of the value that a term of type `t` gives."""
        if isinstance(type_, TCon) and type_.name == "->" and len(type_.args) < 2:  # as in `Functor ((->) r)`
            return TCon("%Arrow", tuple([self.value(argument) for argument in type_.args]))
        if isinstance(type_, TVar) or not type_.args:
            return type_
        if is_function(type_):
            return function(self(type_.args[0]), self(type_.args[1]))
        return TCon(type_.name, tuple([self.value(argument) for argument in type_.args]))

    def action(self, type_: Type) -> Type:
        """`M V(t)`, the type of a field and of a primitive's argument in both schemes."""
        return monadic(self.value(type_))

    def scheme(self, scheme: Scheme) -> Scheme:
        return Scheme(scheme.variables, self(scheme.body))

    def environment(self, environment: Mapping[str, Scheme]) -> dict[str, Scheme]:
        return {name: self.scheme(scheme) for name, scheme in environment.items()}

    def substitution(self, substitution: Substitution) -> dict[str, Type]:
        """M(S). A variable stands for a value, so in the restricted scheme M(S)M(t) is not always M(St)."""
        return {name: self.value(type_) for name, type_ in substitution.items()}

    def primitive(self, scheme: Scheme) -> Scheme:
        """The type of `liftMn p`."""
        parameters, result = arrows(scheme.body)
        return Scheme(scheme.variables, function(*[self.action(type_) for type_ in [*parameters, result]]))

    def data_type(self, data_type: DataType) -> DataType:
        """The declaration with monadic fields, which keep data lazy."""
        constructors = [c._replace(fields=tuple([self.action(f) for f in c.fields])) for c in data_type.constructors]
        return data_type._replace(constructors=tuple(constructors))


RESTRICTED = Operator(lifts_functions=False)
"""`M(a -> b) = M(a) -> M(b)`, the equation of HOSC Fig. 2."""
FULL = Operator(lifts_functions=True)
"""`M(a -> b) = M (M(a) -> M(b))`, the equation that HOSC §3.1.2 sets aside."""
