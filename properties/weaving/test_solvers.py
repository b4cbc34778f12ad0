"""Z3 and unification give the weaver the same answers."""

from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.types import TVar, Type, show_type, substitute, tuple_of, variables
from aspectfun.properties.checks import elaborated
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import programs
from aspectfun.properties.strategies.draws import Drawn
from aspectfun.properties.strategies.pointcuts import generalised
from aspectfun.properties.strategies.scope import Features
from aspectfun.properties.strategies.world import World
from aspectfun.properties.weaving.marks import z3_solver
from aspectfun.semantics.ea.matching import instance
from aspectfun.weaving.rules.weave import weave
from aspectfun.weaving.types.solver import Matches, Unification


class Question(NamedTuple):
    scope: Type
    other: Type
    type: Type

    def __str__(self):
        return f"scopes {show_type(self.scope)} and {show_type(self.other)} at {show_type(self.type)}"


def question(draws):
    """Two scopes and a type. Most are generalisations of one type, so that they overlap."""
    world = World(draws, Features())
    atoms = [TVar("a"), TVar("b")]
    shared = [world.type(atoms, depth=2) for _ in range(2)]
    shared = draws.pick((shared[0], tuple_of(*shared), tuple_of(shared[0], shared[0])))

    def related():
        type_ = world.type(atoms, depth=3) if draws.chance(0.15) else generalised(world, shared)
        return substitute(type_, {name: draws.pick([*atoms, TVar("c")]) for name in variables(type_)})

    return Question(related(), related(), related())


VERDICTS = dict.fromkeys(("always", "never", "undecided", "entailed", "not entailed"), 0.08)


@theorem("The solvers agree on types", Drawn(question), examples=300, floors=VERDICTS)
def test_the_solvers_give_the_same_verdicts(case, tally):
    """They agree on weavability and entailment, and the instances that they offer as examples are examples."""
    scope, other, type_ = case
    z3, unification = z3_solver(), Unification()
    verdict = z3.decide(scope, type_)
    assert unification.decide(scope, type_) == verdict, f"Z3 says {verdict}"
    for solver in (z3, unification) if verdict == "undecided" else ():
        matching, failing = solver.examples(scope, type_)
        assert instance(scope, substitute(type_, matching)) is not None
        assert instance(scope, substitute(type_, failing)) is None
    entailed = z3.entails(Matches(scope, type_), Matches(other, type_))
    assert unification.entails(Matches(scope, type_), Matches(other, type_)) == entailed
    for label in VERDICTS:
        tally.mark(label, label in (verdict, "entailed" if entailed else "not entailed"))
    tally.mark(NONTRIVIAL, variables(type_))


def woven_by(program, solver):
    try:
        return weave(program, solver).program
    except AspectFunError as error:
        return error.code, error.message


@theorem("The solvers agree on programs", programs(extension=True), examples=50, floors={NONTRIVIAL: 0.6})
def test_the_solvers_weave_the_same_program(case, tally):
    """They weave a program to the same code, or reject it alike."""
    ea = elaborated(case, tally)
    assert woven_by(ea, z3_solver()) == woven_by(ea, None)
    tally.mark(NONTRIVIAL, any(advice.scope for advice in ea.advice))
