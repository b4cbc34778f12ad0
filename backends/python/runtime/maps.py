"""Persistent ordered maps, as B-trees whose nodes are searched and copied by Python's own C code.

A map is `(MAP, size, height, node)`. A leaf is `(ranks, entries)`, where an entry is a key with its value and a rank
is a key in a form that Python can compare. A branch is `(bounds, children)`, with one bound between two children.
No list is changed once it is in a node. Nodes are split when they are full, and dropped when they are empty.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import Any, TypeAlias

from aspectfun.backends.python.runtime.cells import Marker, Value

Node: TypeAlias = tuple[list[Any], list[Any]]
Map: TypeAlias = tuple[Marker, int, int, Node]

MAP = Marker()
EMPTY_MAP: Map = (MAP, 0, 0, ([], []))
WIDTH = 32


def map_lookup(rank: Any, table: Map) -> Value:
    """`Just` the value at this rank, or `Nothing`."""
    _, _, height, (ranks, items) = table
    while height:
        ranks, items = items[bisect_right(ranks, rank)]
        height -= 1
    index = bisect_right(ranks, rank)
    return (items[index - 1][1],) if index and ranks[index - 1] == rank else ()


def map_insert(rank: Any, key: Value, value: Value, table: Map) -> Map:
    """The map with this entry in place of any of the same rank."""
    _, size, height, (ranks, items) = table
    root = ranks, items = ranks, items.copy()
    path: Any = None
    for _ in range(height):
        index = bisect_right(ranks, rank)
        path = (ranks, items, index, path)
        ranks, below = items[index]
        items[index] = (ranks, below := below.copy())
        items = below
    index = bisect_right(ranks, rank)
    if index and ranks[index - 1] == rank:
        items[index - 1] = (key, value)
        return (MAP, size, height, root)
    ranks = ranks.copy()
    ranks.insert(index, rank)
    items.insert(index, (key, value))
    half = WIDTH // 2
    while len(items) > WIDTH:
        cut = half - (len(ranks) < len(items))  # a branch gives up the bound between its halves
        bound, halves = ranks[cut], [(ranks[:cut], items[:half]), (ranks[half:], items[half:])]
        if path is None:
            return (MAP, size + 1, height + 1, ([bound], halves))
        ranks, items, index, path = path
        ranks = [*ranks[:index], bound, *ranks[index:]]
        items[index : index + 1] = halves
    if path is None:
        return (MAP, size + 1, height, (ranks, items))
    path[1][path[2]] = (ranks, items)
    return (MAP, size + 1, height, root)


def map_delete(rank: Any, table: Map) -> Map:
    """The map without an entry of this rank."""
    _, size, height, node = table
    smaller = node_without(rank, node, height)
    if smaller is node:
        return table
    while height and len(smaller[1]) == 1:
        smaller, height = smaller[1][0], height - 1
    return (MAP, size - 1, height, smaller)


def node_without(rank: Any, node: Node, height: int) -> Node:
    """The node without this rank; the very same node if it has none."""
    ranks, items = node
    if height:
        index = bisect_right(ranks, rank)
        child = node_without(rank, items[index], height - 1)
        if child is items[index]:
            return node
        if child[1]:
            return ranks, [*items[:index], child, *items[index + 1 :]]
        bound = max(index - 1, 0)
    else:
        index = bound = bisect_left(ranks, rank)
        if index == len(ranks) or ranks[index] != rank:
            return node
    return ranks[:bound] + ranks[bound + 1 :], items[:index] + items[index + 1 :]


def map_entries(table: Map) -> list[Value]:
    """All entries, ascending."""
    _, _, height, (_, items) = table
    for _ in range(height):
        items = [item for _, below in items for item in below]
    return items


def map_end(end: int, table: Map) -> Value:
    """`Just` the first entry for an `end` of 0 or the last for -1, or `Nothing`."""
    _, size, height, (_, items) = table
    for _ in range(height):
        items = items[end][1]
    return (items[end],) if size else ()
