from aspectfun.paper.figures.model import Figure, Observation, Result
from aspectfun.paper.figures.observe import calculus, runs


def _stage(stage: str, lines: slice) -> Observation:
    return lambda text: "\n".join(calculus(text, "minaml").emit(stage).splitlines()[lines])


FIGURE = Figure(
    "Tabareau §5.2, §5.5 and §5.7",
    "The square root of a negative number",
    """
    semantics plain
    let root x = isqrt x
    let size x = iabs x
    around root(x) = proceed (size x)
    root (-4)
    """,
    [
        Result("The value", runs("minaml"), "2"),
        Result(
            "The three aspects of the translation",
            _stage("core", slice(4, -1)),
            """
            a₁ : sqrt₁ ⇒ λx. sqrt₂(abs₁(x))
            a₂ : sqrt₂ ⇒ λx. isqrt(x)
            a₃ : abs₁ ⇒ λx. iabs(x)
            """,
            note="`isqrt(x)` is the paper's √x, and `iabs(x)` its |x|.",
        ),
        Result(
            "The reduction",
            _stage("woven", slice(None)),
            """
                 sqrt₁(-4)
            a₁ ⇒ sqrt₂(abs₁(-4))
            a₂ ⇒ isqrt(abs₁(-4))
            a₃ ⇒ 2
            """,
        ),
        Result(
            "The 2-cells of the three steps",
            _stage("witness", slice(1)),
            "a₁ ∘ I(-4) * a₂ ∘ I(abs₁(-4)) * I(isqrt) ∘ (a₃ ∘ I(-4))",
        ),
    ],
    {"root₁": "sqrt₁", "root₂": "sqrt₂", "size₁": "abs₁"},
    language="minaml",
)
