from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import python

FIGURE = Figure(
    "Monascheme §2, Listing 1",
    "A tracer that calls the function it advises",
    """
    from aspectfun.calculi.monascheme import Levels, call, deploy_fluid, function, run

    @function
    def emit(text):
        print(text, end="")

    def announce(proceed, text):
        yield emit("tracing")
        return (yield proceed(text))

    run(deploy_fluid(call(emit), announce, emit("hello")), Levels())
    """,
    [Result("The output under execution levels", python, "tracinghello")],
    language="python",
)
