"""The options that several commands take, and the program that they name."""

from __future__ import annotations

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from aspectfun.api import ANALYSES, LANGUAGES, SCHEMES, Program, from_sources, read_source
from aspectfun.calculus import Calculus, language_of, load_calculus
from aspectfun.cli import terminal
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.memory import parse_size
from aspectfun.fronts import is_module


def add_files(parser: ArgumentParser, needed: bool = True) -> None:
    parser.add_argument("files", nargs="+" if needed else "*", metavar="FILE")
    parser.add_argument(
        "-i", dest="search", action="append", default=[], metavar="DIR", help="look for imported modules there too"
    )
    parser.add_argument("--no-cache", dest="cache", action="store_false", help="compile it all again, and keep nothing")


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def add_limits(parser: ArgumentParser) -> None:
    parser.add_argument("--max-steps", type=positive, metavar="N", help="end a longer run with a limit error")
    parser.add_argument(
        "--max-memory", type=_size, metavar="SIZE", help="likewise for memory, such as 500M (default: half of all)"
    )


def add_analysis(parser: ArgumentParser) -> None:
    optimize = parser.add_mutually_exclusive_group()
    optimize.add_argument(
        "--no-optimize", dest="optimize", action="store_false", help="keep every cflow guard and every cache"
    )
    optimize.add_argument(
        "--analysis",
        dest="optimize",
        choices=ANALYSES,
        help="how cflow guards are settled (default: copy, which is both with copying of functions)",
    )


def add_variants(parser: ArgumentParser) -> None:
    parser.add_argument("--scheme", choices=SCHEMES, help="the monadification scheme (default: full)")
    parser.add_argument("--semantics", metavar="NAME", help="MinAML only: override the file's semantics")


def add_language(parser: ArgumentParser, calculi: bool = True) -> None:
    languages = (*LANGUAGES, "polyaml", "minaml") if calculi else LANGUAGES
    parser.add_argument("--language", choices=languages, help="default: by each file's suffix and header")


def load_any(options: Namespace) -> Program | Calculus:
    """The program in the files, in whichever language."""
    language = options.language or language_of(options.files[0]) or "aspectfun"
    if language in LANGUAGES:
        if getattr(options, "semantics", None):
            raise AspectFunError("usage", "--semantics is for MinAML")
        return load_aspectfun(options)
    if len(options.files) > 1 or options.arguments:
        raise AspectFunError("usage", "a PolyAML or MinAML program is one file")
    for option in ("engine", "steps", "monad", "scheme", "typed"):
        if getattr(options, option, None):
            raise AspectFunError("usage", f"--{option} is for AspectFun programs")
    return load_calculus(options.files[0], language=language, semantics=getattr(options, "semantics", None))


def load_aspectfun(options: Namespace) -> Program:
    sources = [read_source(file, options.language) for file in options.files]
    if options.language == "aspectfun" or not (options.language or any(map(is_module, sources))):
        sources += [read_source(file, options.language) for file in options.arguments]  # a script has no arguments
    program = from_sources(sources, options.language, search_path(options), options.cache, keep=True)
    terminal.warn(program.warnings)
    return program


def search_path(options: Namespace) -> list[str]:
    """The folders of `-i`, which as in GHC may each be a list."""
    return [folder for given in options.search for folder in given.split(os.pathsep) if folder]


def positive(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < len(text.lstrip("0")) < 19):
        raise ArgumentTypeError(f"expected a positive whole number below 10^18, found {text!r}")
    return int(text)


def _size(text: str) -> int:
    if size := parse_size(text):
        return size
    raise ArgumentTypeError(f"expected a size such as 500M or 2G, found {text!r}")
