"""The parser of the command line."""

from __future__ import annotations

import argparse
import sys
from importlib import import_module

from aspectfun import __version__
from aspectfun.cli.commands import NAMES

_RUNNING = ("run", "trace", "profile")

_ABOUT = """\
AspectFun is a lazy Hindley-Milner language with type-scoped advice. Several files form one program, and - is
standard input. They are scripts (.af), or Haskell modules (.hs, .lhs) with aspect modules (.af with a module header).
run, types and emit also take one PolyAML (.paml) or MinAML (.maml) file."""

_EXAMPLES = """\
examples:
  aspectfun run base.af logging.af           run a program with an aspect from a second file
  aspectfun run Main.hs Audit.af -- 10       run a Haskell program with an aspect, and an argument
  aspectfun trace Main.hs --only total       show the calls of a function, with arguments and results
  aspectfun profile Main.hs                  count the calls of every function
  aspectfun types base.af logging.af         show the advised types
  aspectfun emit base.af --stage woven       show the chains that the weaver builds
  aspectfun verify base.af logging.af        prove this program's weaving obligations with Z3
  pytest --pyargs aspectfun.properties       check the papers' theorems on generated programs

exit status: 0 success, 1 program rejected, 2 bad usage or unreadable file, 3 run-time error, 4 limit reached;
a Haskell program gives its own, and 1 for an uncaught error"""


def parse_arguments(arguments: list[str] | None) -> argparse.Namespace:
    """The options, whose `execute` is that of the command."""
    parser = argparse.ArgumentParser(
        "aspectfun", description=_ABOUT, epilog=_EXAMPLES, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--version", action="version", version=f"aspectfun {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in NAMES:
        command = import_module(f"aspectfun.cli.commands.{name}")
        own = commands.add_parser(
            name,
            help=command.SUMMARY,
            description=command.SUMMARY,
            epilog="\n".join(["examples:", *[f"  aspectfun {name} {each}".rstrip() for each in command.EXAMPLES]]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        command.configure(own)
        own.set_defaults(execute=command.execute)
    words, after = list(sys.argv[1:] if arguments is None else arguments), []
    if "--" in words and words[0] in _RUNNING and _has_files(commands.choices[words[0]], words[1 : words.index("--")]):
        words, after = words[: words.index("--")], words[words.index("--") + 1 :]
    options, rest = parser.parse_known_args(words)
    options.arguments = after
    if unknown := [word for word in rest if word.startswith("-") and word != "-"]:
        commands.choices[options.command].error(f"unrecognized arguments: {' '.join(unknown)}")
    options.files += rest  # files may follow options
    return options


def _has_files(command: argparse.ArgumentParser, words: list[str]) -> bool:
    """Whether the words before `--` name files. If they do not, the files come after it."""
    valued = [name for action in command._actions if action.nargs != 0 for name in action.option_strings]
    return any(
        (word == "-" or not word.startswith("-"))
        and not any(name.startswith(before) for name in valued if len(before) > 1)
        for before, word in zip(["", *words], words, strict=False)
    )
