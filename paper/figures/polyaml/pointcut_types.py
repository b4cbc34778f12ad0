from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import calculus, edited


def _type(text: str) -> str:
    return calculus(text, "polyaml").types()[-1][1]


FIGURE = Figure(
    "PolyAML §2, pointcut types",
    "What the functions of a pointcut have in common",
    """
    let shout text = text ^ "!" in
    let say text = println text in
    {shout, say}
    """,
    [
        Result(
            "The least general type",
            _type,
            "pc (string, all a. a)",
            edit="The paper asks for an annotation, and proposes in §3.4 to infer this type, as we do.",
        ),
        Result(
            "The most general annotation is accepted too",
            edited({"{shout, say}": "{shout, say} : (T, T)"}, _type),
            "pc (all a. a, all a. a)",
        ),
    ],
    language="polyaml",
)
