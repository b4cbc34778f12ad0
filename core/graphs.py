"""Dependency order."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def components(graph: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """The strongly connected components, each after all that it points to. Edges that leave the graph are ignored."""
    position = {node: index for index, node in enumerate(graph)}
    low: dict[Node, int] = {}
    stack: list[Node] = []
    found = []
    for root in graph:
        if root in low:
            continue
        low[root] = len(stack)
        path = [(root, len(stack), iter(graph[root]))]
        stack.append(root)
        while path:
            node, height, edges = path[-1]
            for successor in edges:
                if successor in low:
                    low[node] = min(low[node], low[successor])
                elif successor in graph:
                    low[successor] = len(stack)
                    path.append((successor, len(stack), iter(graph[successor])))
                    stack.append(successor)
                    break
            else:
                path.pop()
                if low[node] == height:
                    found.append(sorted(stack[height:], key=position.__getitem__))
                    low.update(dict.fromkeys(stack[height:], len(graph)))
                    del stack[height:]
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[node])
    return found
