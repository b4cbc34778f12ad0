"""The commands. Each is a module here, and has its name in `NAMES`. It defines:

| `SUMMARY`, `EXAMPLES` | a line of help, and the arguments of each example |
| `configure(parser)`   | adds its arguments; `options` has those that several commands take |
| `execute(options)`    | does the work, and gives the exit status; it raises an error that it has not reported |

All are imported at every start, so a command imports what is slow within `execute`.
"""

NAMES = ("run", "build", "trace", "profile", "types", "emit", "explain", "verify", "repl", "lsp")
