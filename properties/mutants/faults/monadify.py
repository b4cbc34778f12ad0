"""Seeded faults in monadification. Those in `AS_PRINTED` are the papers' own rules."""

from aspectfun.properties.mutants.model import Mutant

_ANF, _COERCIONS, _RULES, _RESTRICTED, _SCHEMES, _USAGE, _MONADS = (
    f"aspectfun.monadify.{name}" for name in ("anf", "coercions", "rules", "restricted", "schemes", "usage", "monads")
)
_NORMAL_FORM = ["A-normalisation keeps outcomes"]
_TYPES = ["HOSC Theorem 1 (restricted)"]
_OUTCOMES = ["The full scheme keeps outcomes"]
_REMOVAL = ["Removing caches changes nothing"]

BIND_GIVES_A_FUNCTION = Mutant(
    "hosc-bind-gives-a-function",
    "(If) and the cached (Let) use `>>=` at a function type too (HOSC Fig. 2 and §4.2).",
    _RESTRICTED,
    "return bind_under_arguments(name, action, rest, self.M(type_), self.fresh)",
    "return super().bind(name, action, rest, type_)",
    _TYPES,
)
STRICT_CONSTRUCTORS = Mutant(
    "constructors-are-strict",
    "A constructor is lifted by `liftMn`, which runs each field first.",
    _RULES,
    "        return Return(Con(term.name, self.values(term.types), fields, self.M.value(term.type)))\n",
    """        values = [Var(self.fresh("c"), (), type_of(field).args[0]) for field in fields]
        built = Return(Con(term.name, self.values(term.types), tuple(map(Return, values)), self.M.value(term.type)))
        for value, field in reversed(list(zip(values, fields))):
            built = Bind(value.name, field, built)
        return built
""",
    _OUTCOMES,
)
FUNCTIONS_ARE_NOT_CACHED = Mutant(
    "hosc-functions-are-not-cached",
    "A binding of a function type gets no cache (HOSC §4.2).",
    _SCHEMES,
    "if is_action(rules.M(binding.type)) and",
    'if binding.type.name not in ("->", "=>") and',
    _OUTCOMES,
)
NAMES_ARE_NOT_COERCED = Mutant(
    "pepm-names-are-not-coerced",
    "(VAR) leaves a polymorphic name as it is (PEPM Fig. 2).",
    _RESTRICTED,
    "return pos(declared, substitution, name, self.fresh)",
    "return name",
    _TYPES,
)

AS_PRINTED = [BIND_GIVES_A_FUNCTION, FUNCTIONS_ARE_NOT_CACHED, NAMES_ARE_NOT_COERCED]

MUTANTS = [
    *AS_PRINTED,
    STRICT_CONSTRUCTORS,
    Mutant(
        "anf-names-by-evaluating",
        "An operand is named by `set!`, as in the A-normal form of a strict language.",
        _ANF,
        "body = Let((binding,), body)",
        "body = Let((binding,), body) if binding.variables else Seq(binding.name, binding.body, body)",
        _NORMAL_FORM,
    ),
    Mutant(
        "anf-floats-out-of-lambdas",
        "The operands of a lambda's body are named outside the lambda.",
        _ANF,
        "body=self.term(term.body, inner))",
        "body=self.flat(term.body, inner, named))",
        _NORMAL_FORM,
    ),
    Mutant(
        "pos-converts-the-argument-the-same-way",
        "pos uses pos on a function's argument, where it needs neg.",
        _COERCIONS,
        "call = App(term, neg(parameter, substitution, x, fresh))",
        "call = App(term, pos(parameter, substitution, x, fresh))",
        ["HOSC Lemma 2"],
    ),
    Mutant(
        "neg-forgets-the-result",
        "neg converts a function's argument and not its result.",
        _COERCIONS,
        "neg(result, substitution, call, fresh))",
        "call)",
        ["HOSC Lemma 2"],
    ),
    Mutant(
        "flatten-swaps-its-parameters",
        "flatten takes its parameters last first, which is well typed when their types are the same.",
        _COERCIONS,
        "for parameter in reversed(parameters):",
        "for parameter in parameters if len({x.type for x in parameters}) == 1 else reversed(parameters):",
        ["HOSC Lemma 3", "HOSC Lemma 4", "HOSC Lemma 5"],
    ),
    Mutant(
        "set-runs-its-action-again",
        "(Set) binds the name to the action, not to its result.",
        _RULES,
        "Binding(name, (), self.M(first_type), Return(value))",
        "Binding(name, (), self.M(first_type), self.term(first, first_type))",
        _OUTCOMES,
    ),
    Mutant(
        "constants-are-not-cached",
        "A top-level constant is run at each use.",
        _SCHEMES,
        "if definition.name in constants:",
        "if False:",
        _OUTCOMES,
    ),
    Mutant(
        "constructors-are-never-cached",
        "A constructor loses its cache even where `showLazy` could see that it was never needed.",
        _SCHEMES,
        "isinstance(binding.body, Con | Lit) and not observed",
        "isinstance(binding.body, Con | Lit)",
        _OUTCOMES,
    ),
    Mutant(
        "cache-forgets-the-value",
        "A cached action leaves its cell empty.",
        _MONADS,
        "cache.write(self.location, (value,))",
        "cache.write(self.location, None)",
        ["Monad laws"],
    ),
    Mutant(
        "lift-drops-the-result",
        "`lift` runs the inner action and drops its result.",
        _MONADS,
        "lambda value: self.inner.unit((value, state)))",
        "lambda value: self.inner.unit((0, state)))",
        ["Monad laws"],
    ),
    Mutant(
        "usage-lambda-is-called-once",
        "A name that a lambda uses once counts as used once.",
        _USAGE,
        "_times(MANY, _without(self.uses(term.body), term.parameter))",
        "_times(ONCE, _without(self.uses(term.body), term.parameter))",
        _REMOVAL,
    ),
    Mutant(
        "usage-field-is-read-once",
        "A name that is stored in a constructor counts as used once.",
        _USAGE,
        "self.arguments(list(term.args), [])",
        "self.arguments(list(term.args), [ONCE] * len(term.args))",
        _REMOVAL,
    ),
    Mutant(
        "usage-sequence-is-a-choice",
        "The uses on the two sides of a `;` are not added up.",
        _USAGE,
        "return _both(self.uses(first),",
        "return _either(self.uses(first),",
        _REMOVAL,
    ),
]
