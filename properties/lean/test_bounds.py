"""The checker accepts what the cflow analyses find, and the programs that it is shown are ours."""

from aspectfun.properties import checks
from aspectfun.properties.cflow.routes import routed_programs
from aspectfun.properties.harness import theorem
from aspectfun.properties.lean.asking import FUEL, answers, counting_outsiders, outcome
from aspectfun.properties.strategies import programs
from aspectfun.weaving.reports.certificate.checker import Request, refusal
from aspectfun.weaving.reports.certificate.rounds import rounds

SETTLED, KEPT, AGAIN = "a guard is settled", "a guard is kept", "the analyses run again"


@theorem(
    "The Lean checker accepts the may and must sets",
    routed_programs() | programs(cflow=True) | programs(cflow=True, extension=True),
    examples=60,
    floors={SETTLED: 0.3, KEPT: 0.1, AGAIN: 0.1},
    max_cut_off=0.7,
    answers=answers,
)
def test_the_checker_accepts_each_round_of_the_analyses(case, tally):
    """And in Lean the last round's program, with its guards settled, has the outcome of engine ea."""
    woven = checks.woven(checks.elaborated(case, tally), tally)
    with counting_outsiders(tally):
        made = rounds(woven)
    if not made:
        tally.cut_off("no guard")
    constant = [site["settled"] in ((), ((),)) for each in made for site in each["sites"]]
    tally.mark(SETTLED, any(constant))
    tally.mark(KEPT, not all(constant))
    tally.mark(AGAIN, len(made) > 1)
    meaning = checks.meaning(woven.source, tally)
    *verdicts, ran = yield [*[Request("bounds", each) for each in made], Request("settled", made[-1], FUEL)]
    assert [refusal(verdict) for verdict in verdicts] == [None] * len(made)
    if not any(constructor.hidden for constructor in woven.source.constructors().values()):  # Lean shows none
        checks.assert_same(outcome(ran, tally), meaning)
