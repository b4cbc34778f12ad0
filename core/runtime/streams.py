"""The standard streams and the files of one run, by their numbers.

A byte that is not UTF-8 is a lone surrogate in the text, as Python's `surrogateescape` has it.
"""

from __future__ import annotations

import errno
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Any

from aspectfun.core.runtime import errors

FILE_MODES = ("rb", "wb", "ab", "r+b")


class Streams:
    """`spell` makes a text of characters, some of which may be placeholders."""

    def __init__(
        self,
        read_line: Callable[[], str],
        write: Callable[[str], object],
        write_error: Callable[[str], object],
        flush: Callable[[], object],
        spell: Callable[[Sequence[Any]], str],
    ) -> None:
        self.read_line, self.standard, self.flush, self.spell = read_line, (None, write, write_error), flush, spell
        self.files: dict[int, IO[bytes]] = {}
        self.binary: set[int] = set()
        self.opened = 2
        self.unfinished: list[tuple[int, list[Any]]] = []
        """Each line that a write is still evaluating, with its stream. It may be a prompt, so a read sends it."""

    def open(self, path: str, mode: int) -> int:
        try:
            if mode == 3:
                open(path, "ab").close()
            self.files[self.opened + 1] = open(path, FILE_MODES[mode])  # noqa: SIM115
        except (OSError, ValueError) as problem:
            return -(getattr(problem, "errno", None) or errno.EINVAL)
        self.opened += 1
        return self.opened

    def read(self, stream: int) -> str:
        """A line with its newline; nothing at the end."""
        if stream == 0:
            for each in self.unfinished:
                self.send(*each)
            line = self.read_line()
            return line.encode("utf-8", "surrogateescape").decode("latin-1") if 0 in self.binary else line
        try:
            data = self.files[stream].readline()
        except OSError as problem:
            raise errors.failure(f"cannot read {self.files[stream].name}: {problem.strerror}") from None
        return data.decode("latin-1" if stream in self.binary else "utf-8", "surrogateescape")

    def send(self, stream: int, line: list[Any]) -> None:
        """Writes the characters, and empties the list."""
        text = self.spell(line)
        line.clear()
        if stream in self.binary:
            text = bytes([ord(character) & 255 for character in text]).decode("ascii", "surrogateescape")
        if stream > 2:
            try:
                self.files[stream].write(encoded(text))
            except OSError as problem:
                raise errors.failure(f"cannot write {self.files[stream].name}: {problem.strerror}") from None
        elif text and (write := self.standard[stream]):
            write(text)

    def control(self, stream: int, operation: int, argument: int) -> int:
        """`primControl`"""
        if operation == 2:
            (self.binary.add if argument else self.binary.discard)(stream)
            return 0
        if stream <= 2:
            self.flush()
            return 0 if operation < 2 else -errno.ESPIPE
        file = self.files[stream]
        try:
            match operation:
                case 0:
                    self.files.pop(stream).close()
                case 1:
                    file.flush()
                case 3:
                    file.seek(argument)
                case 4:
                    return file.tell()
                case 5:
                    file.flush()
                    return os.fstat(file.fileno()).st_size
                case _:
                    file.truncate(argument)
        except (OSError, ValueError) as problem:
            return -(getattr(problem, "errno", None) or errno.EINVAL)
        return 0

    def save(self) -> None:
        """Flushes every file, while the run may still go on."""
        for file in list(self.files.values()):
            with suppress(OSError, ValueError):
                file.flush()

    def close(self) -> None:
        while self.files:
            self.control(next(iter(self.files)), 0, 0)


def encoded(text: str) -> bytes:
    try:
        return text.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return text.encode("utf-8", "backslashreplace")


def environment() -> list[str]:
    return [f"{name}={value}" for name, value in os.environ.items()]
