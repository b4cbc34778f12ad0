"""`aspectfun types`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from aspectfun.cli import terminal
from aspectfun.cli.options import (
    add_files,
    add_json,
    add_language,
    load_any,
)
from aspectfun.core.limits import deep

SUMMARY = "print the type of each definition and advice"
EXAMPLES = ("a.af b.af",)


def configure(parser: ArgumentParser) -> None:
    add_files(parser)
    add_json(parser)
    add_language(parser)


@deep
def execute(options: Namespace) -> int:
    types = load_any(options).types()
    if options.json:
        terminal.print_json({"types": [{"name": name, "type": type_} for name, type_ in types]})
    else:
        terminal.print_code("".join(f"{name} :: {type_}\n" for name, type_ in types))
    return 0
