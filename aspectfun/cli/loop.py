"""The read-evaluate-print loop."""

from __future__ import annotations

import gc
import re
import shlex
import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence

from aspectfun import __version__
from aspectfun.cli import terminal
from aspectfun.cli.module_workspace import ModuleWorkspace, as_entered
from aspectfun.cli.options import search_path
from aspectfun.cli.workspace import Workspace
from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.core.limits import deep
from aspectfun.core.outcome import Console, Outcome
from aspectfun.core.store import NO_STORE, Store, default_folder
from aspectfun.core.syntax.source import from_text, read
from aspectfun.fronts import front_of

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


def repl(options: Namespace) -> None:
    loop = _Loop(options)
    if interactive := sys.stdin.isatty() and sys.stdout.isatty():
        from aspectfun.cli.prompt import line_editor

        print(f"AspectFun {__version__}. Enter :help for the commands.")
        reader = line_editor(list(COMMANDS), lambda: loop.workspace.names())
    else:
        reader = loop.piped_line
    loop.load(options.files)
    while True:
        try:
            if not loop.handle(_entry(reader, loop.check)):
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
    """Entries are a script's, unless the first thing that it is given is a module or an import."""

    def __init__(self, options: Namespace) -> None:
        self._options, self._keyboard = options, terminal.Keyboard()
        self._files: list[str] = []
        self.workspace = self._fresh(options.language == "haskell")

    def _fresh(self, haskell: bool) -> Workspace | ModuleWorkspace:
        store = Store(default_folder()) if self._options.cache else NO_STORE
        return ModuleWorkspace(search_path(self._options), store) if haskell else Workspace()

    @property
    def _undecided(self) -> bool:
        return isinstance(self.workspace, Workspace) and not (self.workspace.items or self._options.language)

    def load(self, files: Sequence[str]) -> None:
        new = [file for file in files if file not in self._files]
        if len(new) < len(files) or (files and self._undecided):  # loading unnamed advice twice would apply it twice
            self._reload([*self._files, *new])
        elif files:
            sources = [read(file) for file in files]
            if isinstance(self.workspace, Workspace) and self._are_modules(sources):
                raise AspectFunError("usage", "a program is all scripts or all modules; start another REPL for modules")
            terminal.warn(self.workspace.load(sources))
            self._files += files

    def _reload(self, files: list[str]) -> None:
        sources = [read(file) for file in files]
        workspace = self._fresh(isinstance(self.workspace, ModuleWorkspace) or self._are_modules(sources))
        terminal.warn(workspace.load(sources))
        self.workspace, self._files = workspace, files

    @deep
    def _are_modules(self, sources: Sequence[Source]) -> bool:
        options = self._options
        return bool(sources) and front_of(sources, options.language, search_path(options), options.cache).haskell

    @deep
    def check(self, entry: str) -> None:
        """Raises the error of an entry that cannot be read."""
        if self._undecided and re.match(r"import\s+(qualified|[A-Z])", entry):
            self.workspace = self._fresh(haskell=True)
        self.workspace.check(from_text("<repl>", entry))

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
                terminal.print_code("".join(f"{name} :: {type_}\n" for name, type_ in self.workspace.types()))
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
            console = Console(screen.write, self._keyboard.read_line, screen.conclude, screen.write_error)
            limits = self._options
            outcome = program.run(max_steps=limits.max_steps, max_memory=limits.max_memory, console=console)
            screen.conclude(Outcome(*outcome))
            if outcome.cut_off:
                gc.collect()  # or the next run would have its memory on top of this one's
            if outcome.error:
                raise as_entered(outcome.error)
            if outcome.exit_status:
                raise AspectFunError("runtime", f"the program exited with status {outcome.exit_status}")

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


def _entry(reader: Reader, check: Callable[[str], None]) -> str:
    """The lines of one entry. An unfinished one ends once it is whole, unless it has a block that may go on."""
    first = reader("af> ")
    lines, last = ([], ":}") if first.strip() == ":{" else ([first], "")
    while not lines or last or (not first.lstrip().startswith(":") and _unfinished("\n".join(lines), check)):
        try:
            line = reader("  | ")
        except EOFError:
            break
        if line.strip() == last:
            break
        lines.append(line)
    return "\n".join(lines)


def _unfinished(text: str, check: Callable[[str], None]) -> bool:
    if text.split()[-1:] == ["where"] or ("\n" in text and {"where", "of", "do", "|"} & set(text.split())):
        return True
    try:
        check(text)
    except AspectFunError as error:
        return error.message.endswith(("the end of the file", "never closed", "never closed with `-}`"))
    return False
