"""Smaller texts of a generated module, for shrinking. Most are ill typed, and the caller passes over those."""

from __future__ import annotations

import re
from collections.abc import Iterator

_PARTS = re.compile(r'\([^()]*\) => |putMsg "\w+" tjp; | [+-] cflow\w*\(\w+\)|(?<=  )\w+, |, \w+(?= ::)')
"""What a line can lose: a context, a message, a condition, or one method of a signature."""


def smaller(text: str) -> Iterator[str]:
    """The text without each name's lines, item or line, and then with a part of one line gone."""
    items = re.findall(r".+\n(?: .*\n)*", text)
    for name in dict.fromkeys(re.findall(r"\b[A-Za-z]+\d+\b", text)[::-1]):
        declares = re.compile(rf"(?:(?:class|instance|data) (?:\(.*?\) => )?)?{name}\b")
        yield "".join([item for item in items if not declares.match(item)])
    for pieces in (items, lines := text.splitlines(keepends=True)):
        for index in reversed(range(len(pieces))):
            if not pieces[index].startswith("module "):
                yield "".join([*pieces[:index], *pieces[index + 1 :]])
    for index, line in reversed(list(enumerate(lines))):
        for shorter in _shorter(line.rstrip("\n")):
            yield "".join([*lines[:index], f"{shorter}\n", *lines[index + 1 :]])


def _shorter(line: str) -> Iterator[str]:
    head, equals, body = line.partition(" = ")
    if head == "main":
        opening, _, calls = body.partition("[")
        yield from (f"main = {opening}[{rest}]" for rest in _without_one(calls[:-1], ", "))
    elif equals and not head.startswith(("data", "newtype")):
        yield from [f'{head} = ""'] * (body != '""')
        yield from (f"{head} = {rest}" for rest in _without_one(body, " ++ "))
    yield from (line[: part.start()] + line[part.end() :] for part in _PARTS.finditer(line))
    for call in re.finditer(r"\b[dfkm]\d+(?= )", body):
        yield f"{head} = {body[: call.start()]}leaf{body[call.end() :]}"
    for wrapped in re.finditer(r"\((?:Box|Wrap) (\w+|'c'|\(1 :: Int\))\)|\[(\w+|'c'|\(1 :: Int\))\]", body):
        yield f"{head} = {body[: wrapped.start()]}{wrapped[1] or wrapped[2]}{body[wrapped.end() :]}"


def _without_one(text: str, separator: str) -> Iterator[str]:
    """The text without each of its operands, which are parted by the separators outside all brackets."""
    operands: list[str] = []
    for piece in text.split(separator):
        if operands and sum(map(operands[-1].count, "([")) > sum(map(operands[-1].count, ")]")):
            operands[-1] += separator + piece
        else:
            operands.append(piece)
    for index in range(len(operands)) if len(operands) > 1 else ():
        yield separator.join([*operands[:index], *operands[index + 1 :]])
