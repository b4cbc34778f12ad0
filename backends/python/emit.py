"""A program as the text of a Python module that runs alone, with just the parts of the runtime that it needs."""

from __future__ import annotations

import ast
import inspect
import pprint
from collections.abc import Iterable, Sequence

from aspectfun.backends.optimiser.lower import declarations
from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.engine import answer
from aspectfun.backends.python.execution import RUNTIME
from aspectfun.backends.python.module import generate
from aspectfun.backends.python.runtime import alone
from aspectfun.backends.python.shaping.plan import plan
from aspectfun.core import limits, types
from aspectfun.core.limits import deep
from aspectfun.core.runtime import errors, glimpse, ledger, literals, scalars, signature, streams, values
from aspectfun.core.terms import Program

_SOURCES = (alone, *RUNTIME, scalars, literals, errors, streams, values, limits, glimpse, ledger, signature, types)
"""Of two definitions of a name, the first counts."""

_HEADER = '''"""An AspectFun program with its advice woven in. It needs only Python 3.11 or later.

A constructor is a tuple, or a number if its type has no fields. A Python list is a thunk: `[code, *captured]` until
it is evaluated, and then `[None, value]`. `(x, x := None)[0]` hands `x` over, so that a long list can be freed.
"""'''


@deep
def emit_python(program: Program) -> str:
    """The module for an expanded program. Run as a script, it prints what `aspectfun run` prints."""
    library = _library()
    planned = plan(program)
    module = generate(planned, frozenset(library), bounded=False)
    code = [*module.statements, answer(module, program)]
    used = _reads(code)
    tables = {"TYPES": declarations(program), "PLACES": [str(place) for place in module.places]}
    setup = [f"{name} = {pprint.pformat(table, width=110)}" for name, table in tables.items() if name in used]
    runner = "run_process" if program.haskell else "run_alone"
    needed = _needed(library, sorted(used | {"Run", runner, "write_output", "read_input"}), _scalars(code))
    imports = sorted(ast.unparse(each) for each in needed if isinstance(each, (ast.Import, ast.ImportFrom)))
    place = str(program.main_span) if program.main_span else None
    sections = [
        "\n".join([_HEADER, "", *sorted(imports, key=lambda line: line.startswith("from"))]),
        "# The runtime",
        _text([each for each in needed if not isinstance(each, (ast.Import, ast.ImportFrom))]),
        "\n".join(["# The program", "", *setup, "run = Run(write_output, read_input)"]),
        _text(code),
        f'if __name__ == "__main__":\n    sys.exit({runner}(run, answer, {place!r}, cyclic={planned.cyclic}))\n',
    ]
    return "\n\n\n".join(sections)


def _text(statements: Sequence[ast.stmt]) -> str:
    parts: list[str] = []
    for before, statement in zip([None, *statements], statements, strict=False):
        together = isinstance(before, ast.Assign) and isinstance(statement, ast.Assign)
        parts += "\n" if together else "\n\n\n", ast.unparse(statement)
    return "".join(parts[1:])


class _Plain(ast.NodeTransformer):
    """Drops annotations, which would need more definitions, and the name of the module `errors`."""

    def visit_arg(self, node: ast.arg) -> ast.AST:
        node.annotation = None
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self.generic_visit(node)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        node.bases = [base.value if isinstance(base, ast.Subscript) else base for base in node.bases]
        return self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and py.assign([node.target], self.visit(node.value))

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        return py.name(node.attr) if py.is_name(node.value, "errors") else self.generic_visit(node)


def _library() -> dict[str, ast.stmt]:
    """The statement that defines each name of the runtime, or imports it from Python's own library."""
    found: dict[str, ast.stmt] = {}
    for source in reversed(_SOURCES):
        for statement in _Plain().visit(ast.parse(inspect.getsource(source))).body:
            match statement:
                case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Import([ast.alias(name)]):
                    found[name] = statement
                case ast.Assign([place]):
                    found |= {node.id: statement for node in ast.walk(place) if isinstance(node, ast.Name)}
                case ast.ImportFrom(str(origin), aliases) if not origin.startswith("aspectfun"):
                    found |= {alias.name: ast.ImportFrom(origin, [alias], 0) for alias in aliases}
    return found


def _reads(statements: Iterable[ast.stmt]) -> set[str]:
    """The global names that the statements read."""
    found = set()
    for statement in statements:
        nodes = list(ast.walk(statement))
        names = [node for node in nodes if isinstance(node, ast.Name)]
        own = {node.arg for node in nodes if isinstance(node, ast.arg)}
        own |= {node.id for node in names if isinstance(node.ctx, ast.Store)}
        found |= {node.id for node in names} - own
    return found


def _scalars(code: Iterable[ast.stmt]) -> set[object]:
    """The entries of the table `SCALAR` that the code uses."""
    items = [node for statement in code for node in ast.walk(statement) if isinstance(node, ast.Subscript)]
    return {ast.literal_eval(item.slice) for item in items if py.is_name(item.value, "SCALAR")}


def _needed(library: dict[str, ast.stmt], roots: Iterable[str], entries: set[object]) -> list[ast.stmt]:
    """The statements that the roots need, each after those that it needs in turn."""
    table = library["SCALAR"]
    assert isinstance(table, ast.Assign) and isinstance(table.value, ast.Dict)
    rows = [
        (key, value)
        for key, value in zip(table.value.keys, table.value.values, strict=True)
        if any(isinstance(node, ast.Constant) and node.value in entries for node in ast.walk(key or value))
    ]
    table.value = ast.Dict([key for key, _ in rows], [value for _, value in rows])
    seen: set[ast.stmt] = set()
    ordered: list[ast.stmt] = []

    def visit(name: str) -> None:
        if name in library and (statement := library[name]) not in seen:
            seen.add(statement)
            for each in sorted(_reads([statement])):
                visit(each)
            ordered.append(statement)

    for root in roots:
        visit(root)
    return ordered
