"""PolyAML against two independent references: Algorithm W, and AspectFun's static weaving."""

import aspectfun
from aspectfun.calculi.polyaml.inference import infer
from aspectfun.calculi.polyaml.language import run
from aspectfun.calculi.polyaml.parser import parse
from aspectfun.calculi.polyaml.types import Con
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.polyaml.hindley_milner import Untypable, canonical, principal_type
from aspectfun.properties.polyaml.programs import plain_programs
from aspectfun.properties.polyaml.twins import twins

REJECTED, SEARCHED = "both reject", "advice searches the stack"
STEPS = 200_000


def plain(type_, numbers):
    if isinstance(type_, Con):
        return (type_.name, *[plain(arg, numbers) for arg in type_.args])
    return numbers.setdefault(type_, len(numbers))


@theorem("PolyAML extends Hindley-Milner", plain_programs(0.04), examples=80, floors={NONTRIVIAL: 0.4, REJECTED: 0.05})
def test_inference_is_conservative(case, tally):
    """Without aspects, inference accepts the programs that Algorithm W accepts, at the same principal type."""
    program = parse(case.source)
    try:
        expected = principal_type(program)
    except Untypable:
        expected = None
    numbers = {}
    try:
        found = canonical(plain(infer(program).types[program], numbers))
    except AspectFunError as error:
        assert error.code == "type", error
        found = None
    tally.mark(NONTRIVIAL, numbers)  # the type is polymorphic
    tally.mark(REJECTED, found is None)
    assert found == expected


@theorem("PolyAML agrees with static weaving", twins(), examples=40, floors={NONTRIVIAL: 0.5, SEARCHED: 0.1})
def test_case_advice_is_a_type_scope(case, tally):
    """On the shared fragment, weaving at run time in PolyAML and statically in AspectFun give the same value."""
    dynamic = run(case.polyaml.source, max_steps=STEPS)
    static = aspectfun.loads(case.aspectfun).run("woven", max_steps=STEPS)
    if dynamic.cut_off or static.cut_off:
        tally.cut_off("a limit")
    assert dynamic.value.replace(" ", "") == static.value.lower()
    tally.mark(NONTRIVIAL, static != aspectfun.loads(case.bare).run("woven"))  # the advice changes the value
    tally.mark(SEARCHED, "cflowbelow" in case.aspectfun)
