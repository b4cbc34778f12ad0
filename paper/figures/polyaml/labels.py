"""F_A has no concrete syntax, so this figure's program is a term."""

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.checker import type_of
from aspectfun.calculi.polyaml.fa.machine import evaluate
from aspectfun.calculi.polyaml.fa.printer import show_term, show_type
from aspectfun.calculi.polyaml.types import BOOL, INT, TOP, TVar, Type
from aspectfun.paper.figures.model import Figure, Result

_A, _B, _X, _LABEL = TVar("a", 0), TVar("b", 1), t.Var("x"), t.Var("mark")


def _join(type_: Type, argument: t.Term) -> t.Term:
    return t.Join(_LABEL, (type_,), argument)


_TWICE = t.TypeCase(_A, _A, (), INT, t.Prim("*", (), (_X, t.Const(2))), _X)
_ADVICE = t.Advice(t.Selector(t.Labels(TOP, (t.ROOT,)), (_A,), "x", _A), _TWICE)
_MARKED = t.TyLam((_B,), t.Lam("x", _B, _join(_B, _X)))
_USES = t.Tuple((t.App(t.TyApp(_MARKED, (INT,)), t.Const(5)), _join(INT, t.Const(3)), _join(BOOL, t.Const(True))))
_TERM = t.Let("mark", t.New(TOP, t.ROOT), t.Let("_", t.Install(_ADVICE), _USES))

FIGURE = Figure(
    "PolyAML §4.1, labels",
    "One polymorphic label at three join points of F_A",
    show_term(_TERM),
    [
        Result("The term is well typed", lambda _: show_type(type_of(_TERM)), "int × int × bool", in_words=True),
        Result(
            "Advice on the top label runs at each join point, with its type",
            lambda _: str(evaluate(_TERM, print)),
            "(10, 6, True)",
            in_words=True,
        ),
    ],
    language="text",
)
