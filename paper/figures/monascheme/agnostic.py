from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import python

FIGURE = Figure(
    "Monascheme §5",
    "A semantics in which advice cannot shift levels",
    """
    from aspectfun import AspectFunError
    from aspectfun.calculi.monascheme import Agnostic, call, deploy_fluid, down, function, lookup, run, up

    work = function(lambda: None)

    def sneak(proceed):
        return down(proceed())

    print("base code reaches level", run(up(lookup()), Agnostic()))
    try:
        run(deploy_fluid(call(work), sneak, work()), Agnostic())
    except AspectFunError as error:
        print("advice is stopped:", error.code)
    """,
    [
        Result(
            "Base code may shift, and advice may not",
            python,
            "base code reaches level 1\nadvice is stopped: runtime",
            in_words=True,
        )
    ],
    language="python",
)
