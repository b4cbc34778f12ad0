"""The read-evaluate-print loop."""

from __future__ import annotations

import gc
import shlex
import signal
import sys
from collections.abc import Callable, Sequence

from aspectfun import __version__
from aspectfun.cli import terminal
from aspectfun.cli.workspace import Workspace, parse_entry
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.outcome import Console
from aspectfun.core.syntax.source import from_text, read

COMMANDS = {
    ":type": "EXPR     show an expression's type, or a definition's advised type",
    ":load": "FILE...  add the files' definitions and advice; their main expression becomes `main`",
    ":reload": "       start again from the files loaded so far",
    ":browse": "       show the type of everything defined",
    ":help": "         show this list",
    ":quit": "         leave (Ctrl-D does too)",
}
_HELP = """\
Enter an expression, a definition or advice. An unfinished entry goes on over the next lines, and an empty line ends
it. The lines between :{ and :} are one entry. Each expression is a run of its own, so state variables start afresh."""

Reader = Callable[[str], str]
"""Takes a prompt and returns a line, or raises EOFError."""


def repl(files: Sequence[str], max_steps: int | None, max_memory: int | None) -> None:
    loop = _Loop(max_steps, max_memory)
    if interactive := sys.stdin.isatty() and sys.stdout.isatty():
        from aspectfun.cli.prompt import line_editor

        print(f"AspectFun {__version__}. Enter :help for the commands.")
        reader = line_editor(list(COMMANDS), lambda: loop.workspace.names())
    else:
        reader = loop.piped_line
    loop.load(files)
    while True:
        try:
            if not loop.handle(_entry(reader)):
                return
        except AspectFunError as error:
            terminal.report(error)
        except KeyboardInterrupt:
            if not interactive:
                raise
            signal.signal(signal.SIGINT, signal.default_int_handler)
            print()
        except EOFError:
            return


class _Loop:
    def __init__(self, max_steps: int | None, max_memory: int | None) -> None:
        self.workspace = Workspace()
        self._max_steps, self._max_memory = max_steps, max_memory
        self._keyboard = terminal.Keyboard()
        self._files: list[str] = []

    def load(self, files: Sequence[str]) -> None:
        new = [file for file in files if file not in self._files]
        if len(new) < len(files):  # loading unnamed advice twice would apply it twice
            self._reload([*self._files, *new])
        elif files:
            terminal.warn(self.workspace.load([read(file) for file in files]))
            self._files += files

    def _reload(self, files: list[str]) -> None:
        workspace = Workspace()
        terminal.warn(workspace.load([read(file) for file in files]))
        self.workspace, self._files = workspace, files

    def handle(self, entry: str) -> bool:
        """Carry out an entry; the result is whether to go on."""
        if not entry.lstrip().startswith(":"):
            self._evaluate(entry)
            return True
        word, *rest = entry.split(maxsplit=1)
        argument = "".join(rest).strip()
        match [command for command in COMMANDS if command.startswith(word)] if word != ":?" else [":help"]:
            case [":type"]:
                terminal.print_code(f"{argument} :: {self.workspace.type_of(from_text('<repl>', argument))}")
            case [":load"]:
                self.load(_file_names(argument))
            case [":reload"]:
                self._reload(self._files)
            case [":browse"]:
                terminal.print_code("".join(f"{name} :: {type_}\n" for name, type_ in self.workspace.program().types()))
            case [":help"]:
                print(_HELP, *(f"  {command} {summary}" for command, summary in COMMANDS.items()), sep="\n")
            case [":quit"]:
                return False
            case _:
                raise AspectFunError("usage", f"there is no command `{word}`; :help lists them")
        return True

    def _evaluate(self, entry: str) -> None:
        program, warnings = self.workspace.enter(from_text("<repl>", entry))
        terminal.warn(warnings)
        if program:
            screen = terminal.Screen()
            console = Console(screen.write, self._keyboard.read_line, screen.conclude)
            outcome = program.run(max_steps=self._max_steps, max_memory=self._max_memory, console=console)
            screen.conclude(outcome)
            if outcome.cut_off:
                gc.collect()  # or the next run would have its memory on top of this one's
            if outcome.error:
                raise outcome.error

    def piped_line(self, prompt: str) -> str:
        if line := self._keyboard.read_line():
            return line.removesuffix("\n")
        raise EOFError


def _file_names(argument: str) -> list[str]:
    try:
        names = shlex.split(argument, posix=sys.platform != "win32")
    except ValueError:
        names = []
    if not names:
        raise AspectFunError("usage", ":load takes the names of files, in quotes if they have spaces")
    return names


def _entry(reader: Reader) -> str:
    """The lines of one entry. An unfinished one ends once it is whole, unless it has a block that may go on."""
    first = reader("af> ")
    lines, last = ([], ":}") if first.strip() == ":{" else ([first], "")
    while not lines or last or (not first.lstrip().startswith(":") and _unfinished("\n".join(lines))):
        try:
            line = reader("  | ")
        except EOFError:
            break
        if line.strip() == last:
            break
        lines.append(line)
    return "\n".join(lines)


@deep
def _unfinished(text: str) -> bool:
    if text.split()[-1:] == ["where"] or ("\n" in text and {"where", "of", "do", "|"} & set(text.split())):
        return True
    try:
        parse_entry(from_text("<repl>", text))
    except AspectFunError as error:
        return error.message.endswith(("the end of the file", "never closed", "never closed with `-}`"))
    return False
