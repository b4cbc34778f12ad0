"""Seeded faults in control-flow pointcuts and their optimiser. Those in `AS_PRINTED` are TR's own rules."""

from aspectfun.properties.mutants.model import Mutant

_DESUGAR = "aspectfun.weaving.rules.desugar"
_READER, _CONSTRAINTS, _CONTEXTS, _SETTLE, _VALUES, _MERGING, _DROPPING = (
    f"aspectfun.weaving.cflow.{name}"
    for name in ("reader", "constraints", "contexts", "settle", "values", "merging", "dropping")
)
_GUARDED = ["Guarded code equals the stack semantics on routed functions"]
_DESUGARED = ["Desugaring keeps the selected join points"]
_BOUNDED = ["must ⊆ the stack ⊆ may"]
_OPTIMISED = ["Optimised equals unoptimised on routed functions"]

AS_PRINTED = [
    Mutant(
        "cflow-lambda-analysed-where-written",
        "The body of an anonymous function is analysed in the context where it is written (TR Fig. 13, Lambda).",
        _CONSTRAINTS,
        "        body, result = self._term(term.body, scope, called)\n",
        "        declared = [definition.body for definition in self._program.definitions]\n"
        "        for each in declared:\n"
        "            declared += [each.body] if isinstance(each, Lam) else []\n"
        '        compilers = "%c" in term.parameter or "%w" in term.parameter\n'
        "        anonymous = not compilers and not any(term is each for each in declared)\n"
        "        body, result = self._term(term.body, scope, context if anonymous else called)\n",
        _OPTIMISED,
    ),
    Mutant(
        "cflow-frame-at-the-first-argument",
        "A frame lasts for the application to the first argument, not for a curried body (TR §6.1, OS:App′).",
        "aspectfun.semantics.ea.rules",
        "        if lam.frame is not None:  # TR's OS:AppStk\n            stack = self.store.push(lam.frame,",
        "        if lam.label is not None:\n            stack = self.store.push(lam.label,",
        _GUARDED,
    ),
    Mutant(
        "cflow-scope-loses-the-call-itself",
        "A type-scoped `cflow` becomes `cflowbelow` of a helper advice, which leaves out the call itself (TR §6.2).",
        "aspectfun.weaving.rules.selection",
        "condition(pointcuts, [name, *marks])",
        "condition(pointcuts, [name])",
        _DESUGARED,
    ),
    Mutant(
        "cflow-guard-tested-at-proceed",
        "A guard is tested when `proceed` reaches it, not at the join point (TR §6.3).",
        "aspectfun.weaving.lowering.chains",
        "        return self._named(rest, type_, lambda proceed: conditional(guard, advised(proceed), proceed))\n",
        '        x = Var(self._fresh("x"), (), arrows(type_)[0][0])\n'
        "        late = lambda proceed: Lam(x.name, x.type, App(conditional(guard, advised(proceed), proceed), x))\n"
        "        return self._named(rest, type_, late)\n",
        _GUARDED,
    ),
]

MUTANTS = [
    *AS_PRINTED,
    Mutant(
        "cflow-scope-marks-a-helper-frame",
        "The mark of a type-scoped `cflow` is gone before a curried body runs.",
        "aspectfun.weaving.rules.release",
        "if index == len(works):",
        "if index == 0:",
        _GUARDED,
    ),
    Mutant(
        "cflow-must-keeps-only-the-caller",
        "mustCflow keeps only the nearest frame, which is sound and not exact.",
        _CONTEXTS,
        "lambda marks, _, target: marks & ~self._pushed[target]",
        "lambda marks, _, target: self._every_mark & ~self._pushed[target] if self._pushed[target] else marks",
        ["may and must are exact on first-order code"],
    ),
    Mutant(
        "cflow-cflowbelow-counts-the-join-point",
        "`cflowbelow(f)` is desugared as `cflow(f)` is.",
        _DESUGAR,
        "if is_join_point and not below else None",
        "if is_join_point else None",
        _DESUGARED,
    ),
    Mutant(
        "cflow-union-keeps-the-stronger-pointcut",
        "Of two alternatives that share a test, the second is taken for redundant.",
        _DESUGAR,
        "weaker <= tests",
        "weaker & tests",
        _DESUGARED,
    ),
    Mutant(
        "cflow-function-captures-its-stack",
        "A compiled function runs under the stack where it was written.",
        _READER,
        "self._function(term, callers))",
        "self._function(term, stack))",
        _GUARDED,
    ),
    Mutant(
        "cflow-push-forgets-the-stack",
        "Entering a frame replaces the stack.",
        _READER,
        "(Lit(self._bits[term.mark], INT), stack)",
        "(Lit(self._bits[term.mark], INT), EMPTY)",
        _GUARDED,
    ),
    Mutant(
        "cflow-continuation-has-an-empty-stack",
        "What follows `>>=` runs under the empty stack.",
        _READER,
        "App(arguments[1], stack)",
        "App(arguments[1], EMPTY)",
        _GUARDED,
    ),
    Mutant(
        "cflow-parameters-are-covariant",
        "Subtyping does not turn round on the left of an arrow.",
        _CONSTRAINTS,
        "self._subtype(expected.args[0], found.args[0], both_ways)",
        "self._subtype(found.args[0], expected.args[0], both_ways)",
        _BOUNDED,
    ),
    Mutant(
        "cflow-references-are-covariant",
        "The analyses miss a function that is written to an `IORef`.",
        _CONSTRAINTS,
        '{"->", "IORef", ',
        '{"->", ',
        _BOUNDED,
    ),
    Mutant(
        "cflow-cast-passes-no-function",
        "The analyses miss a function that goes through `cast`.",
        _CONSTRAINTS,
        "self._annotate(term.represented, self._represented)",
        "self._annotate(term.represented)",
        _BOUNDED,
    ),
    Mutant(
        "cflow-must-is-may",
        "A guard is taken to hold when its function may be on the stack.",
        _SETTLE,
        "& contexts.must(test.context)",
        "& contexts.may(test.context)",
        _OPTIMISED,
    ),
    Mutant(
        "cflow-copy-repeats-shared-work",
        "A function is copied even though it closes over a computed value.",
        _VALUES,
        "case Let() if all(self.is_free(binding.body) for binding in term.bindings):",
        "case Let():",
        _OPTIMISED,
    ),
    Mutant(
        "cflow-merge-ignores-callees",
        "Two copies of one shape are merged even though they call different copies.",
        _MERGING,
        "(first[name], *[first[used] for used in uses[name]])",
        "first[name]",
        _OPTIMISED,
    ),
    Mutant(
        "cflow-frame-needed-outside",
        "A frame is kept only if its mark is needed outside it.",
        _DROPPING,
        "needed[term.inner]",
        "needed[term.outer]",
        _OPTIMISED,
    ),
    Mutant(
        "cflow-default-is-not-tied",
        "The default alternative of a `case` is analysed, but does not flow to the result.",
        _CONSTRAINTS,
        "self._check(term.default, type_, scope, context)",
        "self._term(term.default, scope, context)[0]",
        _BOUNDED + _OPTIMISED,
    ),
]
