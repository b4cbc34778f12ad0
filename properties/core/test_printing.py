"""What is printed reads back as the same program."""

from dataclasses import replace

from hypothesis import strategies as st

from aspectfun.core.diagnostics import Source
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.printer import show_program
from aspectfun.core.spelling import prefix
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.printer import show_module
from aspectfun.core.terms import Lam, Let, Read, Var, spine
from aspectfun.core.traverse import map_bodies, map_children
from aspectfun.core.types import show_type
from aspectfun.properties.checks import elaborated
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import any_programs, harmless_programs


def read(text):
    return parse([Source("printed.af", text)])


@theorem(
    "Print then parse: source", st.one_of(any_programs(), harmless_programs()), examples=100, floors={NONTRIVIAL: 0.7}
)
def test_a_printed_tree_parses_to_itself(case, tally):
    assert read(show_module(case.module)) == case.module
    tally.mark(NONTRIVIAL, case.size >= 60)


def as_written(definition):
    """A definition without the labelled lambda that elaboration puts around an alias."""
    match definition.body:
        case Let((binding,), Lam(label=definition.name)):
            return definition._replace(body=binding.body)
    return definition


def with_plain_proceed(advice):
    """An advice in which `proceed` has its leading arguments already, as in source."""
    names = set()

    def visit(term):
        head, arguments = spine(term)
        if isinstance(head, Var) and head.name == "proceed" and len(arguments) == advice.leading:
            return head
        if isinstance(term, Let) and term.bindings[0].name.startswith("proceed"):
            names.add(term.bindings[0].name)
            return visit(term.body)
        return (
            replace(term, name="proceed") if isinstance(term, Var) and term.name in names else map_children(term, visit)
        )

    return advice._replace(body=visit(advice.body))


def with_initial_values(term, initial):
    if isinstance(term, Read):
        return Read(term.variable, initial[term.initial.name])
    return map_children(term, lambda child: with_initial_values(child, initial))


def source_of(ea):
    """EA as source. Only the types of definitions are kept, and nothing that elaboration adds by itself."""
    definitions = [as_written(each) for each in ea.definitions if each.origin in ("program", "library")]
    initial = {each.name: each.body for each in ea.definitions if each.origin == "derived"}
    plain = replace(ea, definitions=tuple(definitions), advice=tuple(map(with_plain_proceed, ea.advice)))
    lines = show_program(map_bodies(plain, lambda body: with_initial_values(body, initial)), types=False).splitlines()
    for each in definitions:  # the printer writes a signature only where one is needed; here all go last
        head = f"{prefix(each.name)} :: "
        if each.origin == "program":
            printed = [line for line in lines if line.startswith(head)]
            lines = [line for line in lines if line not in printed] + (printed or [head + show_type(each.type)])
    return "\n".join(lines) + "\n"


@theorem("Print then parse: EA", any_programs(), examples=50, floors={NONTRIVIAL: 0.7})
def test_printed_ea_elaborates_to_itself(case, tally):
    ea = elaborated(case, tally)
    text = source_of(ea)
    again = source_of(elaborate(read(text)))
    assert again == text, f"\n{text}\nbecomes\n{again}"
    tally.mark(NONTRIVIAL, ea.advice)
