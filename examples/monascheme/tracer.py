"""A tracer that calls the function it advises: endless under the plain semantics, and harmless under levels."""

from aspectfun.calculi.monascheme.levels import Levels
from aspectfun.calculi.monascheme.pointcuts import call
from aspectfun.calculi.monascheme.semantics import Plain
from aspectfun.calculi.monascheme.weaver import deploy_fluid, function, run
from aspectfun.core.diagnostics import AspectFunError

say = function(print)


def announce(proceed, text):
    yield say("about to say:")
    return (yield proceed(text))


program = deploy_fluid(call(say), announce, say("good morning"))

run(program, Levels())
try:
    run(program, Plain(), max_steps=1000)
except AspectFunError as error:
    print(error)
