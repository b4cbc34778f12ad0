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
from aspectfun.api import Program
from aspectfun.cli import inspection, terminal
from aspectfun.cli.declarations import Declarations
from aspectfun.cli.module_workspace import ModuleWorkspace, as_entered, plainly
from aspectfun.cli.options import search_path
from aspectfun.cli.workspace import Workspace
from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.core.limits import deep
from aspectfun.core.outcome import Console, Outcome
from aspectfun.core.store import NO_STORE, Store, default_folder
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.source import from_text, read
from aspectfun.fronts import front_of

COMMANDS = {
    ":type": "EXPR     show an expression's type, or a definition's advised type",
    ":info": "NAME     show a name's type or declaration, where it is defined and what advises it",
    ":explain": "EXPR  say which advice applies at each use that an expression can reach, and why",
    ":trace": "EXPR    evaluate an expression, and show its calls",
    ":advice": "       list the advice, outermost first",
    ":drop": "NAME     remove an advice, or all that of an aspect or module",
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
        word = {":?": ":help", ":t": ":type"}.get(word, word)
        found, workspace = [command for command in COMMANDS if command.startswith(word)], self.workspace
        if len(found) == 1 and COMMANDS[found[0]].startswith(("NAME", "EXPR")) and not argument:
            raise AspectFunError(
                "usage", f"{found[0]} takes {'a name' if 'NAME' in COMMANDS[found[0]] else 'an expression'}"
            )
        match found:
            case [":type"]:
                terminal.print_code(f"{argument} :: {self.workspace.type_of(from_text('<repl>', argument))}")
            case [":info"]:
                terminal.print_code("\n".join(self._info(argument)))
            case [":explain"]:
                program = workspace.evaluating(from_text("<repl>", argument))
                sys.stdout.write(plainly(inspection.explanation(program)))
            case [":trace"]:
                self._run(workspace.evaluating(from_text("<repl>", argument)), tracing=True)
            case [":advice"]:
                terminal.print_code("\n".join(inspection.advice_lines(workspace.program(), workspace.items)))
            case [":drop"]:
                workspace.drop(inspection.advice_called(argument, workspace.program(), workspace.items))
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
            self._run(program)

    def _run(self, program: Program, tracing: bool = False) -> None:
        screen, steps, memory = terminal.Screen(), self._options.max_steps, self._options.max_memory
        console = Console(screen.write, self._keyboard.read_line, screen.conclude, screen.write_error)
        if tracing:
            trace = program.trace(max_steps=steps, max_memory=memory, console=console)
            outcome = trace.outcome
        else:
            outcome = program.run(max_steps=steps, max_memory=memory, console=console)
        screen.conclude(Outcome(*outcome))
        if tracing:
            sys.stdout.write(plainly(trace.text))
        if outcome.cut_off:
            gc.collect()  # or the next run would have its memory on top of this one's
        if outcome.error:
            raise as_entered(outcome.error)
        if outcome.exit_status:
            raise AspectFunError("runtime", f"the program exited with status {outcome.exit_status}")

    @deep
    def _info(self, name: str) -> list[str]:
        """All that has the name: a type and a constructor may share one, and so may an aspect and a function."""
        if not (found := re.fullmatch(r"(\(,*\)|[^\s(),]+)|\(([^\s(),]+)\)", name)):
            raise AspectFunError("usage", ":info takes one name; :type takes an expression")
        bare, program = found[1] or found[2], self.workspace.program()
        declared = Declarations(program, self.workspace.items)
        name = bare if re.match(r"[\w(\[]", tree.bare(bare)) else f"({bare})"
        lines = declared.of_aspect_or_state(bare)
        if tree.bare(bare)[0].istitle() and self._is_in_scope(f"() :: {bare}"):
            lines += declared.of_type(bare)
        if tree.is_constructor(bare) and self._is_in_scope(name):
            lines += [line for line in declared.of_constructor(bare) if line not in lines]
        lines += inspection.typed(bare, program)
        lines = lines or [f"{name} :: {self.workspace.type_of(from_text('<repl>', name))}"]
        return [*lines, *inspection.remarks(bare, program)]

    def _is_in_scope(self, expression: str) -> bool:
        try:
            self.workspace.type_of(from_text("<repl>", expression))
        except AspectFunError as error:
            return error.code not in ("parse", "scope")
        return True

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
