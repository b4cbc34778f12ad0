from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, python

FIGURE = Figure(
    "Monascheme §3.4",
    "Level-aware exceptions, as a transformer",
    """
    from aspectfun.calculi.monascheme import Exceptions, LevelAware, Levels, call, deploy_fluid, function, run

    @function
    def withdraw():
        raise ValueError

    def audit(proceed):
        try:
            yield proceed()
        except ValueError:
            print("caught by the advice")

    @function
    def customer():
        try:
            yield withdraw()
        except ValueError:
            print("caught by the caller")

    run(deploy_fluid(call(withdraw), audit, customer()), LevelAware(Levels()))
    """,
    [
        Result("A handler catches only at its own level", python, "caught by the caller", in_words=True),
        Result(
            "With `Exceptions` for `LevelAware`, the nearest one catches",
            edited({"LevelAware(": "Exceptions("}, python),
            "caught by the advice",
            in_words=True,
        ),
    ],
    language="python",
)
