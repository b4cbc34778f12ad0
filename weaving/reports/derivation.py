"""A derivation of `Γ ⊢ e : ρ ⇝ e'` as indented text, or as a LaTeX proof tree for the package bussproofs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import NamedTuple

from aspectfun.core.limits import deep
from aspectfun.core.pretty import NEWLINE, Doc
from aspectfun.core.printer import term_document
from aspectfun.core.spelling import Spelling, is_operator, prefix
from aspectfun.core.terms import Binding, Case, Global, Lam, Let, Seq, Term, Var, spine, type_of
from aspectfun.core.traverse import children, map_children, subterms
from aspectfun.core.types import TVar, Type, show_type, written
from aspectfun.weaving.rules.judgements import Derivation

DEPTH = 12
"""The levels of a term that a judgement shows. What lies deeper is `...` there, and is shown by the premises."""

_ELIDED = "..."
_INFERENCES = ("Unary", "Unary", "Binary", "Trinary", "Quaternary", "Quinary")


class _Judgement(NamedTuple):
    """A node of the tree in words. `context` is the number of its Γ."""

    rule: str
    context: int
    source: str
    type: str
    woven: str
    premises: list[_Judgement]


class _Entry(NamedTuple):
    """`name : type` in Γ, with the advice parameter or knot that stands for it, if one does."""

    name: str
    type: str
    woven: str | None = None


@deep
def as_text(derivation: Derivation) -> str:
    """One judgement a line, with its premises indented below it, and then what each Γ adds to an earlier one."""
    tree, lines = _Tree(derivation), []

    def gamma(number: int) -> str:
        return f"Γ{number or ''}"

    def write(node: _Judgement, first: str, rest: str) -> None:
        lines.append(f"{first}({node.rule}) {gamma(node.context)} ⊢ {node.source} : {node.type} ⇝ {node.woven}")
        for premise in node.premises:
            branch, below = ("└─ ", "   ") if premise is node.premises[-1] else ("├─ ", "│  ")
            write(premise, rest + branch, rest + below)

    write(tree.root, "", "")
    lines += [""] * bool(tree.contexts)
    for number, (outer, entries) in enumerate(tree.contexts, 1):
        added = [f"{name} : {type_}" + (f" ⇝ {woven}" if woven else "") for name, type_, woven in entries]
        lines.append(f"{gamma(number)} = {', '.join([gamma(outer), *added])}")
    return "\n".join(lines) + "\n"


@deep
def as_latex(derivation: Derivation) -> str:
    """A `prooftree` environment and its contexts. It needs the packages bussproofs and amssymb."""
    tree, lines = _Tree(derivation), [r"\begin{prooftree}"]

    def gamma(number: int) -> str:
        return rf"\Gamma_{{{number}}}" if number else r"\Gamma"

    def write(node: _Judgement) -> None:
        waiting = 0
        for premise in node.premises:
            if waiting == 5:  # the most that bussproofs joins at once
                lines.append(r"\noLine\QuinaryInfC{$\vdots$}")
                waiting = 1
            write(premise)
            waiting += 1
        lines.extend([r"\AxiomC{}"] * (not waiting))
        judgement = rf"{_code(node.source)} : {_code(node.type)} \rightsquigarrow {_code(node.woven)}"
        lines.append(rf"\RightLabel{{\scriptsize({node.rule})}}")
        lines.append(rf"\{_INFERENCES[waiting]}InfC{{${gamma(node.context)} \vdash {judgement}$}}")

    write(tree.root)
    lines.append(r"\end{prooftree}")
    for number, (outer, entries) in enumerate(tree.contexts, 1):
        added = [
            f"{_code(name)} : {_code(type_)}" + (rf" \rightsquigarrow {_code(woven)}" if woven else "")
            for name, type_, woven in entries
        ]
        lines.append(rf"\[ {gamma(number)} = {', '.join([gamma(outer), *added])} \]")
    return "\n".join(lines) + "\n"


def _code(text: str) -> str:
    """The text in typewriter type, with no character left that TeX would act on or join to the next."""
    text = re.sub(r"""[\\{}$&#^_%~"`]""", lambda special: rf"\symbol{{{ord(special[0])}}}", text)
    text = re.sub(r"([-<>,'])(?=\1)", r"\1{}", text)
    return r"\texttt{" + text.replace(" ", "\\ ") + "}"


class _Names(Spelling):
    """One spelling of each name for a whole tree. A shared release of `f` is `f'`."""

    def __init__(self, derivation: Derivation) -> None:
        super().__init__(None, qualified=True)
        self._spelt = {_ELIDED: _ELIDED}
        self._scopes = ExitStack()
        terms = [*subterms(derivation.source), *subterms(derivation.woven)]
        self._taken |= {written(term.name) for term in terms if isinstance(term, Global)}
        for name in dict.fromkeys(_shared(derivation)):
            self._globals[name] = self._new(written(name) + "'" * (not is_operator(written(name))))

    def local(self, name: str) -> str:
        if name not in self._spelt:
            self._spelt[name] = self._scopes.enter_context(super().binding([name]))[0]
        return self._spelt[name]

    @contextmanager
    def binding(self, names: Iterable[str]) -> Iterator[list[str]]:
        yield [self.local(name) for name in names]


class _Tree:
    """A derivation in words. Each of the `contexts`, numbered from 1, is an earlier one and the entries added to it."""

    def __init__(self, derivation: Derivation) -> None:
        self._names = _Names(derivation)
        self.contexts: list[tuple[int, list[_Entry]]] = []
        self.root = self._judgement(derivation, 0)

    def _judgement(self, node: Derivation, context: int) -> _Judgement:
        source = self._term(replace(node.source, label=None) if isinstance(node.source, Lam) else node.source, True)
        type_, woven = self._advised(node), self._term(node.woven, False)
        premises, inner, last = [], context, None
        for premise, entries in zip(node.premises, self._added(node), strict=True):
            if entries != last:
                self.contexts += [(context, entries)] if entries else []
                inner, last = len(self.contexts) if entries else context, entries
            premises.append(self._judgement(premise, inner))
        return _Judgement(node.rule, context, source, type_, woven, premises)

    def _added(self, node: Derivation) -> list[list[_Entry]]:
        """What the rule adds to Γ for each of its premises."""
        match node.rule, node.source, node.woven:
            case "Pred", _, Lam(parameter):
                name, type_ = node.predicates[0]
                return [[_Entry(prefix(written(name)), self._type(type_), self._names.local(parameter))]]
            case "Rel-F", Global(name), Let((knot,)):
                return [[_Entry(prefix(written(name)), self._type(node.type), self._names.local(knot.name))]]
            case "Adv", _, _:
                return [self._entries([("proceed", node.type)])]
            case "Abs", Lam(parameter, type_), _:
                return [self._entries([(parameter, type_)])]
            case "Let", Let(bindings, _, recursive), _:
                entries = [self._generalised(*pair) for pair in zip(bindings, node.premises, strict=False)]
                return [entries if recursive else []] * len(bindings) + [entries]
            case "Case", Case(_, alternatives, default), _:
                return [[], *[self._entries(each.fields) for each in alternatives]] + [[]] * (default is not None)
            case "Seq", Seq(str(name), first), _:
                return [[], self._entries([(name, type_of(first))])]
        return [[] for _ in node.premises]

    def _entries(self, names: Sequence[tuple[str, Type]]) -> list[_Entry]:
        return [_Entry(self._names.local(name), self._type(type_)) for name, type_ in names]

    def _generalised(self, binding: Binding, premise: Derivation) -> _Entry:
        letters = " ".join([self._type(TVar(name)) for name in binding.variables])
        return _Entry(self._names.local(binding.name), f"forall {letters}. " * bool(letters) + self._advised(premise))

    def _advised(self, node: Derivation) -> str:
        predicates = [f"({prefix(written(name))} : {self._type(type_)}). " for name, type_ in node.predicates]
        return "".join(predicates) + self._type(node.type)

    def _type(self, type_: Type) -> str:
        return show_type(self._names.type(type_))

    def _term(self, term: Term, types: bool) -> str:
        return _one_line(term_document(_cut(term, DEPTH), self._names, types=types))


def _shared(derivation: Derivation) -> list[str]:
    """The definitions that the tree refers to in place of large releases."""
    head = spine(derivation.woven)[0]
    own = [head.name] if derivation.rule == "Shared" and isinstance(head, Global) else []
    return own + [name for premise in derivation.premises for name in _shared(premise)]


def _cut(term: Term, depth: int) -> Term:
    if depth == 0 and children(term):
        return Var(_ELIDED, (), type_of(term))
    return map_children(term, lambda child: _cut(child, depth - 1))


def _one_line(document: Doc) -> str:
    """The document with `;` between the rows of a block."""
    pieces: list[str] = []
    pending = [document]
    while pending:
        part = pending.pop()
        if isinstance(part, str):
            pieces.append(part)
        elif part.kind == "line":
            pieces.append("; " if part is NEWLINE and pieces[-1] != " of" else " ")
        else:
            pending += reversed(part.parts)
    return "".join(pieces)
