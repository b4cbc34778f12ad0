"""What the treatment of one program's guards claims for all stacks, as formulas for Z3.

That the stacks of a run are within the analyses' bounds is a premise here. The properties test it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

import z3

from aspectfun.core.diagnostics import Span
from aspectfun.core.terms import Case, Con, Condition, Lit, Prim, Term, Var
from aspectfun.core.types import INT
from aspectfun.weaving import pipeline
from aspectfun.weaving.cflow.reader import compile_test, guards, stack_bits
from aspectfun.weaving.cflow.settle import Simplification
from aspectfun.weaving.reports.claims import Claim
from aspectfun.weaving.rules.desugar import show_condition, show_mark, tested_marks
from aspectfun.weaving.rules.weave import Woven
from aspectfun.weaving.types.smt import symbol


def guard_claims(woven: Woven) -> list[Claim]:
    """A claim for each simplification that the optimiser makes, and for the bit test of each guard that it leaves."""
    program, simplifications = pipeline.settled(woven)
    spans = {guard.number: site.span for site in pipeline.first_sites(woven) for guard in site.guards}
    bits = stack_bits(program)
    claims = [simplification_claim(each, spans.get(each.guard.number)) for each in simplifications]
    for guard in dict.fromkeys(guards(program)):
        test = compile_test(guard.condition, bits, Var("stack", (), INT))
        claims.append(bit_test_claim(test, guard.condition, bits, spans.get(guard.number)))
    return claims


def on_stack(mark: str) -> z3.BoolRef:
    """Whether the mark is on an arbitrary stack."""
    return z3.Bool(f"stack.{symbol(mark)}")


def holds(condition: Condition) -> z3.BoolRef:
    """The meaning of a condition."""
    return _joined(z3.Or, False, [_joined(z3.And, True, [on_stack(m) == on for m, on in each]) for each in condition])


def simplification_claim(simplification: Simplification, span: Span | None = None) -> Claim:
    guard, known, result = simplification
    statement = f"`{show_condition(guard.condition)}` is `{show_condition(result)}`"
    statement += f", given `{show_condition((known,))}`"
    formula = z3.Implies(holds((known,)), holds(guard.condition) == holds(result))
    marks = tested_marks((*guard.condition, known))
    return Claim("guard", statement, formula, span, lambda model: _stack(model, marks))


def bit_test_claim(test: Term, condition: Condition, bits: Mapping[str, int], span: Span | None = None) -> Claim:
    """That compiled code, whose stack has the bits of the marks that were pushed, tests the condition."""
    statement = f"the test of the stack's bits is `{show_condition(condition)}`"
    return Claim("guard", statement, _value(test, bits) == holds(condition), span, lambda m: _stack(m, bits))


def _value(test: Term, bits: Mapping[str, int]) -> z3.BoolRef:
    match test:
        case Con(name):
            return z3.BoolVal(name == "True")
        case Prim("primOnStack", _, (Lit(int(mask)), Var())):  # some pushed mark has set a bit of the mask
            return _joined(z3.Or, False, [on_stack(mark) for mark, bit in bits.items() if bit & mask])
        case Case(scrutinee, alternatives, None):
            branches = {alternative.constructor: _value(alternative.body, bits) for alternative in alternatives}
            return z3.If(_value(scrutinee, bits), branches["True"], branches["False"])
    raise TypeError(f"{type(test).__name__} is not part of a compiled guard")


def _joined(connective: Callable[..., z3.BoolRef], unit: bool, parts: list[z3.BoolRef]) -> z3.BoolRef:
    """SMT-LIB's `and` and `or` take two arguments or more."""
    return connective(parts) if len(parts) > 1 else parts[0] if parts else z3.BoolVal(unit)


def _stack(model: z3.ModelRef, marks: Iterable[str]) -> str:
    present = [show_mark(mark) for mark in marks if z3.is_true(model.eval(on_stack(mark), model_completion=True))]
    return f"they differ on the stack {{{', '.join(present)}}}"
