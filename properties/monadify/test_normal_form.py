"""A-normalisation (HOSC §3.1.1)."""

from aspectfun.core.checker import check
from aspectfun.core.terms import App, Case, Con, Global, Lit, Prim, Rep, Var, Write
from aspectfun.core.traverse import bodies, children, subterms
from aspectfun.properties.checks import COMPILED_STEPS, assert_same, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.monadify.runs import MAX_CUT_OFF, stages
from aspectfun.properties.strategies import any_programs
from aspectfun.semantics.plain import run_plain


def operands(term):
    match term:
        case App(_, operand) | Case(operand):
            return [operand]
        case Con() | Prim() | Write():
            return children(term)
    return []


def is_normal(program):
    found = [operand for body in bodies(program) for term in subterms(body) for operand in operands(term)]
    return all(isinstance(operand, Var | Global | Lit | Rep) for operand in found)


@theorem(
    "A-normalisation keeps outcomes", any_programs(), examples=20, floors={NONTRIVIAL: 0.8}, max_cut_off=MAX_CUT_OFF
)
def test_normalisation_keeps_outcomes(case, tally):
    """The normal form is well typed, has only atoms for operands, and has the outcome of its source."""
    program = stages(case, tally)
    tally.mark(NONTRIVIAL, not is_normal(program.expanded))
    check(program.anf)
    assert is_normal(program.anf)
    expected = meaning(program.ea, tally)
    assert_same(run_plain(program.anf, max_steps=COMPILED_STEPS), expected)
