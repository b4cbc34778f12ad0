"""Seeded faults in the static weaver: selection, predicates, Rel-F, chains, erasure and representations."""

from aspectfun.properties.mutants.model import Mutant

_SELECTION = "aspectfun.weaving.rules.selection"
_PREDICATES = "aspectfun.weaving.rules.predicates"
_RELEASE = "aspectfun.weaving.rules.release"
_CHAINS = "aspectfun.weaving.lowering.chains"
_ERASURE = "aspectfun.weaving.lowering.erasure"
_PURE, _EXTENSIONS, _EFFECTS, _RELAYED = (
    [f"SCP Theorem 2 on {kind}"] for kind in ("pure programs", "extensions", "effects", "relayed types")
)
_LEMMA_1, _TYPED = ["SCP Lemma 1"], ["Woven code is well typed"]

NAIVE_WEAVER = Mutant(
    "naive-weaver",
    "There are no predicates: advice is chained only where the type at the use already matches (SCP §4.1).",
    _SELECTION,
    "                verdict = self._decide(advice.scope, parameter(seen_as, advice.leading))\n",
    "                verdict = self._decide(advice.scope, parameter(seen_as, advice.leading))\n"
    '                verdict = verdict.replace("undecided", "never")\n',
    _PURE,
)

MUTANTS = [
    NAIVE_WEAVER,
    Mutant(
        "selection-tests-the-first-parameter",
        "The scope of a curried advice is matched with the first parameter, not the one that it binds.",
        _SELECTION,
        "self._decide(advice.scope, parameter(seen_as, advice.leading))",
        "self._decide(advice.scope, parameter(seen_as, 0))",
        _LEMMA_1,
    ),
    Mutant(
        "selection-ignores-exclusions",
        "`any\\[f]` selects `f` too.",
        _SELECTION,
        "function not in every.excluded and ",
        "",
        _LEMMA_1,
    ),
    Mutant(
        "selection-skips-second-order",
        "Advice on advice is never chained.",
        _SELECTION,
        "inner = self.select(advice.name, type_, seen_as)",
        "inner = _UNADVISED",
        _LEMMA_1,
    ),
    Mutant(
        "selection-any-reaches-the-prelude",
        "`any` selects a prelude function that another pointcut names.",
        _SELECTION,
        'if d.origin == "program" and is_function(d.type)',
        'if d.origin != "library" and is_function(d.type)',
        _LEMMA_1,
    ),
    Mutant(
        "matching-forgets-repeated-variables",
        "For the fast solver, the scope `(a, a)` matches `(Int, Bool)`.",
        "aspectfun.weaving.types.unify",
        "if found.setdefault(pattern.name, type_) != type_:",
        "if found.setdefault(pattern.name, type_) is None:",
        ["The solvers agree"],
    ),
    Mutant(
        "predicates-skip-nested-advice",
        "The predicates of a chained advice are not asked for.",
        _PREDICATES,
        "            if choice.types:\n",
        "            if not choice.types:\n",
        _PURE,
    ),
    Mutant(
        "predicates-go-to-the-outermost-binding",
        "A predicate over the variables of a local function and of its definition goes to the definition.",
        _PREDICATES,
        "owner = max([owner for owner in owners if owner]",
        "owner = min([owner for owner in owners if owner]",
        _RELAYED,
    ),
    Mutant(
        "predicates-are-released-in-reverse",
        "A name with two predicates is given their chains in the wrong order.",
        _RELEASE,
        "for index, need in enumerate(needs, 1):",
        "for index, need in enumerate(needs[::-1], 1):",
        _PURE,
    ),
    Mutant(
        "rel-f-is-not-recursive",
        "The binding that ties the knot of (Rel-F) is not in its own scope.",
        _RELEASE,
        "self._forced(predicate, knot), True)",
        "self._forced(predicate, knot), False)",
        _PURE,
    ),
    Mutant(
        "rel-f-forgets-the-advice",
        "A release that meets itself again takes the bare function, so recursive calls go unadvised.",
        _RELEASE,
        "            self._knots_tied.add(assumed.variable.name)\n",
        "            if not assumed.owner and not self._predicates.of(predicate.name):\n"
        "                return source\n"
        "            self._knots_tied.add(assumed.variable.name)\n",
        _PURE,
    ),
    Mutant(
        "tjp-names-the-advice",
        "`tjp` is the name of the advice, not of what it advises.",
        _RELEASE,
        "Lit(written(advised), STRING)",
        "Lit(written(advice.name), STRING)",
        _PURE,
    ),
    Mutant(
        "chain-is-reversed",
        "The advice declared last is outermost.",
        _CHAINS,
        "for link in reversed(links):",
        "for link in links:",
        ["SCP Lemma 2"],
    ),
    Mutant(
        "second-order-advice-goes-inside",
        "Advice on an advice is put around what that advice proceeds to.",
        _CHAINS,
        "self._links(link.links, App(self.term(link.advice), proceed), type_)",
        "App(self.term(link.advice), self._links(link.links, proceed, type_))",
        _PURE,
    ),
    Mutant(
        "pruning-drops-the-last-live-advice",
        "Advice that never proceeds is pruned along with the advice that it cuts off.",
        "aspectfun.weaving.lowering.dead",
        "return links[: index + 1]",
        "return links[:index]",
        _EXTENSIONS,
    ),
    Mutant(
        "erasure-adds-sharing",
        "A generalised binding that is no lambda is evaluated once, not at each use.",
        _ERASURE,
        "not positions and not isinstance(binding.body, Lam)",
        "False",
        _EFFECTS,
    ),
    Mutant(
        "advice-parameter-adds-sharing",
        "The chain passed for a polymorphic alias is evaluated once, not at each use.",
        _RELEASE,
        "return bool(predicate.types) and not isinstance(self._predicates.definitions[predicate.name].body, Lam)",
        "return False",
        _RELAYED,
    ),
    Mutant(
        "representations-are-swapped",
        "A function that needs two type representations takes them in the wrong order.",
        _ERASURE,
        "for at in convention.positions], scope)",
        "for at in convention.positions[::-1]], scope)",
        _PURE + _TYPED,
    ),
    Mutant(
        "representations-stop-at-the-first-caller",
        "A type variable that only a callee shows or casts gets no representation.",
        "aspectfun.weaving.lowering.representations",
        "for type_, scope in passes.get(slot, ()):",
        "for type_, scope in passes.get(slot, ())[:1]:",
        _PURE,
    ),
]
