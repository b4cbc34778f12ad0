"""Tabareau Proposition 1, in one model: ordered sets and monotone maps are a Cartesian closed 2-category.

So a meaning for the constants, under which each aspect of the signature goes upwards, must extend to all cells.
"""

from typing import NamedTuple

from aspectfun.calculi.minaml.lambda2.checker import boundary_of
from aspectfun.calculi.minaml.lambda2.conversion import convertible, normalise
from aspectfun.calculi.minaml.lambda2.printer import show_term
from aspectfun.calculi.minaml.lambda2.terms import (
    Apply,
    Boundary,
    Builtin,
    Constant,
    Lambda,
    Signature,
    Tuple,
    Variable,
    Vertical,
)
from aspectfun.calculi.minaml.types import INT, arrow
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.minaml.runs import path
from aspectfun.properties.strategies.draws import Drawn

ARROW = ("int", "int")
TYPES = {"a": INT, "f": arrow(INT, INT), "h": arrow(arrow(INT, INT), INT)}
SIGNATURE = Signature(
    {f"{stem}{n}": type_ for stem, type_ in TYPES.items() for n in range(4)},
    {
        f"{stem}{n}up": Boundary(Constant(f"{stem}{n}"), Constant(f"{stem}{n + 1}"), type_)
        for stem, type_ in TYPES.items()
        for n in range(3)
    },
)
MODEL = {"fst": lambda pair: pair[0], "snd": lambda pair: pair[1]}
for n in range(4):
    MODEL |= {f"a{n}": n + 1, f"f{n}": lambda x, n=n: 3 * x + n, f"h{n}": lambda f, n=n: f(f(1)) + n}


class Walk(NamedTuple):
    term: object
    choices: tuple

    def __str__(self):
        return f"{show_term(self.term)}  rewritten at  {self.choices}"


def walk(draws):
    """Names are reused, so that a careless substitution would capture one."""

    def term(goal, scope, depth):
        names = [name for name, type_ in scope.items() if type_ == goal]
        name, other = draws.pick("xyz"), draws.pick(("int", ARROW))

        def under(type_, result):
            return Lambda(name, term(result, scope | {name: type_}, depth - 1))

        def part(type_):
            return term(type_, scope, depth - 1)

        deep = int(depth > 0)
        return draws.make(
            (1, lambda: Constant("a0" if goal == "int" else "f0")),
            (3 * bool(names), lambda: Variable(draws.pick(names))),
            (6 * deep, lambda: part(ARROW)(part("int")) if goal == "int" else under("int", "int")),
            (2 * deep * (goal == "int"), lambda: Constant("h0")(part(ARROW))),
            (4 * deep, lambda: under(other, goal)(part(other))),
            (deep, lambda: Builtin("fst")(Tuple(part(goal), part(other)))),
            (deep, lambda: Builtin("snd")(Tuple(part(other), part(goal)))),
        )

    return Walk(Constant("f0")(term("int", {}, 4)), tuple(draws.several(2, 5, 0.7, lambda: draws.chance(0.6))))


def meaning(term, env):
    match term:
        case Lambda(parameter, body):
            return lambda value: meaning(body, env | {parameter: value})
        case Apply(function, argument):
            return meaning(function, env)(meaning(argument, env))
        case Tuple(left, right):
            return meaning(left, env), meaning(right, env)
    return (env if isinstance(term, Variable) else MODEL)[term.name]


@theorem("Tabareau Proposition 1", Drawn(walk), examples=100, floors={NONTRIVIAL: 0.5, "they do not compose": 0.3})
def test_a_meaning_for_the_signature_extends_to_the_calculus(case, tally):
    """βη-equal terms mean the same, each cell goes upwards, and cells compose only where their meanings meet."""
    cells, _ = path(SIGNATURE, case.term, case.choices, 2)
    source, target, _ = boundary_of(SIGNATURE, Vertical(*cells), {})
    start, end = meaning(source, {}), meaning(target, {})
    assert meaning(case.term, {}) == start <= end == meaning(normalise(target), {})
    assert start == end or not convertible(source, target)
    tally.mark(NONTRIVIAL, start < end)
    try:
        boundary_of(SIGNATURE, Vertical(*reversed(cells)), {})
    except AspectFunError:
        tally.mark("they do not compose")
    else:
        assert start == end
