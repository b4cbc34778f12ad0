"""What a normalised or monadified listing says, apart from the names and the order of its lazy bindings."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from aspectfun.core.monadic import ADD_TO_CACHE, GET, SET
from aspectfun.core.printer import show_term
from aspectfun.core.terms import Bind, Definition, Global, Lam, Let, Lit, Prim, Return, Term, Var, spine
from aspectfun.core.traverse import map_children
from aspectfun.core.types import show_type, written
from aspectfun.monadify.anf import normalise
from aspectfun.monadify.schemes import Caching, monadify
from aspectfun.paper.errata.observers import expanded
from aspectfun.paper.figures.model import Observation

UNFOLDED = "Each name that a `let` binds is replaced by its term, and `liftM2 (+) a b` is written `a + b`."
SUMMARY = "We reduced the paper's listing to the operations that it runs, in order."


class Unfolded(NamedTuple):
    """A definition's body with each lazily bound name replaced by its term, and those terms."""

    definition: Definition
    body: Term
    named: list[Term]
    cached: list[Term]


def unfold(text: str, name: str, caching: Caching | None) -> Unfolded:
    """A definition in A-normal form and, with a `caching`, monadified by HOSC Fig. 2."""
    program = normalise(expanded(text))
    program = monadify(program, "restricted", caching=caching) if caching else program
    named: list[Term] = []
    cached: list[Term] = []

    def visit(term: Term, known: Mapping[str, Term]) -> Term:
        match term:
            case Var():
                return known.get(term.name, term)
            case Let((binding,), body, False):
                named.append(visit(binding.body, known))
                return visit(body, {**known, binding.name: named[-1]})
            case Bind(bound, Prim(operation, _, (action,)), rest) if operation == ADD_TO_CACHE:
                cached.append(visit(action, known))
                return visit(rest, {**known, bound: cached[-1]})
        return map_children(term, lambda child: visit(child, known))

    definitions = {written(each.name): each for each in program.definitions}
    definition = Definition(name, (), program.main_type, program.main) if name == "main" else definitions[name]
    body = visit(definition.body, {})
    while isinstance(body, Lam):
        body = body.body
    return Unfolded(definition, body, named, cached)


def of(name: str, caching: Caching | None, describe: Callable[[Unfolded], str]) -> Observation:
    return lambda text: describe(unfold(text, name, caching))


def line(term: Term) -> str:
    return " ".join(show_term(term, types=False).split())


def type_(unfolded: Unfolded) -> str:
    return show_type(unfolded.definition.type)


def body(unfolded: Unfolded) -> str:
    """The body, with `m >>= \\x -> rest` for each bind at its head."""
    term, binds = unfolded.body, []
    while isinstance(term, Bind):
        binds.append(f"({line(term.action)}) >>= \\{written(term.name)} ->")
        term = term.rest
    return "\n".join([*binds, line(term)])


def named(unfolded: Unfolded) -> str:
    return "\n".join(sorted(map(line, unfolded.named)))


def cached(unfolded: Unfolded) -> str:
    return "\n".join(sorted(map(line, unfolded.cached))) or "none"


def cached_operations(unfolded: Unfolded) -> str:
    """The outermost operation of each cached term that is not a literal."""
    terms = [term for term in unfolded.cached if not (isinstance(term, Return) and isinstance(term.value, Lit))]
    return " ".join(sorted(map(_operation, terms)))


def actions(unfolded: Unfolded) -> str:
    """The outermost operation of each action that the body runs, in order."""

    def sequence(term: Term) -> Iterator[str]:
        if isinstance(term, Bind):
            yield from sequence(term.action)
            yield from sequence(term.rest)
        else:
            yield _operation(term)

    return ", ".join(sequence(unfolded.body))


def _operation(term: Term) -> str:
    match spine(term)[0]:
        case Prim(name) if name.startswith((GET, SET)):
            return name[1:]
        case Prim(name) | Global(name) | Var(name):
            return written(name).removeprefix("Prelude.")
        case Return():
            return "return"
    return line(term)
