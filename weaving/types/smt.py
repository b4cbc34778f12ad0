"""Types as a Z3 datatype, and the solver that answers the weaver's questions with it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache

import z3

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.types import APPLY, Substitution, TCon, TVar, Type, applied, split, variables
from aspectfun.weaving.types.solver import Matches, Verdict, strangers
from aspectfun.weaving.types.unify import constructors

TIMEOUT_MS = 20_000

_WORDS = {"->": "Function", "[]": "List", "()": "Unit"}


def symbol(name: str) -> str:
    """A simple SMT-LIB symbol for any name. Different names get different symbols."""
    return "".join(c if c.isascii() and c.isalnum() else f"_{ord(c):x}_" for c in name)


def _applied(function: z3.FuncDeclRef, *arguments: z3.ExprRef) -> z3.Ast:
    """`function(*arguments)` without z3py's coercions, which take longer than solving does. Z3 checks the sorts."""
    array = (z3.Ast * len(arguments))(*[argument.ast for argument in arguments])
    return z3.Z3_mk_app(function.ctx_ref(), function.ast, len(arguments), array)


class Encoding:
    """The sort of types over some constructors, given with their arities.

    The spare constructor `other` stands for the infinitely many types that are not mentioned, so that nothing follows
    from there being no more. Two encodings in one context need different names.

    With `APPLY` among the constructors, the others are constants, and it alone gives them their arguments.
    """

    def __init__(self, arities: Mapping[str, int], context: z3.Context | None = None, name: str = "Type") -> None:
        self.arities = dict(arities)
        self._index = {constructor: index for index, constructor in enumerate(arities)}
        datatype = z3.Datatype(name, context)
        self._is_curried = APPLY in arities
        for constructor, given in arities.items():
            word = f"Tuple{len(constructor) - 1}" if constructor[0] == "(" else f"T.{symbol(constructor)}"
            word, arity = (
                f"{name}.{_WORDS.get(constructor, word)}",
                given * (not self._is_curried or constructor == APPLY),
            )
            datatype.declare(word, *[(f"{word}.{position}", datatype) for position in range(arity)])
        datatype.declare(f"{name}.other", (f"{name}.other.number", z3.IntSort(context)))
        self.sort = datatype.create()
        self.recognisers = [self.sort.recognizer(index) for index in self._index.values()]
        self._constructor, self._accessor = cache(self.sort.constructor), cache(self.sort.accessor)
        self._terms: dict[Type, z3.ExprRef] = {}

    def term(self, type_: Type) -> z3.ExprRef:
        """The type as a term, with a constant for each variable."""
        if type_ not in self._terms:
            if isinstance(type_, TVar):
                self._terms[type_] = z3.Const(f"var.{symbol(type_.name)}", self.sort)
            else:
                name, parts = self._outermost(type_)
                self._terms[type_] = self._type(self._constructor(self._index[name]), *map(self.term, parts))
        return self._terms[type_]

    def term_with(self, type_: Type, bound: Mapping[str, z3.ExprRef]) -> z3.ExprRef:
        """The type as a term, with these terms for its variables."""
        return z3.substitute(self.term(type_), *[(self.term(TVar(name)), bound[name]) for name in variables(type_)])

    def _outermost(self, type_: TCon) -> TCon:
        return TCon(APPLY, split(type_)) if self._is_curried and type_.args else type_

    def _type(self, function: z3.FuncDeclRef, *arguments: z3.ExprRef) -> z3.ExprRef:
        return z3.DatatypeRef(_applied(function, *arguments), self.sort.ctx)

    def other(self, number: int) -> z3.ExprRef:
        """One of the types that no pattern mentions."""
        return self.sort.constructor(len(self._index))(z3.IntVal(number, self.sort.ctx))

    def matches(self, pattern: Type, subject: z3.ExprRef) -> z3.BoolRef:
        """`pattern ⊵ subject`, as a quantifier-free formula of recognisers and accessors."""
        return self.matching(pattern, subject)[0]

    def matching(self, pattern: Type, subject: z3.ExprRef) -> tuple[z3.BoolRef, dict[str, z3.ExprRef]]:
        """That formula, and the part of the subject that each variable of the pattern then stands for."""
        seen: dict[str, z3.ExprRef] = {}
        facts = [z3.BoolVal(True, self.sort.ctx)]
        pending = [(pattern, subject)]
        while pending:
            pattern, subject = pending.pop()
            if isinstance(pattern, TCon):
                pattern = self._outermost(pattern)
                index = self._index[pattern.name]
                facts.append(z3.BoolRef(_applied(self.recognisers[index], subject), self.sort.ctx))
                for at, part in enumerate(pattern.args):
                    pending.append((part, self._type(self._accessor(index, at), subject)))
            elif pattern.name in seen:
                facts.append(seen[pattern.name] == subject)
            else:
                seen[pattern.name] = subject
        return z3.And(facts), seen

    def claim(self, claim: Matches) -> z3.BoolRef:
        """The claim as a formula in the variables of its type."""
        return self.matches(claim.pattern, self.term(claim.type))

    def instance(self, model: z3.ModelRef, claim: Matches) -> Substitution:
        """The model's types for the claim's variables. Those that the claim never mentions become plain ones."""
        mentioned = {APPLY, *constructors(*claim)}
        names = {self.sort.constructor(index).name(): name for name, index in self._index.items() if name in mentioned}
        supply: Iterator[Type] = strangers(*claim)
        others: dict[str, Type] = {}

        def decode(value: z3.ExprRef) -> Type:
            if name := names.get(value.decl().name()):
                parts = [decode(child) for child in value.children()]
                return applied(*parts) if name == APPLY else TCon(name, tuple(parts))
            if value.sexpr() not in others:
                others[value.sexpr()] = next(supply)
            return others[value.sexpr()]

        return {v: decode(model.eval(self.term(TVar(v)), model_completion=True)) for v in variables(claim.type)}


class Z3Solver:
    """The solver that asks Z3. `queries` counts the questions; an `unknown` answer is a `verify` error."""

    def __init__(self) -> None:
        self.queries = 0
        self._context = z3.Context()
        self._encoding = Encoding({}, self._context)
        self._solver = z3.SimpleSolver(ctx=self._context)
        self._solver.set(timeout=TIMEOUT_MS)

    def decide(self, scope: Type, type_: Type) -> Verdict:
        formula = self._covering(scope, type_).claim(Matches(scope, type_))
        if self._model(formula) is None:
            return "never"
        return "always" if self._model(z3.Not(formula)) is None else "undecided"

    def examples(self, scope: Type, type_: Type) -> tuple[Substitution, Substitution]:
        claim, encoding = Matches(scope, type_), self._covering(scope, type_)
        formula = encoding.claim(claim)
        matching, other = self._model(formula), self._model(z3.Not(formula))
        return encoding.instance(matching, claim), encoding.instance(other, claim)

    def entails(self, premise: Matches | None, conclusion: Matches) -> bool:
        encoding = self._covering(*(premise or ()), *conclusion)
        assumed = [encoding.claim(premise)] if premise else []
        return self._model(*assumed, z3.Not(encoding.claim(conclusion))) is None

    def _covering(self, *types: Type) -> Encoding:
        needed, known = constructors(*types), self._encoding.arities
        if any(known.get(name, arity) != arity for name, arity in needed.items()):
            needed[APPLY] = 2
        if not needed.keys() <= known.keys():
            self._encoding = Encoding(known | needed, self._context, f"Type{self.queries}")
        return self._encoding

    def _model(self, *formulas: z3.BoolRef) -> z3.ModelRef | None:
        self.queries += 1
        self._solver.push()
        try:
            self._solver.add(*formulas)
            answer = self._solver.check()
            if answer == z3.unknown:
                raise AspectFunError(
                    "verify", f"Z3 could not decide a weaving obligation: {self._solver.reason_unknown()}"
                )
            return self._solver.model() if answer == z3.sat else None
        finally:
            self._solver.pop()
