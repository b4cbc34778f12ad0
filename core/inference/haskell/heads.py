"""The instances that a module declares or derives: their heads and contexts (Haskell 2010, section 4.3)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference.datatypes import own_variables, written_variables
from aspectfun.core.inference.deriving import derive
from aspectfun.core.inference.haskell.context import ModuleContext
from aspectfun.core.inference.haskell.types import CONSTRAINT
from aspectfun.core.inference.instances import Rule, Wanted, is_instance_of
from aspectfun.core.inference.solver import Rigid
from aspectfun.core.inference.unsolved import missing_instance
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.layout import lacks_extension, needs_extension
from aspectfun.core.terms import Instance
from aspectfun.core.types import APPLY, Constraint, TCon, TVar, Type, show_type, substitute, variables, written

_DERIVABLE = ("Eq", "Ord", "Enum", "Bounded", "Ix", "Show", "Read")
_BY_EXTENSION = ("Functor", "Foldable", "Traversable", "Generic")


class Declaration(NamedTuple):
    """An instance with the definitions of its methods, and the written name of each of its variables."""

    instance: Instance
    names: tuple[str, ...]
    declarations: Sequence[tree.Declaration]
    span: Span | None
    derived: bool = False

    @property
    def title(self) -> str:
        return f"the instance `{written(self.instance.class_)} {show_type(self.instance.head, 2)}`"


def declare_instances(items: Sequence[tree.Item], context: ModuleContext) -> list[Declaration]:
    declared = [_declared(item, context) for item in items if isinstance(item, tree.InstanceDecl)]
    return declared + _derived([item for item in items if isinstance(item, tree.DataDecl)], context)


def _add(declaration: Declaration, overlap: str, context: ModuleContext) -> Rule:
    class_, _, _, head = declaration.instance
    for other in context.types.rules(class_, "" if isinstance(head, TVar) else head.name):
        if is_instance_of(head, other.instance.head) and is_instance_of(other.instance.head, head):
            where = "this module" if other.module == context.home else f"`{other.module}`"
            raise AspectFunError(
                "type", f"{declaration.title} is declared twice: {where} already has it", declaration.span
            )
    context.types.add(rule := Rule(declaration.instance, context.home, overlap))
    return rule


def _declared(item: tree.InstanceDecl, context: ModuleContext) -> Declaration:
    types, names = context.types, written_variables(item.head, *item.context)
    kinds, quantified = types.new_kinds(names), own_variables(names)
    for assertion in (item.head, *item.context):
        types.check_kind(assertion, CONSTRAINT, kinds)
    class_, head = types.constraint(item.head, quantified)
    if "FlexibleInstances" not in context.extensions:
        (argument,) = item.head.args
        simple = [each.name for each in argument.args if isinstance(each, tree.TypeVariable) and not each.args]
        if (
            isinstance(argument, tree.TypeVariable)
            or types.lookup(argument).synonym
            or len(set(simple)) < len(argument.args)
        ):
            what = "an instance at anything but a type constructor on distinct variables"
            raise needs_extension("FlexibleInstances", what, argument.span, "type")
    flexible = "FlexibleInstances" in context.extensions
    given = (
        [types.constraint(each, quantified) for each in item.context]
        if flexible
        else types.context(item.context, quantified)
    )
    for (_, type_), assertion in zip(given, item.context, strict=True):
        if context.own and not _is_smaller(type_, head):
            raise lacks_extension(
                "UndecidableInstances", "a constraint that is no smaller than its instance", assertion.span
            )
    own = [name for name in names if quantified[name].name in variables(head)]
    instance = Instance(class_, tuple([quantified[name].name for name in own]), tuple(given), head)
    _add(declaration := Declaration(instance, tuple(own), item.declarations, item.span), item.overlap, context)
    return declaration


def _leaves(type_: Type) -> list[Type]:
    if isinstance(type_, TVar):
        return [type_]
    return [type_] * (type_.name != APPLY) + [leaf for argument in type_.args for leaf in _leaves(argument)]


def _is_smaller(type_: Type, head: Type) -> bool:
    """Paterson's conditions, by which looking for an instance ends."""
    own, theirs = _leaves(type_), _leaves(head)
    return len(own) < len(theirs) and all(own.count(v) <= theirs.count(v) for v in own if isinstance(v, TVar))


def _derived(data: Sequence[tree.DataDecl], context: ModuleContext) -> list[Declaration]:
    """The derived instances, whose contexts are the least that let their fields have instances too."""
    found: list[tuple[Declaration, Rule, list[Type]]] = []
    for item in [item for item in data if item.deriving]:
        data_type = context.types.lookup(tree.TypeName(tree.own(item.name), span=item.span)).data_type
        assert data_type is not None
        head = TCon(data_type.name, tuple(map(TVar, data_type.parameters)))
        required = context.types.context(item.context, dict(zip(item.parameters, head.args, strict=True)))
        for clause in item.deriving:
            if context.types.lookup(clause, "class").name == "Typeable%Data.Typeable":  # which every type has
                continue
            class_ = _derivable(clause, item, context)
            instance = Instance(class_, data_type.parameters, required, head)
            declaration = Declaration(instance, item.parameters, derive(written(class_), item), clause.span, True)
            fields = [field for constructor in data_type.constructors for field in constructor.fields]
            found.append((declaration, _add(declaration, "", context), list(dict.fromkeys(fields))))
    growing = True
    while growing:
        growing = False
        for index, (declaration, rule, fields) in enumerate(found):
            needed = _needed(declaration, fields, context)
            if len(needed) > len(rule.instance.context):
                instance, growing = rule.instance._replace(context=needed), True
                context.types.revise(rule, revised := rule._replace(instance=instance))
                found[index] = declaration._replace(instance=instance), revised, fields
    return [declaration for declaration, _, _ in found]


def _derivable(clause: tree.TypeExpr, item: tree.DataDecl, context: ModuleContext) -> str:
    """The class that a `deriving` names, if this type can derive it."""
    declared = context.types.lookup(clause, "class")
    name, constructors = written(declared.name), item.constructors
    if declared.class_ is None:
        raise AspectFunError("type", f"`{clause.name}` is a type, not a class", clause.span)
    is_enumeration = constructors and not any(each.fields for each in constructors)
    if name not in _DERIVABLE or not declared.class_.library or clause.args:
        if name in _BY_EXTENSION or item.keyword == "newtype":
            extension = f"Derive{name}" if name in _BY_EXTENSION else "GeneralizedNewtypeDeriving"
            raise lacks_extension(extension, f"deriving `{name}`", clause.span)
        reason = f"only {', '.join(_DERIVABLE)} can be derived"
    elif item.keyword == "data+":
        reason = "`data+` derives nothing"
    elif not constructors or any(each.hidden or each.context for each in constructors):
        reason = "it hides a type or has a context" if constructors else "it has no constructors"
    elif name == "Enum" and not is_enumeration:
        reason = "a constructor has fields"
    elif name in ("Bounded", "Ix") and not is_enumeration and len(constructors) > 1:
        reason = "it has several constructors, and one has fields"
    else:
        return declared.name
    raise AspectFunError("type", f"`{item.name}` cannot derive `{name}`: {reason}", clause.span)


def rigid_variables(declaration: Declaration, context: ModuleContext) -> dict[str, Type]:
    """A new rigid variable for each of the instance's."""
    pairs = zip(declaration.instance.variables, declaration.names, strict=True)
    return {
        own: context.solver.rigid(1, Rigid(name, "signature", declaration.title, declaration.span))
        for own, name in pairs
    }


def at(context: Sequence[Constraint], instance: Mapping[str, Type]) -> list[Constraint]:
    return [Constraint(class_, substitute(type_, instance)) for class_, type_ in context]


def _needed(declaration: Declaration, fields: Sequence[Type], context: ModuleContext) -> tuple[Constraint, ...]:
    """The context so far, with what the fields and the superclasses need by the instances as they are now."""
    class_, _, so_far, head = declaration.instance
    rigid, why = rigid_variables(declaration, context), f"deriving `{written(class_)}`"
    asked = [*context.types.class_(class_).above(Constraint(class_, head)), *[Constraint(class_, t) for t in fields]]
    wanted = [Wanted(each, (), declaration.span, why, each) for each in at(asked, rigid)]
    back: dict[str, Type] = {variable.name: TVar(name) for name, variable in rigid.items()}
    left = context.constraints.reduce(wanted)
    for each in left:
        if isinstance(each.constraint.type, TCon):
            error = missing_instance(context.solver, context.types, each)
            error.notes = (Note("a derived instance can ask only for instances at its variables; write this one"),)
            raise error
    return tuple(dict.fromkeys([*so_far, *at([each.constraint for each in left], back)]))
