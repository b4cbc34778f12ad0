"""A tracer that calls the function it advises: endless under the plain semantics, and harmless under levels."""

from aspectfun import AspectFunError
from aspectfun.calculi.monascheme import Levels, Plain, call, deploy_fluid, function, run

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
