"""`aspectfun lsp`"""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace

from aspectfun.core.diagnostics import AspectFunError

SUMMARY = "serve an editor, by the Language Server Protocol on standard input and output"
EXAMPLES = ("", "--vim-files")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="the default, which some editors ask for")
    parser.add_argument(
        "--vim-files", action="store_true", help="print the folder of the syntax file for Vim and Neovim"
    )
    parser.set_defaults(files=[])


def execute(options: Namespace) -> int:
    from aspectfun import lsp

    if options.files:
        raise AspectFunError("usage", "the editor names the files, and `aspectfun.toml` those that form one program")
    if options.vim_files:
        print(os.path.join(lsp.__path__[0], "vim"))
        return 0
    from aspectfun.lsp.server import Server

    server = Server()
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:  # pygls closes what it is given
        server.start_io(stdout=output)
    return 0 if server.was_shut_down else 1
