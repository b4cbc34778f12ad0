"""Which types have an instance of a class, as a recursive predicate for Z3."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import z3

from aspectfun.core.terms import Program
from aspectfun.core.types import Constraint, TVar
from aspectfun.weaving.types.smt import Encoding, symbol


class Classes:
    """The classes that a program's scopes can ask about. The first instance whose head matches a type decides."""

    def __init__(self, source: Program, encoding: Encoding) -> None:
        self._encoding, context = encoding, encoding.sort.ctx
        contexts = [each.context for each in source.advice] + [each.context for each in source.instances]
        asked = [class_ for each in contexts for class_, _ in each]
        self._has = {
            class_: z3.RecFunction(f"has.{symbol(class_)}", encoding.sort, z3.BoolSort(context))
            for class_ in dict.fromkeys(asked)
        }
        subject = encoding.term(TVar("%subject"))
        for class_, has in self._has.items():
            meaning = z3.BoolVal(False, context)
            for instance in reversed([each for each in source.instances if each.class_ == class_]):
                matches, bound = encoding.matching(instance.head, subject)
                meaning = z3.If(matches, self.hold(instance.context, bound), meaning)
            z3.RecAddDefinition(has, subject, meaning)

    def hold(self, context: Sequence[Constraint], bound: Mapping[str, z3.ExprRef]) -> z3.BoolRef:
        """That the context holds, with these terms for its variables."""
        facts = [self._has[class_](self._encoding.term_with(type_, bound)) for class_, type_ in context]
        return z3.And([z3.BoolVal(True, self._encoding.sort.ctx), *facts])
