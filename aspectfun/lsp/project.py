"""The project file, `aspectfun.toml`, which names the files that form one program."""

from __future__ import annotations

import os
import re
import tomllib
from typing import Any, NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Source, Span
from aspectfun.core.syntax.source import read

FILE = "aspectfun.toml"


class Project(NamedTuple):
    """A program's files in order, the folders of its imports and its language, as `aspectfun run` takes them."""

    files: tuple[str, ...]
    search: tuple[str, ...] = ()
    language: str | None = None


def projects_above(path: str) -> list[Project]:
    """The programs of the nearest project file in the file's folder or above it."""
    folder = os.path.dirname(path)
    while not os.path.isfile(os.path.join(folder, FILE)):
        if folder == os.path.dirname(folder):
            return []
        folder = os.path.dirname(folder)
    source = read(os.path.join(folder, FILE))
    try:
        table = tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as problem:
        line = int(found[1]) if (found := re.search(r"at line (\d+)", str(problem))) else 1
        start = sum([len(each) + 1 for each in source.text.split("\n")[: line - 1]])
        raise AspectFunError("usage", f"this is not TOML: {problem}", Span(source, start, start)) from None
    programs = table["program"] if list(table) == ["program"] and isinstance(table["program"], list) else [table]
    return [_project(each, source) for each in programs]


def _project(table: Any, source: Source) -> Project:
    def refuse(word: str, message: str) -> AspectFunError:
        start = max(0, source.text.find(word))
        return AspectFunError("usage", message, Span(source, start, start + len(word)))

    def paths(key: str) -> tuple[str, ...]:
        listed = table.get(key, [])
        if not (isinstance(listed, list) and all(isinstance(each, str) and "\0" not in each for each in listed)):
            raise refuse(key, f"`{key}` is a list of paths")
        found = tuple([os.path.realpath(os.path.join(os.path.dirname(source.name), each)) for each in listed])
        for written, path in zip(listed, found, strict=True):
            if not (os.path.isfile(path) if key == "files" else os.path.isdir(path)):
                raise refuse(written, f"there is no {'file' if key == 'files' else 'folder'} {written}")
        return found

    if not isinstance(table, dict) or not table.get("files"):
        raise refuse("program", 'a program names its files, as in `files = ["Main.hs", "Audit.af"]`')
    for key in table.keys() - set(Project._fields):
        raise refuse(key, f"a program has `files`, `search` and `language`, but no `{key}`")
    if table.get("language") not in (None, "aspectfun", "haskell"):
        raise refuse("language", '`language` is "aspectfun" or "haskell"')
    return Project(paths("files"), paths("search"), table.get("language"))
