from aspectfun.core.terms import Global, Term, spine, type_of
from aspectfun.core.traverse import subterms
from aspectfun.core.types import show_type
from aspectfun.paper.figures.hosc._listings import Unfolded, line, of
from aspectfun.paper.figures.model import Figure, Result


def _coerced(main: Unfolded) -> Term:
    return spine(main.definition.body)[0]


def _types(main: Unfolded) -> str:
    (name,) = [term for term in subterms(_coerced(main)) if isinstance(term, Global)]
    return f"M(St) = {show_type(type_of(_coerced(main)))}\nM(S)M(t) = {show_type(name.type)}"


FIGURE = Figure(
    "HOSC §3.1.2 and §3.2.1",
    "The identity applied to itself",
    """
    same x = x
    same same 1
    """,
    [
        Result(
            "The two types of the outer use",
            of("main", "none", _types),
            """
            M(St) = (M Int -> M Int) -> M Int -> M Int
            M(S)M(t) = M (M Int -> M Int) -> M (M Int -> M Int)
            """,
        ),
        Result(
            "The coercion between them",
            of("main", "none", lambda main: line(_coerced(main))),
            r"\x y -> do v <- id (return x) v y",
            edit="The paper's `flatten` is unfolded, and its bind is written with `do`.",
        ),
    ],
    {"same": "id", "x1": "y", "g": "v"},
)
