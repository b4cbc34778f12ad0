"""The text of a program at any stage, in the papers' notation.

| text                        | term                                            |
| --------------------------- | ----------------------------------------------- |
| `f{Int}`                    | a name at type arguments                        |
| `\\^g x -> e`                | a lambda with a label, unless it is `g`'s own   |
| `\\x => e`                   | a static lambda                                 |
| `<f, {n1, <n2, {m}>}>`      | a chain, in which `m` advises `n2`              |
| `<|isIn g, n|>`             | a guarded advice                                |
| `enter g e`, `rep{[a]} r`   | `Enter` and `Rep`                               |
| `instance a of [b] -> f{b}` | `Dispatch`                                      |
| `do x <- m`, `return e`     | `Bind` and `Return`                             |

Without types, aspect-free code is source, unless it passes the cflow stack or is monadic.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack

from aspectfun.core import terms
from aspectfun.core.limits import deep
from aspectfun.core.pretty import LINE, NEWLINE, Doc, align, group, join, nest, render, run
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.runtime.literals import show_number
from aspectfun.core.spelling import Spelling, accessor, erased, is_operator, prefix
from aspectfun.core.syntax.escapes import quote
from aspectfun.core.syntax.fixity import PRELUDE
from aspectfun.core.terms import Advice, Alternative, Binding, Constructor, DataType, Link, Pointcut, Program, Term
from aspectfun.core.traverse import bodies, free_variables, subterms
from aspectfun.core.types import BOOL, CHAR, STRING, TCon, TVar, Type, show_context, show_type, variables, written

# What may stand in a place without brackets, loosest first. The operators' precedences lie in between.
_SEQUENCE, _OPEN, _OPERAND, _APPLICATION, _ATOM = -2, -1, 0, 10, 11


@deep
def show_program(program: Program, *, types: bool) -> str:
    """The program without the prelude's definitions. Without `types` this is SCP's typeErase."""
    everything = [term for body in bodies(program) for term in subterms(body)]
    has_aspects = bool(program.advice) or any(isinstance(term, terms.Chain) for term in everything)
    printer = _Printer(Spelling(program, qualified=types or has_aspects), types)
    initial = {term.variable: term.initial for term in everything if isinstance(term, terms.Read)}
    items = [printer.data_type(each) for each in program.data_types.values() if not each.library]
    items += [printer.state(name, type_, initial.get(name)) for name, type_ in program.state.items()]
    items += [printer.advice(advice) for advice in program.advice]
    for name, variables_, type_, body, origin, _ in program.definitions:
        if origin != "library":
            items.append(printer.definition(printer.names.top(name), Binding(name, variables_, type_, body)))
    if not (isinstance(program.main, terms.Global) and printer.names.top(program.main.name) == "main"):
        items.append(printer.definition("main", Binding("main", (), program.main_type, program.main)))
    return "\n\n".join([render(item) for item in items]) + "\n"


@deep
def show_term(term: Term, *, types: bool = True) -> str:
    """One term. Its free names are spelt as the user wrote them."""
    names = Spelling(None, qualified=True)
    with names.binding(sorted(free_variables(term))):
        return render(term_document(term, names, types=types))


def term_document(term: Term, names: Spelling, *, types: bool) -> Doc:
    """One term, not yet broken into lines. Terms that share `names` spell their names and type variables alike."""
    return _Printer(names, types).term(term, _SEQUENCE)


def _brackets(needed: bool, document: Doc) -> Doc:
    return run("(", align(document), ")") if needed else document


def _enclosed(left: str, documents: Sequence[Doc], right: str) -> Doc:
    return run(left, align(join(run(",", LINE), documents)), right)._replace(kind="group")


def _applied(head: Doc, arguments: Sequence[Doc], place: int) -> Doc:
    if not arguments:
        return head
    return _brackets(place > _APPLICATION, group(head, nest(*[group(LINE, argument) for argument in arguments])))


def _equation(left: Doc, right: Doc) -> Doc:
    return group(left, nest(LINE, right))


def _needs_signature(binding: Binding) -> bool:
    """Whether inference would not find the type again: arithmetic defaults to `Int`, and recursion is monomorphic."""
    own = tuple(map(TVar, binding.variables))
    return "Double" in show_type(binding.type) or any(
        isinstance(term, terms.Global) and term.name == binding.name and term.types != own
        for term in subterms(binding.body)
    )


class _Printer:
    def __init__(self, names: Spelling, types: bool) -> None:
        self.names, self.types = names, types

    def type(self, type_: Type, precedence: int = 0) -> str:
        return show_type(self.names.type(type_ if self.types else erased(type_)), precedence)

    def at(self, name: str, types: Sequence[Type]) -> str:
        """A name with its type arguments."""
        if not (types and self.types):
            return prefix(name)
        return f"{prefix(name)}{{{', '.join([self.type(type_) for type_ in types])}}}"

    def forall(self, names: Sequence[str]) -> str:
        return f"forall {' '.join([self.type(TVar(name)) for name in names])}. " if names else ""

    def data_type(self, data_type: DataType) -> Doc:
        self.names.forget_types()
        head = "data " + self.type(TCon(data_type.name, tuple(map(TVar, data_type.parameters))))
        rows = [run(LINE, "| " if n else "= ", self.constructor(c)) for n, c in enumerate(data_type.constructors)]
        fixities = [
            f"infix {each.infix} {_infix(written(each.name))}"
            for each in data_type.constructors
            if each.infix is not None
        ]
        return join(NEWLINE, [*fixities, group(head, nest(*rows))])

    def constructor(self, constructor: Constructor) -> str:
        name, hidden = written(constructor.name), self.forall(constructor.hidden)
        fields = [self.type(field, 2) for field in constructor.fields]
        return hidden + (
            " ".join([prefix(name), *fields]) if constructor.infix is None else f" {_infix(name)} ".join(fields)
        )

    def state(self, variable: str, type_: Type, initial: Term | None) -> Doc:
        head = f"var {self.names.state(variable)} :: {self.type(type_)} ="
        return _equation(head, self.term(initial, _OPEN) if initial else "undefined")

    def advice(self, advice: Advice) -> Doc:
        self.names.forget_types()
        name = self.names.top(advice.name)
        signature = [f"{name} :: {self.forall(advice.variables)}{self.type(advice.type)}"] if self.types else []
        body = advice.body
        parameters: list[str] = []
        while isinstance(body, terms.Lam) and len(parameters) <= advice.leading:
            parameters.append(body.parameter)
            body = body.body
        with self.names.binding(["proceed", "tjp", *parameters]) as (_, _, *leading, bound):
            pointcuts = ", ".join([self.pointcut(pointcut, leading) for pointcut in advice.pointcuts])
            context = show_context([each._replace(type=self.names.type(each.type)) for each in advice.context], {})
            scope = "" if advice.scope is None else f" :: {context}{self.type(advice.scope)}"
            head = f"{name}@advice around {{{pointcuts}}} ({bound}{scope}) ="
            return join(NEWLINE, [*signature, _equation(head, self.term(body, _SEQUENCE))])

    def pointcut(self, pointcut: Pointcut, leading: Sequence[str]) -> str:
        excluded = ", ".join([prefix(self.names.top(name)) for name in pointcut.excluded])
        every = (f"{pointcut.module}.any" if pointcut.module else "any") + f"\\[{excluded}]" * bool(excluded)
        words = [prefix(self.names.top(pointcut.target)) if pointcut.target else every]
        words += leading
        for positive, below, function, scope in pointcut.cflows:
            call = prefix(self.names.top(function)) + ("" if scope is None else f"(_ :: {self.type(scope)})")
            words.append(f"{'+' if positive else '-'} cflow{'below' * below}({call})")
        return " ".join(words)

    def definition(self, name: str, binding: Binding) -> Doc:
        self.names.forget_types()
        if not self.types and _needs_signature(binding):
            return run(f"{prefix(name)} :: {self.type(binding.type)}", NEWLINE, self.binding(name, binding, _SEQUENCE))
        return self.binding(name, binding, _SEQUENCE)

    def binding(self, name: str, binding: Binding, place: int) -> Doc:
        """A signature, if types are shown, and an equation with the leading lambdas as its parameters."""
        body, parameters = binding.body, []
        while isinstance(body, terms.Lam) and body.label in (None, binding.name):
            parameters.append(body.parameter)
            body = body.body
        signature = f"{prefix(name)} :: {self.forall(binding.variables)}{self.type(binding.type)}" * self.types
        if signature and place != _SEQUENCE and not parameters and not binding.variables:
            return _equation(signature + " =", self.term(body, place))
        with self.names.binding(parameters) as spelt:
            head = " ".join([self.at(name, [TVar(variable) for variable in binding.variables]), *spelt, "="])
            equation = _equation(head, self.term(body, place))
        return run(signature, NEWLINE, equation) if signature else equation

    def term(self, term: Term, place: int) -> Doc:
        """The term, in brackets if it binds more loosely than its place allows."""
        match term:
            case terms.Var() | terms.Global() | terms.App():
                return self.application(*terms.spine(term), place)
            case terms.Lit(str(text), type_):
                return quote(text, "'" if type_ == CHAR else '"')
            case terms.Lit(int(number) | float(number)):
                text = show_number(number).replace("Infinity", "1.0e999")
                return _brackets(text.startswith("-") and place > _OPERAND, text)
            case terms.Con():
                return self.constructed(term, place)
            case terms.Prim():
                return self.primitive(term, place)
            case terms.Lam():
                return _brackets(place > _OPEN, self.abstraction(term, min(place, _OPEN)))
            case terms.Let():
                return _brackets(place > _OPEN, self.let(term, min(place, _OPEN)))
            case terms.Case():
                return _brackets(place > _OPEN, self.case(term))
            case terms.Dispatch(_, subject):
                rows = [_equation(f"{self.type(each.head)} ->", self.term(each.body, _OPEN)) for each in term.clauses]
                return run(f"instance {self.type(subject)} of", nest(*[run(NEWLINE, row) for row in rows]))
            case terms.Seq(name, first, rest):
                before = self.term(first, _OPERAND)
                with self.names.binding([name] if name else []) as spelt:
                    step = _equation(f"set! {spelt[0]} =", before) if spelt else before
                    return _brackets(place > _SEQUENCE, group(step, ";", LINE, self.term(rest, _SEQUENCE)))
            case terms.Read(variable):
                return accessor("get", self.names.state(variable))
            case terms.Write(variable, value):
                return _applied(accessor("set", self.names.state(variable)), [self.term(value, _ATOM)], place)
            case terms.Guard(condition):
                clauses = [" && ".join([self.is_in(*test) for test in clause]) or "True" for clause in condition]
                return _brackets(place > _OPERAND, " || ".join(clauses) or "False")
            case terms.Enter(mark, body):
                return _applied(f"enter {self.mark(mark)}", [self.term(body, _ATOM)], place)
            case terms.Chain(_, target, links):
                return self.chain(self.term(target, _APPLICATION), links)
            case terms.Rep(represented, parts) if self.types:
                return _applied(self.at("rep", [represented]), [self.term(part, _ATOM) for _, part in parts], place)
            case terms.Rep(represented):
                return quote(self.type(represented))
            case terms.Return(value):
                return _applied("return", [self.term(value, _ATOM)], place)
            case terms.Bind():
                return _brackets(place > _OPEN, run("do ", align(self.statements(term))))
        raise TypeError(f"{term!r} is not a term")

    def application(self, head: Term, arguments: Sequence[Term], place: int) -> Doc:
        if isinstance(head, terms.Var):
            return self.call(self.names.local(head.name), head.types, arguments, place)
        if not isinstance(head, terms.Global):
            return _applied(self.term(head, _ATOM), [self.term(each, _ATOM) for each in arguments], place)
        if not head.name.startswith("Prelude."):
            return self.call(self.names.top(head.name), head.types, arguments, place)
        type_ = head.type
        while not self.types and arguments and isinstance(type_, TCon) and type_.name == "=>":
            type_, arguments = type_.args[1], arguments[1:]  # the prelude's source has no such parameter
        return self.call(self.names.top(head.name), head.types, arguments, place, library=True)

    def call(
        self, name: str, types: Sequence[Type], arguments: Sequence[Term], place: int, library: bool = False
    ) -> Doc:
        """A name applied to arguments. An operator with two stands between them, without its types."""
        if len(arguments) != 2 or not is_operator(name):
            return _applied(self.at(name, types), [self.term(argument, _ATOM) for argument in arguments], place)
        keyword, precedence = PRELUDE.get(name, ("", 0)) if library else ("", 0)
        left = self.term(arguments[0], max(1, precedence + (keyword != "infixl")) if keyword else _APPLICATION)
        if isinstance(arguments[1], terms.Lam) and keyword and place <= _OPEN:
            return run(left, f" {name} ", self.abstraction(arguments[1], place, indented=False))
        right = self.term(arguments[1], max(1, precedence + (keyword != "infixr")) if keyword else _APPLICATION)
        return _brackets(place > precedence, run(left, group(nest(LINE), name, " ", right)))

    def primitive(self, term: terms.Prim, place: int) -> Doc:
        row, arguments = PRIMITIVES.get(term.name), term.args
        if row and row.typed and not self.types:
            arguments = arguments[-len(row.strictness) :]  # inference finds the representations again
        name = self.names.library(term.name) if row else term.name.removeprefix("%")
        types = term.types if row and (row.typed or not arguments) else ()
        if not self.types and term.name in ("cast", "fromIntegral") and not variables(term.type):
            return _brackets(True, run(self.call(name, types, arguments, _OPERAND), " :: ", self.type(term.type)))
        return self.call(name, types, arguments, place, library=True)

    def constructed(self, term: terms.Con, place: int) -> Doc:
        if term.name.startswith("("):
            return _enclosed("(", [self.term(part, _OPEN) for part in term.args], ")")
        if term.name == "[]" and term.type == STRING:
            return '""'
        elements: list[Term] = []
        rest: Term = term
        while isinstance(rest, terms.Con) and rest.name == ":":
            elements.append(rest.args[0])
            rest = rest.args[1]
        if elements and isinstance(rest, terms.Con) and rest.name == "[]":
            return _enclosed("[", [self.term(element, _OPEN) for element in elements], "]")
        if elements:
            return _brackets(
                place > 5, group(join(run(" :", LINE), [self.term(each, 6) for each in [*elements, rest]]))
            )
        return self.call(written(term.name), () if term.args else term.types, term.args, place)

    def abstraction(self, lam: terms.Lam, place: int, indented: bool = True) -> Doc:
        lams, body = [lam], lam.body
        while isinstance(body, terms.Lam) and body.label is None and body.static == lam.static:
            lams.append(body)
            body = body.body
        with self.names.binding([each.parameter for each in lams]) as spelt:
            if self.types:
                spelt = [
                    f"({name} :: {self.type(each.parameter_type)})" for name, each in zip(spelt, lams, strict=True)
                ]
            label = f"^{prefix(self.names.top(lam.label))} " if lam.label and self.types else ""
            head = f"\\{label}{' '.join(spelt)} {'=>' if lam.static and self.types else '->'}"
            return _equation(head, self.term(body, place)) if indented else group(head, LINE, self.term(body, place))

    def let(self, term: terms.Let, place: int) -> Doc:
        with ExitStack() as scope:
            block = self.bindings(term, scope)
            return group("let ", block, " in", LINE, self.term(term.body, place))

    def bindings(self, term: terms.Let, scope: ExitStack) -> Doc:
        """The bindings of a `let`, whose names stay in scope until `scope` closes."""
        names = [binding.name for binding in term.bindings]
        spelt = scope.enter_context(self.names.binding(names))
        with self.names.unbinding(() if term.recursive else names):
            rows = [self.binding(name, binding, _OPEN) for name, binding in zip(spelt, term.bindings, strict=True)]
        return align(join(NEWLINE, rows))

    def statements(self, term: Term) -> Doc:
        rows: list[Doc] = []
        with ExitStack() as scope:
            while isinstance(term, terms.Bind | terms.Let):
                if isinstance(term, terms.Let):
                    rows.append(run("let ", self.bindings(term, scope)))
                    term = term.body
                else:
                    action = self.term(term.action, _OPEN)
                    rows.append(_equation(f"{scope.enter_context(self.names.binding([term.name]))[0]} <-", action))
                    term = term.rest
            return join(NEWLINE, [*rows, self.term(term, _OPEN)])

    def case(self, term: terms.Case) -> Doc:
        scrutinee = self.term(term.scrutinee, _OPERAND)
        branches = {each.constructor: each.body for each in term.alternatives}
        then, otherwise = branches.get("True", term.default), branches.get("False", term.default)
        if then and otherwise and branches.keys() & {"True", "False"}:
            rest = self.term(otherwise, _OPERAND if isinstance(otherwise, terms.Let | terms.Lam) else _OPEN)
            chained = isinstance(otherwise, terms.Case) and terms.type_of(otherwise.scrutinee) == BOOL
            last = run("else ", rest) if chained else _equation("else", rest)
            return group(_equation(run("if ", nest(scrutinee), " then"), self.term(then, _OPEN)), LINE, last)
        rows = [self.alternative(alternative) for alternative in term.alternatives]
        if term.default is not None:
            rows.append(_equation("_ ->", self.term(term.default, _OPEN)))
        return run("case ", nest(scrutinee), " of", nest(NEWLINE, join(NEWLINE, rows)) if rows else " {}")

    def alternative(self, alternative: Alternative) -> Doc:
        name = written(alternative.constructor)
        with self.names.binding([field for field, _ in alternative.fields]) as fields:
            if name.startswith("("):
                pattern = f"({', '.join(fields)})"
            elif is_operator(name) and len(fields) == 2:
                pattern = f" {name} ".join(fields)
            else:
                pattern = " ".join([self.at(name, [TVar(variable) for variable in alternative.hidden]), *fields])
            return _equation(pattern + " ->", self.term(alternative.body, _OPEN))

    def mark(self, mark: str) -> str:
        return mark if "::" in mark else prefix(self.names.top(mark))

    def is_in(self, mark: str, wanted: bool) -> str:
        return f"isIn {self.mark(mark)}" if wanted else f"not (isIn {self.mark(mark)})"

    def chain(self, target: Doc, links: Sequence[Link]) -> Doc:
        return _enclosed("<", [target, _enclosed("{", [self.link(link) for link in links], "}")], ">")

    def link(self, link: Link) -> Doc:
        advice = self.term(link.advice, _APPLICATION)
        advice = self.chain(advice, link.links) if link.links else advice
        return _enclosed("<|", [self.term(link.guard, _OPERAND), advice], "|>") if link.guard else advice


def _infix(name: str) -> str:
    return name if is_operator(name) else f"`{name}`"
