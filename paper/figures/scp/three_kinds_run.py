from aspectfun.core.types import Type
from aspectfun.paper.errata.observers import in_ea
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing, prints, types
from aspectfun.paper.figures.scp._three_kinds import NAMES, PROGRAM
from aspectfun.weaving.types.unify import match


def _is_instance(published: str, computed: str) -> bool:
    """Whether the published signature is an instance of the computed one."""

    def type_(signature: str) -> Type:
        text = f"x :: {signature.partition('. ')[2]}\nx = undefined\n()\n"
        program = in_ea(text)
        return next(definition.type for definition in program.definitions if definition.name == "x")

    return match([type_(computed)], [type_(published)]) is not None


FIGURE = Figure(
    "SCP §3.2, Example 3; TR §3.3, Example 6",
    "Type-scoped, polymorphic and second-order advice at run time",
    PROGRAM,
    [
        Result("The value", prints, "(([], ([1], [1]), []), (2, (2, 2), []))"),
        Result(
            "The type applications in EA",
            listing("ea", "spread", "wrapped", "direct", "main"),
            """
            g{a} x = (f{a} x, f{(a, a)} (x, x), f{[a]} [x])
            h{a} x = g{[a]} [x]
            k{a} x = g{a} x
            main = (h{Int} 1, k{Int} 2)
            """,
        ),
        Result(
            "The types of the polymorphic advice in the store",
            types("pass", "passOn"),
            """
            n :: forall a b. a -> b
            n2nd :: forall a b. a -> b
            """,
        ),
        Result(
            "The type of the scoped advice in the store",
            types("behead"),
            "nscope :: forall a. [a] -> [a]",
            agrees=_is_instance,
            edit="Compared up to instance: (Adv-An) admits both types, and we infer the principal one.",
        ),
    ],
    NAMES,
)
