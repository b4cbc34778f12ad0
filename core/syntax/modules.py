"""The grammar of what only a module has: its header, imports, classes and instances."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.alignment import explained
from aspectfun.core.syntax.expressions import gather
from aspectfun.core.syntax.items import ItemParser
from aspectfun.core.syntax.layout import lacks_extension
from aspectfun.core.syntax.lexer import Dialect, tokenize
from aspectfun.core.syntax.pragmas import EXTENSIONS, extensions_of


def read_module(sources: Sequence[Source], library: bool) -> tree.NamedModule:
    """The module in these files, with its implicit imports. The library and `.af` files have every extension."""
    parts = [_read(source, library) for source in sources]
    module, aspects = parts[0], sources[0].name.endswith(".af")
    if library:
        name = "Base" if module.name == "Main" else module.name
        return module._replace(name=name, items=tuple([item for part in parts for item in part.items]))
    implicit = [
        name for name in ("Prelude", *["AspectFun"] * aspects) if name not in [i.module for i in module.imports]
    ]
    return module._replace(imports=(*[tree.Import(name, name, module.span) for name in implicit], *module.imports))


def _read(source: Source, library: bool) -> tree.NamedModule:
    aspects, asked = source.name.endswith(".af"), extensions_of(source)
    dialect = Dialect(True, aspects, EXTENSIONS if library or aspects else asked, library)
    parser = _ModuleParser(source, tokenize(source, dialect), dialect)
    try:
        return parser.module()
    except AspectFunError as error:
        raise explained(error, parser) from None


class _ModuleParser(ItemParser):
    def module(self) -> tree.NamedModule:
        self.margin, name, exports, span = 0, "Main", None, Span(self.source, 0, 0)
        if self.accept("module"):
            name, span = self._module_name()
            exports = self._listed(exports=True) if self.kind() == "(" else None
            self.expect("where")
        found = self.block(self._entry, "binding")
        if self.raw().kind == "deriving" and self.raw(1).kind == "instance":
            raise lacks_extension("StandaloneDeriving", "`deriving instance`", self.span(self.raw()))
        if self.raw().kind != "end":
            raise self.expected("the end of the item")
        imports = [each for each in found if isinstance(each, tree.Import)]
        for late in found[len(imports) :]:
            if isinstance(late, tree.Import):
                raise AspectFunError("parse", "imports come before all declarations", late.span)
        items = gather([each for each in found if not isinstance(each, tree.Import)])
        return tree.NamedModule(name, exports, tuple(imports), items, self.dialect.extensions, span)

    def _entry(self) -> tree.Import | tree.Item:
        return self._import() if self.kind() == "import" else self.item() or self._top_declaration()

    def _top_declaration(self) -> tree.Declaration:
        first = self.raw()
        if self.kind(self.scan(0, ("=", "|", "::", "infix", "infixl", "infixr").__contains__)) == "end":
            self.expression()
            note = Note("a module's program is `main = ...`; to continue the item above, indent this line")
            raise AspectFunError("parse", "expected a declaration, found an expression", self.since(first), [note])
        declaration = self.declaration()
        if isinstance(declaration, tree.PatternBinding) and isinstance(declaration.pattern, tree.PBang):
            raise AspectFunError("parse", "a top-level binding cannot be strict", self.span(first))
        return declaration

    def item(self) -> tree.Item | None:
        first = self.raw()
        match first.kind:
            case "class":
                return self._class()
            case "instance":
                return self._instance()
            case "default":
                self.advance()
                types = self.bracketed("(", lambda: [] if self.kind() == ")" else self.separated(self.type))
                return tree.DefaultDecl(tuple(types), span=self.since(first))
            case "foreign":
                raise AspectFunError("parse", "the foreign function interface is not supported", self.span(first))
        return super().item()

    def _module_name(self) -> tuple[str, Span]:
        token = self.take("constructor", "the name of a module")
        return token.text, self.span(token)

    def _import(self) -> tree.Import:
        self.advance()
        qualified = self.accept("qualified")
        if self.kind() == "string":
            raise lacks_extension("PackageImports", "a package in an import", self.span(self.raw()))
        name, span = self._module_name()
        if self.at_text("qualified"):
            raise lacks_extension("ImportQualifiedPost", "`qualified` after the module", self.span(self.raw()))
        alias = self._module_name()[0] if self.accept("as") else name
        hiding = self.accept("hiding")
        listed = self._listed(exports=False) if hiding or self.kind() == "(" else None
        return tree.Import(name, alias, span, qualified, listed, hiding)

    def _listed(self, *, exports: bool) -> tuple[tree.Listed, ...]:
        def entries() -> tuple[tree.Listed, ...]:
            found = []
            while self.kind() not in (")", "end"):
                if self.kind() != ",":
                    found.append(self._entity(exports))
                if not self.accept(","):
                    break
            return tuple(found)

        return self.bracketed("(", entries)

    def _entity(self, exported: bool) -> tree.Listed:
        if exported and self.accept("module"):
            return tree.Listed(*self._module_name(), form="module")
        name = self._any_name()
        if not tree.is_constructor(name.name) or self.kind() != "(":
            return tree.Listed(name.name, name.span)
        if self.kind(1) == "..":
            self.bracketed("(", self.advance)
            return tree.Listed(name.name, name.span, form="all")
        members = self.bracketed("(", lambda: [] if self.kind() == ")" else self.separated(self._any_name))
        return tree.Listed(name.name, name.span, tuple(members), "members")

    def _any_name(self) -> tree.Name:
        constructor = tree.is_constructor(self.raw(self.at_bracketed_operator()).text or "_")
        return self.name("a name", "constructor" if constructor else "name")

    def _class(self) -> tree.Item:
        self.advance()
        context, name = self.context(), self.binder("the name of a class", "constructor")
        variables = self.variables()
        if len(variables) != 1 and not self.dialect.library:
            raise lacks_extension("MultiParamTypeClasses", "a class without exactly one variable", name.span)
        dependencies = self.separated(self._dependency) if self.dialect.library and self.accept("|") else []
        return tree.ClassDecl(name.name, variables, context, self._methods(), tuple(dependencies), span=name.span)

    def _dependency(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        determining = self.variables()
        self.expect("->")
        return determining, self.variables()

    def _instance(self) -> tree.Item:
        self.advance()
        overlap = self.advance().text if self.kind() == "pragma" else ""
        context, head = self.quantifier().context, self.applied_type()
        if not isinstance(head, tree.TypeName):
            raise AspectFunError("parse", "expected the name of a class", head.span)
        if len(head.args) > 1 and not self.dialect.library:
            error = lacks_extension("MultiParamTypeClasses", "an instance at several types", head.span)
            error.notes += (Note("one type with arguments needs brackets, as in `instance Show (Tree a)`"),)
            raise error
        return tree.InstanceDecl(head, context, self._methods(), overlap, span=head.span)

    def _methods(self) -> tuple[tree.Declaration, ...]:
        def method() -> tree.Declaration:
            if self.kind() in ("type", "data"):
                raise lacks_extension("TypeFamilies", "a type in a class or instance", self.span(self.raw()))
            declaration = self.declaration()
            if isinstance(declaration, tree.PatternBinding):
                raise AspectFunError("parse", "a method cannot be defined by a pattern binding", declaration.span)
            return declaration

        return gather(self.block(method, "binding")) if self.accept("where") else ()
