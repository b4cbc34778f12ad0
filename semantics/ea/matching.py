"""Matching ground types with scopes and instances. It is EA's own, since static weaving is tested against it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from aspectfun.core.terms import Instance
from aspectfun.core.types import APPLY, Constraint, TCon, TVar, Type, split
from aspectfun.semantics.ea.domains import TYPES, ground, opened, revealed


def instance(general: Type, specific: Type, *, real: bool = False) -> dict[str, Type] | None:
    """The substitution `S` with `S general = specific`, if there is one: SCP's `general ⊵ specific`.

    A method sees the `real` type behind an abstract one, as far as its instance's head looks. Advice does not.
    """
    substitution: dict[str, Type] = {}
    pending = [(general, specific)]
    while pending:
        general, specific = pending.pop()
        if isinstance(general, TVar):
            known = substitution.setdefault(general.name, specific)
            if known != specific and not (real and revealed(known) == revealed(specific)):
                return None
            continue
        specific = opened(specific) if real else specific
        if isinstance(specific, TCon) and general.name == APPLY and specific.args:
            pending += zip(general.args, split(specific), strict=True)
        elif isinstance(specific, TCon) and (general.name, len(general.args)) == (specific.name, len(specific.args)):
            pending += zip(general.args, specific.args, strict=True)
        else:
            return None
    return substitution


def satisfied(context: Iterable[Constraint], types: dict[str, Type], instances: Sequence[Instance]) -> bool:
    """Whether these types have the instances that a context asks for. The first head that matches decides."""
    for class_, asked in context:
        type_ = ground(asked, {TYPES: types})
        matching = [(each, instance(each.head, type_)) for each in instances if each.class_ == class_]
        if not next((satisfied(each.context, s, instances) for each, s in matching if s is not None), False):
            return False
    return True
