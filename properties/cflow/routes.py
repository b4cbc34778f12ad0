"""Programs in which functions travel before they are called: through data, casts, state, references and the prelude.

Every value is an `Int` or a function on `Int`s, and every advice prints its name, so each guard shows in the output.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy, one_of

from aspectfun.properties.strategies import Case, Written, programs
from aspectfun.properties.strategies.draws import Drawn, Draws
from aspectfun.properties.strategies.templates import with_declarations

_DECLARATIONS = {
    "Box": "data Box = Box (Int -> Int)",
    "Sink": "data Sink a = Sink (a -> Int)",
    "Pack": "data Pack = forall b. Pack b (b -> Int -> Int)",
    "Hook": "var hook :: Int -> Int = negate",
    "shelter": "shelter h x = h x",
}
_CARRIERS = (
    "id {f}",
    "head [{f}]",
    "snd ({g}, {f})",
    "if {n} > 3 then {f} else {g}",
    "{f} . {g}",
    "case Box {f} of {{ Box k -> k }}",
    "case Sink (\\k -> k {n}) of {{ Sink use -> (+) (use {f}) }}",
    "case Pack {f} (\\k -> k) of {{ Pack b open -> open b }}",
    "fromMaybe id (cast ({f} :: Int -> Int)) :: Int -> Int",
    "fromJust (Map.lookup 1 (Map.singleton 1 {f}))",
    "case Just {n} of {{ Nothing -> {g}; _ -> {f} }}",
    "case [{f}] of {{ k : _ | {n} > 1 -> k; _ -> {g} }}",
    "let (k, _) = ({f}, {g}) in k",
    "let! k = {f} in k",
    "setHook {f}; id",
    'println "made"; {f}',
    '(\\a b -> {f} (a + b)) (println "shared"; 1)',
    'shelter (println "passed"; {f})',
)


def cflow_programs() -> SearchStrategy[Case | Written]:
    """Half are of this module, and half the general generator's, with types, effects and actions."""
    return one_of(routed_programs(), general_programs())


def general_programs() -> SearchStrategy[Case]:
    return programs(cflow=True, extension=True, effects=True, io=True)


def routed_programs() -> SearchStrategy[Written]:
    return Drawn(lambda draws: Written(_Routes(draws).program()))


def call_graphs() -> SearchStrategy[str]:
    """First-order programs without branches: a run makes every call along every path.

    An edit need not keep that, so they are plain text, which only Hypothesis shrinks.
    """

    def generate(draws: Draws) -> str:
        def calls(count: int) -> str:
            return " + ".join(draws.several(1, 3, 0.4, lambda: f"f{count - 1 - draws.between(0, count - 1)} 1"))

        count = draws.between(3, 6)
        lines = [f"n@advice around {{f0 + cflowbelow(f{draws.between(1, count - 1)})}} (x) = proceed x", "f0 x = x + 1"]
        return "\n".join([*lines, *[f"f{index} x = {calls(index)}" for index in range(1, count)], calls(count)])

    return Drawn(generate)


class _Defined(NamedTuple):
    """A function, and how its call is written: with `{n}` for an `Int`, `{f}` for a function and `{a}` for anything."""

    name: str
    call: str


class _Routes:
    def __init__(self, draws: Draws) -> None:
        self._draws = draws
        self._defined = [_Defined("leaf", "leaf {n}")]

    def program(self) -> str:
        draws = self._draws
        lines = ["leaf x = x + 1", *draws.several(2, 4, 0.5, self._definition)]
        calls = [self._call(each, (), 2) for each in self._defined[1:]]
        calls += draws.several(0, 2, 0.5, lambda: self._number((), 2))
        if "Hook" in "".join(lines + calls):
            lines.append("fire x = getHook x")
            calls.append("fire 1")
            self._defined.append(_Defined("fire", "1"))
        main = f"[{', '.join(calls)}]"
        if draws.chance(0.25):
            actions, main = self._actions(main)
            lines += actions
        advised: list[str] = []
        lines += draws.several(2, 3, 0.4, lambda: self._advice(advised))
        return with_declarations(_DECLARATIONS, "\n".join([*lines, main]))

    def _definition(self) -> str:
        name = self._draws.fresh("f")
        forms: list[Callable[[], tuple[str, str]]] = [
            lambda: (f"x = x + {self._number((), 2)}", "{n}"),
            lambda: (f"h = h 1 + {self._number(('h',), 1)}", "{f}"),
            lambda: (f"x y = x + y + {self._number((), 2)}", "{n} {n}"),
            lambda: (f"x = {self._number((), 2)}", "{a}"),
            lambda: (f"x y = y + {self._number((), 1)}", "{a} {n}"),
            lambda: (f"= {self._function((), 2)} :: Int -> Int", "{n}"),
            lambda: (f"x = let t = {self._number((), 1)} in \\y -> t + {self._function((), 1)} y", "{n} {n}"),
            lambda: (f"k = if k < 1 then {self._number((), 1)} else leaf ({name} (k - 1))", "2"),
        ]
        rest, arguments = self._draws.pick(forms)()
        self._defined.append(_Defined(name, f"{name} {arguments}"))
        return f"{name} {rest}"

    def _actions(self, result: str) -> tuple[list[str], str]:
        """One action that stores a function in a reference and one that calls it, and a main that runs them."""
        store, fetch = self._draws.fresh("store"), self._draws.fresh("fetch")
        lines = [
            f"{store} r = writeIORef r {self._function((), 1)}",
            f"{fetch} r = readIORef r >>= \\k -> putStrLn (show (k 1 + {self._number((), 1)}))",
        ]
        steps = f"r <- newIORef {self._function((), 1)}; {fetch} r; {store} r; {fetch} r"
        self._defined += [_Defined(store, "1"), _Defined(fetch, "1")]
        return lines, f"do {{ {steps}; k <- readIORef r; return (k 2 : {result}) }}"

    def _advice(self, advised: list[str]) -> str:
        draws, name = self._draws, self._draws.fresh("n")
        body, target = f'print ("{name} " ++ tjp ++ ","); proceed x', "leaf"
        if draws.chance(0.5):
            target = draws.pick([*[each.name for each in self._defined], "any\\[leaf]", "any", *advised])
        if "any" not in target and target not in advised and "any" not in advised and draws.chance(0.2):
            body = f'print "{name},"; shelter proceed x'
            self._defined.append(_Defined("shelter", "1"))
        advised.append(name)

        def condition() -> str:
            watched = draws.pick(self._defined[:0:-1])
            scope = f"(_ :: {draws.pick(('Bool', 'Int'))})" if "{a}" in watched.call and draws.chance(0.7) else ""
            return f" {draws.pick('+-')} {draws.pick(('cflow', 'cflowbelow'))}({watched.name}{scope})"

        def alternative() -> str:
            """Alternatives that have a condition in common are the ones that desugaring can simplify."""
            shared = [draws.pick(written)] if written and draws.chance(0.6) else []
            own = draws.several(1 - len(shared), 3, 0.7 if shared else 0.25, condition)
            written.extend(own)
            return target + "".join(shared + own)

        written: list[str] = []
        pointcuts = draws.several(1, 3, 0.3, alternative)
        return f"{name}@advice around {{{', '.join(pointcuts)}}} (x) = {body}"

    def _call(self, callee: _Defined, local: tuple[str, ...], depth: int) -> str:
        def argument(word: str) -> str:
            if word == "{f}":
                return self._function(local, depth)
            if word == "{n}":
                return self._number(local, depth - 1) if depth > 0 and self._draws.chance(0.2) else "1"
            return self._draws.pick(("True", "1")) if word == "{a}" else word

        return f"({' '.join(map(argument, callee.call.split()))})"

    def _number(self, local: tuple[str, ...], depth: int) -> str:
        """An expression of type `Int`, which may call the `local` functions."""
        draws, g, t = self._draws, self._draws.fresh("g"), self._draws.fresh("t")

        def inner(*more: str) -> str:
            return self._number((*more, *local), depth - 1)

        def function() -> str:
            return self._function(local, depth - 1)

        deeper = int(depth > 0)
        return draws.make(
            (5, lambda: self._call(draws.pick(self._defined[::-1]), local, depth - 1)),
            (3 * bool(local), lambda: f"({draws.pick(local)} 1)"),
            (3 * deeper, lambda: f"({self._function(local, depth)} 1)"),
            (deeper, lambda: f"({inner()} + {inner()})"),
            (deeper, lambda: f"(sum (map {function()} [1, 2]))"),
            (2 * deeper, lambda: f"(let {g} = {function()} :: Int -> Int in {g} 2 + {self._passing(g, local)})"),
            (deeper, lambda: f"(let {t} = {inner()} in {self._passing(f'(+ {t})', local)})"),
        )

    def _passing(self, function: str, local: tuple[str, ...]) -> str:
        """A call of the function from within another, if there is one that takes it."""
        takers = [each.name for each in self._defined if "{f}" in each.call]
        return f"{self._draws.pick(takers)} {function}" if takers else f"{function} {self._number(local, 0)}"

    def _function(self, local: tuple[str, ...], depth: int) -> str:
        """An expression of type `Int -> Int`."""
        draws = self._draws
        named = [f"({each.call.removesuffix(' {n}')})" for each in self._defined if each.call.endswith(" {n}")]

        def carried() -> str:
            carrier = draws.pick(_CARRIERS)
            parts = {hole: self._function(local, depth - 1) for hole in "fg" if f"{{{hole}}}" in carrier}
            return f"({carrier.format(n=self._number(local, 0) if '{n}' in carrier else '', **parts)})"

        return draws.make(
            (3, lambda: draws.pick([*local, *named]).format(n=1, a=True)),
            (2 * (depth >= 0), lambda: f"(\\z -> z + {self._number(local, depth - 1)})"),
            (5 * (depth > 0), carried),
        )
