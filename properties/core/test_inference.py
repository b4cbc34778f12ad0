"""Inference accepts every well-typed program, and only those."""

from aspectfun.core.checker import check
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.tree import Function, Signature
from aspectfun.properties.checks import elaborated, instantiates_at_function
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import any_programs, perturbed_programs
from aspectfun.properties.weaving.marks import z3_solver
from aspectfun.weaving.rules.obligations import discharge

AT_FUNCTION = "a type variable is a function type"


@theorem("Inference is complete", any_programs(), examples=100, floors={NONTRIVIAL: 0.4, AT_FUNCTION: 0.3})
def test_well_typed_programs_are_accepted(case, tally):
    """A program that was built from its types is accepted, and its EA passes the checker."""
    ea = elaborated(case, tally)
    check(ea)
    items = case.module.items
    signed = {name for item in items if isinstance(item, Signature) for name in item.names}
    unsigned = {item.name for item in items if isinstance(item, Function)} - signed
    tally.mark(NONTRIVIAL, any(each.variables and each.name in unsigned for each in ea.definitions))
    tally.mark(AT_FUNCTION, instantiates_at_function(ea))


@theorem(
    "Inference is sound",
    perturbed_programs(),
    examples=150,
    floors={NONTRIVIAL: 0.2, "type": 0.15, "advice-type": 0.05},
)
def test_accepted_programs_are_well_typed(case, tally):
    """After a careless edit a program is rejected, or its EA passes the checker and Z3 shows that its advice fits."""
    try:
        ea = elaborate(parse(case.sources))
    except AspectFunError as error:
        assert error.code != "limit", error.message
        tally.mark(error.code)
        return
    check(ea)
    discharge(ea, z3_solver())
    tally.mark(NONTRIVIAL)
