"""`glimpse`: a value as far as the run needed it, cut to a size.

The room for each part depends on its place alone, and not on when it was evaluated. So a glimpse may copy the parts as
they get their values, and keep no cell alive: that is `detach`, which changes nothing that is shown.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from aspectfun.core.runtime.literals import show_string

UNNEEDED = "_"
LEFT_OUT = "..."
CODE = {"->": "<function>", "=>": "<function>", "IO": "<action>"}
"""The types of which no engine says whether a value has been evaluated."""

SMALL = ("Int", "%Int", "Integer", "Double", "Float", "Char", "Bool", "()", *CODE)
"""The types that take no share of the room."""

TREE = "Map%Internal.Tree"
"""The modules' maps and sets. A node has its weight, a key, a value and two subtrees, which are always evaluated."""


class Heap:
    """How an engine holds values. A type is a pair of a name and its arguments."""

    def known(self, lazy: Any) -> Any:
        """The value, or None if it has not been evaluated."""
        raise NotImplementedError

    def links(self, list_: Any) -> tuple[Any, ...]:
        """The head and the tail of a list, or nothing."""
        raise NotImplementedError

    def pieces(self, value: Any, type_: Any, precedence: int) -> list[Any]:
        """What `show` makes of a value that is no list: text, and the cell, type and precedence of each part."""
        raise NotImplementedError

    def watch(self, lazy: Any, tell: Callable[[Any], None]) -> bool:
        """Whether it has arranged to `tell` the value, once the cell has one."""
        return False


def unlifted(type_: Any) -> Any:
    """The type without the `M` that monadic code has."""
    return unlifted(type_[1][0]) if type_[0] == "%M" else type_


class Glimpse:
    """A cell, until its `parts` are known. These are texts and glimpses; a list has its head and its tail, or none."""

    __slots__ = ("heap", "lazy", "letter", "parts", "precedence", "room", "type")

    def __init__(self, heap: Heap, lazy: Any, type_: Any, precedence: int, room: int) -> None:
        self.heap, self.lazy, self.type, self.precedence, self.room = heap, lazy, unlifted(type_), precedence, room
        self.parts: list[Any] | None = None
        self.letter = ""

    def look(self) -> list[Any] | None:
        if self.parts is None and self.lazy is not None:
            if self.type[0] in CODE:
                self.parts, self.lazy = [CODE[self.type[0]]], None
            elif (value := self.heap.known(self.lazy)) is not None:
                self.open(value)
        return self.parts

    def open(self, value: Any) -> None:
        heap, room, (name, arguments) = self.heap, self.room, self.type
        parts: list[Any] = []
        if name != "[]":
            pieces = self.entries(value) if name == TREE else heap.pieces(value, self.type, self.precedence)
            large = [each for each in pieces if type(each) is not str and unlifted(each[1])[0] not in SMALL]
            share = (room - 4) // max(len(large), 1)
            parts = [
                shortened(each) if type(each) is str else Glimpse(heap, each[0], each[1], each[2], share)
                for each in pieces
            ]
            self.letter = value if name == "Char" else ""
        elif links := heap.links(value):
            element = unlifted(arguments[0])
            rest = room - 1 if element[0] == "Char" else room - 4 if element[0] in SMALL else room * 3 // 4 - 1
            parts = [Glimpse(heap, links[0], element, 0, room // 2), Glimpse(heap, links[1], self.type, 0, rest)]
        is_cut = room <= 0 and any([type(each) is not str for each in parts])
        self.parts, self.lazy = [LEFT_OUT] if is_cut else parts, None

    def entries(self, tree: Any) -> list[Any]:
        """The pieces of `fromList`, with the first few entries."""
        found: list[Any] = []
        above: list[list[Any]] = []
        for _ in range(max(self.room, 0) // 12 + 2):
            while node := [each for each in self.heap.pieces(tree, self.type, 0) if type(each) is not str]:
                above.append(node)
                tree = self.heap.known(node[3][0])
            if not above:
                break
            _, key, value, _, right = above.pop()
            found += [",(" if found else "(", (*key[:2], 0), ",", (*value[:2], 0), ")"]
            tree = self.heap.known(right[0])
        else:
            found[-5:] = [f",{LEFT_OUT}"]
        return ["(fromList [", *found, "])"] if self.precedence > 10 else ["fromList [", *found, "]"]

    def detach(self) -> None:
        pending = [self]
        for each in pending:
            if (parts := each.look()) is not None:
                pending += [part for part in parts if type(part) is not str]
            elif each.lazy is not None and each.heap.watch(each.lazy, each.arrive):
                each.lazy = None

    def arrive(self, value: Any) -> None:
        if self.heap.known(value) is not None:
            self.open(value)
            self.detach()

    def __str__(self) -> str:
        return self.text(self.precedence)

    def text(self, precedence: int) -> str:
        if (parts := self.look()) is None:
            return UNNEEDED
        if self.type[0] != "[]" or parts == [LEFT_OUT]:
            return "".join([each if type(each) is str else each.text(each.precedence) for each in parts])
        heads = []
        while parts and parts != [LEFT_OUT]:
            heads.append(parts[0])
            parts = parts[1].look()
        letters = [each.letter if each.look() else "" for each in heads]
        is_text = unlifted(self.type[1][0])[0] == "Char" and all(letters)
        if is_text and parts is not None:
            return show_string("".join(letters)) + "".join(parts)
        if parts is not None:
            return f"[{','.join([*[each.text(0) for each in heads], *parts])}]"
        start = (
            f"{show_string(''.join(letters))} ++ " if is_text else "".join([f"{each.operand()} : " for each in heads])
        )
        return f"({start}{UNNEEDED})" if precedence > 5 else start + UNNEEDED

    def operand(self) -> str:
        """The text left of a `:`, where a negative number, an open list and an infix constructor need brackets."""
        text = self.text(6)
        is_infix = self.type[0] != "[]" and self.parts is not None and type(self.parts[0]) is not str
        return f"({text})" if is_infix or text[0] == "-" else text


def shortened(text: str) -> str:
    """A number with many digits loses those in the middle."""
    return f"{text[:30]}{LEFT_OUT}{text[-10:]}" if len(text) > 60 and text[2:-1].isdigit() else text
