"""Monad introduction for a whole program (HOSC §3.1.2). `core.monadic` describes the output exactly."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, get_args

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.graphs import components
from aspectfun.core.limits import deep
from aspectfun.core.monadic import is_action
from aspectfun.core.primitives import OBSERVING
from aspectfun.core.terms import Binding, Con, Definition, Global, Lam, Let, Lit, Program, Term, Var
from aspectfun.core.traverse import subterms
from aspectfun.monadify.anf import is_atom
from aspectfun.monadify.full import Full
from aspectfun.monadify.restricted import Restricted
from aspectfun.monadify.restrictions import check_restrictions, used_primitives
from aspectfun.monadify.usage import MAIN, shared_bindings

SchemeName = Literal["full", "restricted"]
Caching = Literal["needed", "all", "none"]


@deep
def monadify(
    program: Program, scheme: SchemeName = "full", *, caching: Caching = "needed", refuse: bool = True
) -> Program:
    """The monadic program for one in A-normal form. The restricted scheme raises a `usage` error if it has none.

    `caching` picks the bindings that get a cache: those that the usage analysis cannot clear, all that are not names,
    literals or lambdas (HOSC §4.2), or none (HOSC Fig. 2). Unless it is to `refuse`, the restricted scheme translates
    as the paper does, even a program whose effects that changes.
    """
    for value, choices in ((scheme, get_args(SchemeName)), (caching, get_args(Caching))):
        if value not in choices:
            raise AspectFunError("usage", f"`{value}` is not one of {', '.join(choices)}")
    shared = shared_bindings(program)
    if scheme == "restricted" and refuse:
        check_restrictions(program, shared)
    rules = Restricted(program) if scheme == "restricted" else Full(program)
    observed = not OBSERVING.isdisjoint(used_primitives(program))

    def cached(group: Sequence[Binding | Definition], names: set[str]) -> Iterator[str]:
        for binding in _cells(group) if caching != "none" else ():
            # Building a constructor again repeats no work, but `showLazy` can tell whether it was ever needed.
            repeatable = isinstance(binding.body, Con | Lit) and not observed
            needed = binding.name in names and not repeatable
            if is_action(rules.M(binding.type)) and (needed or caching == "all"):
                yield binding.name

    def cached_within(owner: str, body: Term) -> set[str]:
        return {x for term in subterms(body) if isinstance(term, Let) for x in cached(term.bindings, shared[owner])}

    constants = set(cached(program.definitions, set(shared)))
    definitions = []
    for key, definition in enumerate(program.definitions):
        body = rules.translate(definition.body, definition.type, cached_within(definition.name, definition.body))
        if definition.name in constants:
            body = rules.constant(key, body, definition.type)
        definitions.append(definition._replace(type=rules.M(definition.type), body=body))
    main = rules.translate(program.main, program.main_type, cached_within(MAIN, program.main))
    return replace(
        program,
        data_types={name: rules.M.data_type(data_type) for name, data_type in program.data_types.items()},
        primitives=rules.primitives,
        state={name: rules.M.value(type_) for name, type_ in program.state.items()},
        definitions=tuple(definitions),
        main=rules.to_action(main, program.main_type, {}),
        main_type=rules.M.action(program.main_type),
    )


def _cells(group: Sequence[Binding | Definition]) -> Iterator[Binding | Definition]:
    """The bindings that have a cell of their own. An alias has none, unless it is part of a cycle of aliases."""
    kind = Global if group and isinstance(group[0], Definition) else Var
    aliases = {b.name: [b.body.name] for b in group if isinstance(b.body, Var | Global) and isinstance(b.body, kind)}
    cyclic = {name for part in components(aliases) for name in part if aliases[name][0] in part}
    for binding in group:
        if binding.name in cyclic or not (binding.variables or is_atom(binding.body) or isinstance(binding.body, Lam)):
            yield binding
