"""F_A has no concrete syntax, so this figure's program is a term."""

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.checker import type_of
from aspectfun.calculi.polyaml.fa.printer import show_term, show_type
from aspectfun.calculi.polyaml.types import BOOL, UNIT, Forall, TVar, product, quantify
from aspectfun.paper.figures.model import Figure, Result

_A = TVar("a", 0)
_LABELS = tuple([t.New(Forall(0, product(UNIT, second)), t.ROOT) for second in (UNIT, BOOL)])
_TERM = t.Labels(quantify([_A], product(UNIT, _A)), _LABELS)

FIGURE = Figure(
    "PolyAML §4.1, sets of labels",
    "A set of labels of two types",
    show_term(_TERM),
    [Result("The type that the checker accepts", lambda _: show_type(type_of(_TERM)), "(α. 1 × α) pc")],
    {"β0": "α"},
    language="text",
)
