"""SCP Lemma 1 and the side conditions of (Adv) and (Adv-An), proved by Z3 for each of many programs.

The claims are those of `aspectfun verify`. Each covers every instantiation of a site's type and every stack.
"""

from dataclasses import replace
from functools import cache

import pytest
import z3

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import deep
from aspectfun.core.syntax.parser import parse
from aspectfun.core.terms import Chain, Enter
from aspectfun.core.traverse import map_bodies, map_children
from aspectfun.properties.campaign import PROFILES
from aspectfun.properties.checks import STEPS, elaborated
from aspectfun.properties.harness import NONTRIVIAL, proof, theorem
from aspectfun.properties.plugin import campaign
from aspectfun.properties.sampling import sample
from aspectfun.properties.strategies import Written, programs
from aspectfun.properties.strategies.aspects import example_programs
from aspectfun.semantics.ea import run_ea
from aspectfun.semantics.ea.advice import is_in
from aspectfun.weaving.reports.claims import Claim, prove
from aspectfun.weaving.reports.validation import Formulas, weaving_claims
from aspectfun.weaving.rules.desugar import mark_of
from aspectfun.weaving.rules.weave import weave
from aspectfun.weaving.types.solver import Unification

PROGRAMS = programs(advice=True, extension=True, cflow=True)
SAMPLE = 40


@cache
def examples():
    if not (texts := example_programs()):
        pytest.skip("the examples are in the checkout only")
    found = accepted([(text, Written(text).sources) for text in texts])
    assert len(found) == len(texts), "an example was rejected"
    return found


@cache
def generated(count, seed):
    found = accepted([(str(case), case.sources) for case in sample(PROGRAMS, count, f"selection/{seed}")])
    assert len(found) >= 0.85 * count, "too many programs were rejected"
    return found


@deep
def accepted(named_sources):
    found = []
    for text, sources in named_sources:
        try:
            source = elaborate(parse(sources), need_main=False)
            found.append((text, source, weave(source).program))
        except AspectFunError:
            continue
    return found


def prove_all(found):
    count = 0
    for text, source, woven in found:
        for claim in weaving_claims(source, woven):
            answer = prove(claim)
            assert answer.status == "proved", f"{claim.statement}: {answer.detail}, in\n{text}"
            count += 1
    return count


@proof("SCP Lemma 1 and (Adv), at each site of the examples", bound="for every type and stack, one program at a time")
def test_the_examples_are_woven_rightly():
    """Each chain is what Choose selects, and each advice's type fits its targets."""
    return prove_all(examples())


@proof(
    "SCP Lemma 1 and (Adv), at each site of generated programs", bound="for every type and stack, one program at a time"
)
def test_generated_programs_are_woven_rightly(pytestconfig):
    """The same for a sample of generated programs, which has at least three claims a program."""
    run = campaign(pytestconfig)
    found = generated(SAMPLE * PROFILES[run.profile].scale, run.seed)
    count = prove_all(found)
    assert count >= 3 * len(found)
    return count


@theorem(
    "Choose as a formula agrees with the semantics", PROGRAMS, examples=15, floors={NONTRIVIAL: 0.3}, max_cut_off=0.2
)
def test_the_formula_is_choose(case, tally):
    """At each join point of a run, the formula that stands for Choose holds of just the advice that was chosen."""
    program, seen = elaborated(case, tally), {}
    cflows = {mark_of(c): c for advice in program.advice for pointcut in advice.pointcuts for c in pointcut.cflows}

    def record(join_point, stack, chosen):
        marks = tuple([is_in(cflow, stack) for cflow in cflows.values()])
        seen[join_point.name, join_point.type, marks] = [advice.name for advice in chosen]

    run_ea(program, max_steps=STEPS, on_join_point=record)
    formulas = Formulas(program, [type_ for _, type_, _ in seen])
    for (name, type_, marks), chosen in seen.items() if program.advice else ():
        stack = [formulas.on_stack(mark) == on for mark, on in zip(cflows, marks, strict=True)]
        agree = z3.And([formulas.chosen(advice, name, type_) == (advice.name in chosen) for advice in program.advice])
        formula = z3.Implies(z3.And(stack), agree) if stack else agree
        assert prove(Claim("selection", name, formula)).status == "proved", (name, type_, chosen)
    tally.mark(NONTRIVIAL, any(seen.values()))


def rewriting(change):
    """The weaver that makes this change to every term of the right one's output."""

    def visit(term):
        return change(map_children(term, visit))

    return lambda source, woven, monkeypatch: (source, map_bodies(woven, visit))


def relinking(change):
    return rewriting(lambda t: Chain(t.name, t.target, tuple(change(t.links))) if isinstance(t, Chain) else t)


def naive(source, woven, monkeypatch):
    """The weaver of SCP §4.1, which leaves out the advice that it cannot decide."""
    decide = Unification.decide
    with monkeypatch.context() as patch:
        patch.setattr(Unification, "decide", lambda *given: "always" if decide(*given) == "always" else "never")
        return source, weave(source).program


def unscoped(source, woven, monkeypatch):
    """Inference that lets each advice keep its type without the scope that justified it."""
    return replace(source, advice=tuple([advice._replace(scope=None) for advice in source.advice])), woven


TWINS = {
    "no predicates": ("selection", naive),
    "reversed chains": ("selection", relinking(reversed)),
    "the last advice dropped": ("selection", relinking(lambda links: links[:-1])),
    "the first advice twice": ("selection", relinking(lambda links: [links[0], *links])),
    "no second-order advice": ("selection", relinking(lambda links: [link._replace(links=()) for link in links])),
    "no guards": ("selection", relinking(lambda links: [link._replace(guard=None) for link in links])),
    "no scoped marks": ("selection", rewriting(lambda t: t.body if isinstance(t, Enter) and "::" in t.mark else t)),
    "advice typed without its scope": ("typing", unscoped),
}


def ever_more_generated():
    for seed in range(20):
        yield from generated(SAMPLE, seed)


@pytest.mark.parametrize("twin", TWINS)
@pytest.mark.parametrize("found", [examples, ever_more_generated], ids=["examples", "generated"])
def test_wrong_weaver_has_a_model(found, twin, monkeypatch):
    kind, weaver = TWINS[twin]
    for _, source, woven in found():
        wrong = deep(weaver)(source, woven, monkeypatch)
        claims = weaving_claims(*wrong) if wrong != (source, woven) else []
        if any(claim.kind == kind and prove(claim).status == "refuted" for claim in claims):
            return
    pytest.fail("no claim was refuted")
