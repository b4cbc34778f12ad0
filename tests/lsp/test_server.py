"""The language server in a process of its own, with pytest-lsp as the editor."""

import asyncio
import os
import sys

import pytest

if not os.environ.get("ASPECTFUN_REQUIRE_EDITOR"):
    pytest.importorskip("pytest_lsp", reason="needs pytest-lsp, of the `dev` extra")

import pytest_lsp
from lsprotocol import types as lsp

pytestmark = pytest.mark.asyncio(loop_scope="module")

SCRIPT = """\
data Shape = Square Int | Dot
size x = length (show x)
small@advice around {size} (x :: Int) = proceed (x + 1)
flag@advice around {size} (x :: Bool) = 0
spy@advice around {small} (x) = println "never printed"; proceed x
twice y = size y + half where half = size Dot
("é😀", size 1, twice True)
"""
MAIN = """\
import Shop
import qualified Data.List as L
main = print (total [1, 2], L.sort "ba")
"""
SHOP = """\
module Shop (total) where
class Priced a where
  price :: a -> Int
data Item = Book { pages :: Int }
total :: [Int] -> Int
total prices = sum (map discount prices)
discount p = p - 1
"""
AUDIT = "module Audit where\nimport Shop\naudit@advice around {Shop.discount + cflow(total)} (p :: Int) = proceed p\n"


class Editor:
    def __init__(self, client, folder):
        self.client, self.folder, self.texts, self.version = client, folder, {}, 0

    def uri(self, name):
        return (self.folder / name).as_uri()

    def document(self, name):
        return lsp.TextDocumentIdentifier(self.uri(name))

    async def write(self, name, text):
        """Opens or changes a buffer, and gives its diagnostics."""
        uri, self.version = self.uri(name), self.version + 1
        self.client.diagnostics.pop(uri, None)
        if name in self.texts:
            versioned = lsp.VersionedTextDocumentIdentifier(self.version, uri)
            change = lsp.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(lsp.DidChangeTextDocumentParams(versioned, [change]))
        else:
            item = lsp.TextDocumentItem(uri, "aspectfun", self.version, text)
            self.client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
        self.texts[name] = text
        await self.until(lambda: uri in self.client.diagnostics)
        return list(self.client.diagnostics[uri])

    async def until(self, condition):
        async with asyncio.timeout(120):
            while not condition():
                await asyncio.sleep(0.01)

    def position(self, name, marked):
        """The place of the `|` in a piece of the buffer, in UTF-16."""
        before, _, after = marked.partition("|")
        lines = (self.texts[name].partition(before + after)[0] + before).split("\n")
        assert before + after in self.texts[name]
        return lsp.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)

    async def hover(self, name, marked):
        found = await self.client.text_document_hover_async(
            lsp.HoverParams(self.document(name), self.position(name, marked))
        )
        return found and found.contents.value

    async def definition(self, name, marked):
        params = lsp.DefinitionParams(self.document(name), self.position(name, marked))
        found = await self.client.text_document_definition_async(params)
        return found and (found.uri.rpartition("/")[2], found.range.start)

    async def completions(self, name, marked):
        params = lsp.CompletionParams(self.document(name), self.position(name, marked))
        return {item.label: item.detail for item in (await self.client.text_document_completion_async(params)).items}

    async def hints(self, name):
        whole = lsp.Range(lsp.Position(0, 0), lsp.Position(10_000, 0))
        found = await self.client.text_document_inlay_hint_async(lsp.InlayHintParams(self.document(name), whole))
        return [(hint.position, hint.label) for hint in found]

    async def lenses(self, name):
        return await self.client.text_document_code_lens_async(lsp.CodeLensParams(self.document(name)))

    async def symbols(self, name):
        found = await self.client.text_document_document_symbol_async(lsp.DocumentSymbolParams(self.document(name)))
        return [(symbol.name, *[child.name for child in symbol.children]) for symbol in found]


@pytest_lsp.fixture(
    scope="module",
    loop_scope="module",
    config=pytest_lsp.ClientServerConfig([sys.executable, "-m", "aspectfun", "lsp"]),
)
async def client(lsp_client: pytest_lsp.LanguageClient):
    await lsp_client.initialize_session(lsp.InitializeParams(lsp.ClientCapabilities()))
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def editor(client, tmp_path):
    editor = Editor(client, tmp_path)
    yield editor
    for name in editor.texts:
        client.text_document_did_close(lsp.DidCloseTextDocumentParams(editor.document(name)))


async def test_diagnostics_follow_the_text(editor):
    (error,) = await editor.write("a.af", 'f x = x\r\n("é😀\f", lenght [])')
    assert (error.code, error.range) == ("scope", lsp.Range(lsp.Position(1, 9), lsp.Position(1, 15)))
    assert "did you mean `length`?" in error.message
    (warning,) = await editor.write("a.af", "half n = n // 2\nhalf 1")
    assert (warning.severity, warning.range.start) == (lsp.DiagnosticSeverity.Warning, lsp.Position(0, 11))
    assert [each.range.start.line for each in await editor.write("a.af", "f = (\ng = 1\nh = ]\n1")] == [0, 2]
    assert await editor.write("a.af", "loop x = loop x\nloop 1") == []


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Macro.hs", "{-# LANGUAGE CPP #-}\n#define N 100000\nmain = print (N, nope, 1)\n"),
        ("Early.hs", "{-# LANGUAGE CPP #-}\n#define N 100000\nmain = print (nope, N)\n"),
        ("marked.af", "\ufeff('😀', nope)"),
    ],
)
async def test_columns_are_those_of_the_text_as_written(editor, name, text):
    (error,) = await editor.write(name, text)
    assert error.range == lsp.Range(editor.position(name, "|nope"), editor.position(name, "nope|"))


async def test_hints_hover_and_lenses(editor):
    assert await editor.write("a.af", SCRIPT) == []
    assert await editor.hints("a.af") == [
        (editor.position("a.af", "size| y"), "⟨left to the users of twice⟩"),
        (editor.position("a.af", "size| Dot"), "⟨no advice⟩"),
        (editor.position("a.af", "size| 1"), "⟨small ⟨spy⟩⟩"),
        (editor.position("a.af", "twice| True"), "⟨size: flag⟩"),
    ]
    hover = await editor.hover("a.af", "|size 1")
    for line in (
        "size :: forall a. a -> Int",
        "small applies",
        "flag does not apply: its scope Bool",
        "spy does not apply",
    ):
        assert line in hover
    assert "twice :: forall a. (size : a -> Int). a -> Int" in await editor.hover("a.af", "tw|ice y")
    assert "half :: Int" in await editor.hover("a.af", "+ |half")
    assert "length :: [a] -> Int" in await editor.hover("a.af", "|length")
    assert "small :: forall a. Int -> a" in await editor.hover("a.af", "{sm|all}")
    assert await editor.hover("a.af", "never |printed") is None
    lenses = await editor.lenses("a.af")
    assert [(lens.range.start.line, lens.command.title) for lens in lenses] == [
        (2, "advises size (1 use)"),
        (3, "advises size (1 use)"),
        (4, "advises small (1 use)"),
    ]
    command = lenses[1].command
    await editor.client.workspace_execute_command_async(lsp.ExecuteCommandParams(command.command, command.arguments))
    assert "a.af:7:16: size :: Bool -> Int" in editor.client.messages[-1].message


async def test_definitions_symbols_and_completion(editor):
    await editor.write("a.af", SCRIPT)
    for use, declared in [
        ("|size 1", "|size x"),
        ("size |y", "twice |y"),
        ("+ ha|lf", "|half ="),
        ("size |Dot", " |Dot\n"),
        ("{|small}", "|small@"),
    ]:
        assert await editor.definition("a.af", use) == ("a.af", editor.position("a.af", declared))
    assert (await editor.definition("a.af", "|length"))[0] == "list.af"
    assert await editor.symbols("a.af") == [
        ("Shape", "Square", "Dot"),
        ("size",),
        ("small",),
        ("flag",),
        ("spy",),
        ("twice",),
    ]
    assert list(await editor.completions("a.af", "+ h|alf")) == ["half", "head"]
    assert (await editor.completions("a.af", "si|ze 1"))["size"] == "a -> Int"


async def test_a_half_typed_text_keeps_its_answers(editor):
    await editor.write("a.af", SCRIPT)
    for line in ("area side = (si", "area side = si"):
        assert len(await editor.write("a.af", f"\n{line}\n{SCRIPT}")) == 1
        assert list(await editor.completions("a.af", f"{line}|\n"))[:2] == ["side", "size"]
        assert (editor.position("a.af", "size| 1"), "⟨small ⟨spy⟩⟩") in await editor.hints("a.af")
        assert "size :: forall a. a -> Int" in await editor.hover("a.af", "|size 1")


async def test_a_project_of_modules(editor):
    for name, text in {"Main.hs": MAIN, "lib/Shop.hs": SHOP, "Audit.af": AUDIT}.items():
        (editor.folder / name).parent.mkdir(exist_ok=True)
        (editor.folder / name).write_text(text)
    (missing,) = await editor.write("Main.hs", MAIN)
    assert "`Shop` is missing" in missing.message
    (editor.folder / "aspectfun.toml").write_text('files = ["Main.hs", "Audit.af"]\nsearch = ["lib"]\n')
    assert await editor.write("Main.hs", MAIN) == await editor.write("lib/Shop.hs", SHOP) == []
    assert await editor.hints("lib/Shop.hs") == [(editor.position("lib/Shop.hs", "map discount|"), "⟨Audit.audit⟩")]
    assert await editor.definition("Main.hs", "(|total") == ("Shop.hs", editor.position("lib/Shop.hs", "|total prices"))
    assert await editor.definition("Main.hs", "import |Shop") == ("Shop.hs", lsp.Position(0, 0))
    assert (await editor.definition("Main.hs", "|print"))[0].endswith(".hs")
    assert "L.sort :: Ord a => [a] -> [a]" in await editor.hover("Main.hs", "L.s|ort")
    assert "discount :: forall a. Num a => a -> a" in await editor.hover("lib/Shop.hs", "|discount p")
    assert "L.sortBy" in await editor.completions("Main.hs", "L.so|rt")
    assert await editor.symbols("lib/Shop.hs") == [
        ("Priced", "price"),
        ("Item", "Book", "pages"),
        ("total",),
        ("discount",),
    ]
    await editor.write("Audit.af", AUDIT)
    assert [lens.command.title for lens in await editor.lenses("Audit.af")] == ["advises Shop.discount (1 use)"]
    assert await editor.definition("Audit.af", "{Shop.dis|count") == (
        "Shop.hs",
        editor.position("lib/Shop.hs", "|discount p ="),
    )

    await editor.write("lib/Shop.hs", SHOP.replace("total", "sumUp"))  # unsaved, and it breaks the importer
    await editor.until(lambda: editor.client.diagnostics[editor.uri("Main.hs")])
    await editor.write("lib/Shop.hs", SHOP)
    await editor.until(lambda: not editor.client.diagnostics[editor.uri("Main.hs")])


@pytest.mark.parametrize(
    ("project", "words"),
    [("files = [", "not TOML"), ('files = ["b.af"]', "no file b.af"), ('files = ["a.af"]\nfile = 1', "no `file`")],
)
async def test_a_faulty_project_file_is_reported(editor, project, words):
    (editor.folder / "aspectfun.toml").write_text(project)
    (editor.folder / "a.af").write_text("1")
    (error,) = await editor.write("a.af", "1")
    assert error.message.startswith("aspectfun.toml:") and words in error.message
