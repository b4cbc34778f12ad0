"""SCP Lemma 1: the advice that the weaver chains is what Choose gives at every instance of the type."""

from hypothesis import strategies as st

from aspectfun.core.terms import Case, Chain, Global, spine
from aspectfun.core.traverse import bodies, children
from aspectfun.core.types import BOOL, INT, TCon, TVar, arrows, is_function, show_type, substitute, variables
from aspectfun.properties.checks import elaborated, woven
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import programs
from aspectfun.properties.strategies.shapes import unify
from aspectfun.properties.weaving.marks import BOTH_SOLVERS
from aspectfun.semantics.ea.advice import JoinPoint, choose
from aspectfun.weaving.rules.advised import is_hidden


def uses(term, hidden=frozenset()):
    """Each use of a top-level name, with its links and the hidden types in scope."""
    if isinstance(term, Global):
        yield term, (), hidden
    elif isinstance(term, Chain):
        target, arguments = spine(term.target)
        yield target, term.links, hidden
        for part in [*arguments, *children(term)[1:]]:
            yield from uses(part, hidden)
    else:
        if isinstance(term, Case):
            hidden = hidden.union(*[alternative.hidden for alternative in term.alternatives])
        for child in children(term):
            yield from uses(child, hidden)


def instances(type_, advice):
    """Ground instances: with all variables alike, all different, and made to meet each scope that they can."""
    aimed = [type_]
    for each in advice:
        if each.scope is not None:
            scope = substitute(each.scope, {name: TVar(f"{name}%scope") for name in variables(each.scope)})
            aimed += [substitute(type_, unify(bound, scope) or {}) for bound in arrows(type_)[0]]
    for each in dict.fromkeys(aimed):
        names = variables(each)
        yield from {substitute(each, dict.fromkeys(names, ground)): None for ground in (INT, BOOL)}
        yield substitute(each, {name: TCon(f"Other{index}") for index, name in enumerate(names)})


def chosen(advice, name, type_, origin):
    """Choose, and Choose again for each advice that it gives."""
    return [
        (a.name, chosen(advice, a.name, type_, "advice")) for a in choose(advice, JoinPoint(name, type_, origin), ())
    ]


def linked(links):
    return [(link.name, linked(link.links)) for link in links]


@theorem(
    "SCP Lemma 1",
    st.one_of(programs(), programs(extension=True)),
    examples=130,
    floors={NONTRIVIAL: 0.7, "a chain at an open type": 0.3, "a scope rules advice out": 0.15},
)
def test_the_chain_is_what_choose_gives(case, tally):
    ea = elaborated(case, tally)
    result = woven(ea, tally, BOTH_SOLVERS)
    own = {d.name: d for d in ea.definitions if d.origin != "library" and is_function(d.type)}
    for name, links, hidden in [use for body in bodies(result.program) for use in uses(body) if use[0].name in own]:
        definition = own[name.name]
        type_ = definition.scheme.at(name.types)
        type_ = substitute(type_, {v: TCon(f"Hidden {v}") for v in variables(type_) if v in hidden or is_hidden(v)})
        for instance in instances(type_, ea.advice):
            expected = chosen(ea.advice, name.name, instance, definition.origin)
            assert linked(links) == expected, f"{name.name} at {show_type(instance)}: {linked(links)}, not {expected}"
        tally.mark(NONTRIVIAL, links)
        tally.mark("a chain at an open type", links and variables(type_))
    tally.mark("a scope rules advice out", any(site.selection.ruled_out for site in result.sites))
    tally.mark("extension", case.labels - {"advice on parts"})
