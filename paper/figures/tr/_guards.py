"""Observations of cflow guards, as `aspectfun explain` reports them."""

from collections.abc import Iterable

from aspectfun.api import loads
from aspectfun.paper.figures.model import Observation


def show_set(names: Iterable[str]) -> str:
    return "{" + ", ".join(names) + "}"


def chains(text: str) -> str:
    """For each use of an advised name, the chain that is left after the two analyses, without copying."""
    lines = []
    for site in loads(text).explain(optimize="both").json["sites"]:
        fates = [(link["advice"], link["guard"]["fate"] if link["guard"] else "always") for link in site["chain"]]
        left = [name if fate == "always" else f"<|{fate}, {name}|>" for name, fate in fates if fate != "never"]
        lines.append(f"in {site['definition']}: <{site['name']}, {show_set(left)}>")
    return "\n".join(lines)


def contexts(kind: str) -> Observation:
    """The `may` or `must` set of each function."""

    def observe(text: str) -> str:
        return "\n".join([f"{c['function']}: {show_set(c[kind])}" for c in loads(text).explain().json["contexts"]])

    return observe


def conditions(text: str) -> str:
    """For each advice and each function that it is aimed at, the condition on the stack below the call."""
    found = []
    for site in loads(text).explain(optimize=False).json["sites"]:
        found += [
            (c["advice"], site["name"], c["guard"]["condition"] if c["guard"] else "always") for c in site["chain"]
        ]
        found += [(each["advice"], site["name"], "never") for each in site["ruled_out"]]
    return "\n".join([f"{advice} at {name}: {condition}" for advice, name, condition in sorted(set(found))])
