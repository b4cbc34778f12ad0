"""Every question has an answer, or none, at every stage of typing a program."""

import pytest

from aspectfun.lsp import advice, names
from aspectfun.lsp.text import Place, Text, column, moved, units
from aspectfun.lsp.workspace import Workspace

TEXTS = {
    "a.af": "var n :: Int\n(+++) a b = a {- c -}\nx@advice around {(+++) a + cflow(f)} (b :: [t]) = "
    "setN 1; proceed b\n"
    'f s = do { let { y = s }; return [z | z <- y +++ "é"] }\nf []',
    "A.af": "module A where\nimport Data.Char (ord)\ndata T = T { a :: Int } deriving Eq\n"
    "class C a where m :: a -> Int\n"
    "instance C T where m t = a t { a = ord 'c' }\nadvice around {m} (x) = proceed x\nk = m (T 1)",
    "B.lhs": "prose\n\n> main = print (f 1)\n>   where f x = x\n",
}


@pytest.mark.parametrize("name", TEXTS)
def test_prefixes_and_holes(name, tmp_path):
    whole, path, workspace, accepted = TEXTS[name], str(tmp_path.resolve() / name), Workspace(), 0

    def ask(place):
        analysis = workspace.analysis(path)
        assert not any("AspectFun failed" in error.message for error in analysis.errors), workspace.texts
        for token in analysis.outline(path).tokens[:-1][-3:]:
            if token.kind in ("name", "constructor", "operator"):
                names.signature(analysis, path, token), advice.explanation(analysis, path, token)
        names.completions(analysis, path, place), [*advice.hints(analysis, path)], [*advice.lenses(analysis, path)]
        return not analysis.errors

    for end in [len(whole), *range(0, len(whole), 5)]:
        for text in (whole[:end], whole[:end] + whole[end + 4 :]):
            workspace.texts[path] = text
            accepted += workspace.within(lambda end=end: ask(Text(whole).place(end)))
    assert 2 < accepted < len(whole) // 4


@pytest.mark.parametrize(("encoding", "count"), [("utf-8", 7), ("utf-16", 4), ("utf-32", 3)])
def test_columns(encoding, count):
    assert (units("aé😀", encoding), column("aé😀b", count, encoding)) == (count, 3)


def test_a_place_moves_with_its_line():
    old, new = Text("a\nb\nc"), Text("a\nx\ny\nc")
    assert [moved(Place(line, 1), old, new) for line in range(3)] == [Place(0, 1), None, Place(3, 1)]
