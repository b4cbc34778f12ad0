"""How often the traced factorial of HOSC §4.2 multiplies: `python -m aspectfun.paper.recurrences.multiplications`.

`fac n 1` makes the calls 0, ..., n. Call k gets as its accumulator the k-th product, an action that uses the one before
it. The tracer *shows* each argument some number of times and then proceeds, which uses it once more. So without a cache

    product(0) = 0    product(k) = 1 + (shows + 1) product(k - 1)       one run of the k-th product
    shown(0) = 0      shown(k) = shown(k - 1) + shows product(k)        what the tracer runs in the calls up to k

and the total is shown(n) + product(n), since the last call returns its accumulator. With the cache only a product's
first use runs it, so each call adds one multiplication. `show` has shows = 1, and `showLazy` has shows = 0.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from aspectfun.api import loads

if TYPE_CHECKING:
    from sympy import Expr

_PROGRAM = """\
fac n acc = if n == 0 then acc else fac (n - 1) (n * acc)
advice around {{fac, (*)}} (x) = \\y -> putMsg tjp ({look}); proceed x y
fac {n} 1
"""


class Tracer(NamedTuple):
    """A tracer that applies `show` to each argument so many times, or else `showLazy`, in the monad that is named."""

    monad: str
    shows: int


TRACERS = {
    "no cache, show": Tracer("state", 1),
    "no cache, show twice": Tracer("state", 2),
    "no cache, showLazy": Tracer("state", 0),
    "cache, show": Tracer("cache", 1),
    "cache, showLazy": Tracer("cache", 0),
}


def closed_form(tracer: Tracer) -> Expr:
    """The multiplications of `fac n 1`, in the symbol `n`."""
    from sympy import Function, Symbol, expand, rsolve

    n, f = Symbol("n", integer=True, nonnegative=True), Function("f")
    if tracer.monad == "cache":
        return rsolve(f(n) - f(n - 1) - 1, f(n), {f(0): 0})
    product = rsolve(f(n) - (tracer.shows + 1) * f(n - 1) - 1, f(n), {f(0): 0})
    shown = rsolve(f(n) - f(n - 1) - expand(tracer.shows * product), f(n), {f(0): 0})
    return expand(shown + product)


def predicted(form: Expr, n: int) -> int:
    """The value of a closed form at this `n`."""
    return int(form.subs(dict.fromkeys(form.free_symbols, n)))


def measured(tracer: Tracer, n: int) -> int:
    """The multiplications that the tracer reports in a run of `fac n 1`."""
    look = " ++ ".join(["show x ++ show y"] * tracer.shows) or "showLazy x ++ showLazy y"
    outcome = loads(_PROGRAM.format(look=look, n=n)).run("monadic", monad=tracer.monad)
    if outcome.error:
        raise outcome.error
    return sum(message.aspect == "*" for message in outcome.messages)


def table(largest: int = 6) -> str:
    """Each tracer's closed form, and the counts of runs from n = 0 on."""
    lines = [f"{'tracer':22}{'closed form':26}measured"]
    for name, tracer in TRACERS.items():
        counts = " ".join([str(measured(tracer, n)) for n in range(largest + 1)])
        lines.append(f"{name:22}{closed_form(tracer)!s:26}{counts}")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
