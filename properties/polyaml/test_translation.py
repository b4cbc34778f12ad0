"""PolyAML's Theorems 5.1 to 5.3."""

from aspectfun.calculi.polyaml.fa.checker import type_of
from aspectfun.calculi.polyaml.fa.reduction import to_python
from aspectfun.calculi.polyaml.inference import infer
from aspectfun.calculi.polyaml.language import compile_source, run
from aspectfun.calculi.polyaml.parser import parse
from aspectfun.calculi.polyaml.primitives import show_value
from aspectfun.calculi.polyaml.translation import translate, translate_type
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.outcome import Outcome
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.polyaml.programs import programs
from aspectfun.properties.polyaml.runs import FLOORS, STEPS, configurations

REJECTED, SURVIVED = "a mistake is rejected", "a mistake is accepted"


@theorem("PolyAML Theorem 5.1", programs(), examples=30, min_size=40)
def test_a_typed_program_has_a_translation(case):
    """Inference accepts a program that is well typed by construction, and gives a closed term of F_A its type."""
    program = parse(case.source)
    term = translate(program, typing := infer(program))
    assert not term.free
    assert type_of(term) == translate_type(typing.types[program])


@theorem("PolyAML Theorem 5.2", programs(slips=0.04), examples=60, floors={NONTRIVIAL: 0.4, REJECTED: 0.1})
def test_the_translation_keeps_the_type(case, tally):
    """If inference accepts a program, even one with a slip in it, its translation has the translation of its type."""
    try:
        term, type_ = compile_source(case.source)
    except AspectFunError as error:
        assert case.slipped and error.code == "type", error
        tally.mark(REJECTED)
        return
    tally.mark(NONTRIVIAL)
    tally.mark(SURVIVED, case.slipped)
    assert type_of(term) == translate_type(type_)


@theorem("PolyAML Theorem 5.3", programs(), examples=40, floors=FLOORS, max_cut_off=0.1)
def test_a_program_finishes_as_the_machine_says(case, tally):
    """A translated program reduces to a finished configuration, whose value and output `aspectfun run` gives."""
    term, type_ = compile_source(case.source)
    *_, last = configurations(term, tally)
    assert run(case.source, max_steps=10 * STEPS) == Outcome(show_value(to_python(last.term), type_), None, last.output)
