"""The words of an error about a class constraint."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference.instances import Classes, Wanted
from aspectfun.core.inference.mismatch import Wording
from aspectfun.core.inference.solver import Solver
from aspectfun.core.types import Constraint, TCon, TVar, Type, variables, written

_DERIVABLE = ("Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix")
_NUMBERS = ("%Int", "Integer", "Double", "Float")


def _as_type(constraint: Constraint, several: bool = False) -> Type:
    class_, type_ = constraint
    return TCon(class_, type_.args if several and isinstance(type_, TCon) else (type_,))


def shown(solver: Solver, constraints: Sequence[Constraint], span: Span | None) -> list[str]:
    show = Wording(solver, span, *[each.type for each in constraints])
    return [show(_as_type(each)) for each in constraints]


def missing_instance(solver: Solver, classes: Classes, wanted: Wanted) -> AspectFunError:
    """The error for a constraint that no instance or context gives."""
    (class_, type_), span = wanted.constraint, wanted.span
    show, name, type_ = Wording(solver, span, type_, wanted.first.type), written(class_), solver.head(type_)
    needed, first = (
        show(_as_type(each, len(classes.class_(each.class_).variables) > 1))
        for each in (wanted.constraint, wanted.first)
    )
    message = f"there is no instance {needed}, which {wanted.why} needs" + (f" for {first}" if first != needed else "")
    rigids = [solver.rigids[v] for v in variables(solver.solved(type_, span)) if v in solver.rigids]
    notes = []
    if type_.name == "->":
        notes.append(Note("that is a function: is an argument missing, or is there one too many?"))
    elif rigids and (not isinstance(type_, TCon) or type_.name[0] in "%(" or classes.rules(class_, type_.name)):
        rigid = rigids[0]
        where = {
            "signature": f"the context of {rigid.owner}",
            "scope": f"the scope of `{rigid.owner}`, as in `(x :: {needed[1:-1]} => ...)`",
            "constructor": f"the context of the constructor `{rigid.owner}`",
        }[rigid.binder]
        notes.append(Note(f"add {needed} to {where}", rigid.span))
    elif name in ("Num", "Fractional", "Floating", "Integral", "RealFrac") and type_.name in _NUMBERS:
        notes.append(Note("`/` divides fractions and `div` whole numbers; `fromIntegral` and `round` convert"))
    elif wanted.why == "this number":
        notes.append(Note(f"a number stands where {show(type_)} is expected"))
    elif name in _DERIVABLE and "%" in type_.name[1:] and not type_.name.endswith("%Prelude"):
        notes.append(Note(f"add `deriving {name}` to the declaration of `{written(type_.name)}`, or write an instance"))
    return AspectFunError("type", message, span, notes)


def ambiguous(solver: Solver, wanted: Sequence[Wanted], variable: str, *, restricted: bool) -> AspectFunError:
    """The error for a variable that nothing fixes, on which these constraints depend."""
    first = wanted[0]
    show = Wording(solver, first.span, *[each.constraint.type for each in wanted])
    needs = {show(_as_type(each.constraint)): each for each in reversed(wanted)}
    message = f"the type {show(TVar(variable))} is ambiguous: {first.why} needs {show(_as_type(first.constraint))}"
    notes = [Note(f"{each.why} needs {text}", each.span) for text, each in reversed(needs.items()) if each is not first]
    remedy = "add an annotation such as `:: Int`"
    if restricted:
        remedy += ", or a signature: a definition with neither parameters nor a signature is not overloaded"
    return AspectFunError("type", f"{message}, and nothing says at which type", first.span, [*notes[:3], Note(remedy)])
