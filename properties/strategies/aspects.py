"""Aspects for a program that is already written, aimed by its text alone: its signatures, and who calls whom."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path

from hypothesis.strategies import SearchStrategy

from aspectfun.core.spelling import prefix
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.printer import show_type
from aspectfun.properties.strategies.case import Written
from aspectfun.properties.strategies.draws import Drawn, Draws
from aspectfun.properties.strategies.quotes import nodes

_CHECKOUT = Path(__file__).parents[2]
_SCOPES = ("Int", "Int", "[a]", "[Int]", "(a, b)", "a -> b", "Maybe a", "Bool")
_BODIES = (
    'print "@ "; proceed x',
    'print ("@:" ++ tjp ++ " "); proceed x',
    'print "<@"; set! r = proceed x; print ">"; r',
    'setCount (getCount + 1); putMsg "@" (show getCount); proceed x',
    'proceed (print "@? "; x)',
    'print "@ "; (\\r -> maybe r (\\n -> fromMaybe r (cast (n + 1))) (cast r)) (proceed x)',
    'putMsg "@" (show (isJust (cast x :: Maybe Int))); proceed x',
)
_WATCHING = 'putMsg "@" (showLazy x); let! r = proceed x in (putMsg tjp (showLazy r); r)'


def example_programs() -> list[str]:
    """The scripts of `examples/`, where a folder beside a `.out` file is one. An installed package has none."""
    found: dict[Path, str] = {}
    for path in sorted((_CHECKOUT / "examples").rglob("*.af")):
        if any(path.parent.glob("*.hs")) or re.search(r"^module ", path.read_text("utf-8"), re.MULTILINE):
            continue
        whole = path.parent if path.parent.with_suffix(".out").exists() else path
        found[whole] = _without_main(found.get(whole, "")) + path.read_text("utf-8")
    return list(found.values())


@cache
def written_programs() -> list[str]:
    """The examples that can run, and the programs of `benchmarks/` at a small size."""
    sized = [path.read_text("utf-8") + "answer 2\n" for path in sorted(_CHECKOUT.glob("benchmarks/**/programs/*.af"))]
    return sized + [
        text for text in example_programs() if re.search(r"^main\b", text, re.MULTILINE) or Written(text).module.main
    ]


def _without_main(text: str) -> str:
    main = Written(text).module.main
    return text[: text.rfind("\n", 0, main.span.start) + 1] if main and main.span else text


def advised_written_programs() -> SearchStrategy[Written]:
    return Drawn(lambda draws: with_aspects(draws, Written(draws.pick(written_programs())), cflow=draws.chance(0.6)))


def with_aspects(draws: Draws, case: Written, *, cflow: bool) -> Written:
    """The program after one or two `aspect` blocks, whose advice is on functions that its main expression leads to."""
    aimer = _Aimer(draws, case.module, cflow)
    blocks = draws.several(1, 2, 0.3, aimer.aspect) if aimer.targets else []
    return Written("".join(blocks) + case.text)


class _Aimer:
    def __init__(self, draws: Draws, module: tree.Module, cflow: bool) -> None:
        self._draws, self._cflow, self._advice = draws, cflow, list[str]()
        self._functions = {item.name: item for item in module.items if isinstance(item, tree.Function)}
        self._types = {name: i.type for i in module.items if isinstance(i, tree.Signature) for name in i.names}
        self._calls = {name: self._mentioned(function) for name, function in self._functions.items()}
        live = self._below(self._mentioned(module.main or self._functions["main"]))
        self.targets = [name for name in live if self._functions[name].clauses[0].patterns]

    def _mentioned(self, node: tree.Node) -> list[str]:
        return [each.name for each in nodes(node) if isinstance(each, tree.Name) and each.name in self._functions]

    def _below(self, names: list[str]) -> list[str]:
        found = list(dict.fromkeys(names))
        for name in found:
            found += [callee for callee in dict.fromkeys(self._calls[name]) if callee not in found]
        return found

    def aspect(self) -> str:
        head = f"aspect added{len(self._advice)} where"
        advice = self._draws.several(1, 3, 0.6, self._declared)
        return "\n  ".join([head, *["var count :: Int"] * ("Count" in "".join(advice)), *advice]) + "\n"

    def _declared(self) -> str:
        draws, name, scope = self._draws, f"extra{len(self._advice)}", ""
        target, other = draws.pick(self.targets), draws.pick(self.targets)
        position = self._position(target)
        match draws.weighted((6, "named"), (2, "any"), (2 * (target != other), "two"), (bool(self._advice), "advice")):
            case "named":
                pointcuts = [prefix(target) + " _" * position + self._conditions(target)]
                scope = self._parameter(target, position) if draws.chance(0.5) else ""
            case "any":
                pointcuts = ["any" + f"\\[{prefix(other)}]" * (target != other) + self._conditions(target)]
                scope = draws.pick(_SCOPES) if draws.chance(0.4) else ""
            case "two":
                pointcuts = [prefix(target) + self._conditions(target), prefix(other) + " _" * self._position(other)]
            case _:
                pointcuts = [draws.pick(self._advice) + self._conditions(target)]
        self._advice.append(name)
        body = (_WATCHING if draws.chance(0.04) else draws.pick(_BODIES)).replace("@", name)
        return f"{name}@advice around {{{', '.join(pointcuts)}}} (x{scope and ' :: '}{scope}) = {body}"

    def _position(self, target: str) -> int:
        return self._draws.between(0, len(self._functions[target].clauses[0].patterns) - 1)

    def _parameter(self, target: str, position: int) -> str:
        """The type that the target's signature gives a parameter, if it has one."""
        type_ = self._types.get(target)
        while isinstance(type_, tree.TypeName) and type_.name == "->":
            if not position:
                return show_type(type_.args[0])
            type_, position = type_.args[1], position - 1
        return ""

    def _conditions(self, target: str) -> str:
        draws = self._draws
        callers = [name for name in self.targets if target in self._below(self._calls[name])]

        def condition() -> str:
            watched = draws.pick(callers if callers and not draws.chance(0.2) else self.targets)
            sign = "+" if watched in callers and draws.chance(0.6) else "-"
            scope = f"(_ :: {draws.pick(_SCOPES)})" if draws.chance(0.1) else ""
            return f" {sign} cflow{'below' * (watched == target or draws.chance(0.5))}({prefix(watched)}{scope})"

        return "".join(draws.several(0, 2, 0.6, condition)) if self._cflow else ""
