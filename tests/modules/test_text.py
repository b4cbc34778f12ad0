"""Literate files and the preprocessor."""

import pytest

from aspectfun import AspectFunError
from aspectfun.core.diagnostics import Source
from aspectfun.core.modules.literate import unliterate
from aspectfun.core.modules.preprocessor import preprocess

PRAGMA = "{-# LANGUAGE CPP #-}\n"
FILES = {"two.h": "#define TWO 2\n", "self.h": '#include "self.h"\n'}


def processed(text):
    source, warnings = preprocess(Source("M.hs", PRAGMA + text), lambda name: Source(name, FILES[name]))
    assert not warnings
    return source.text.removeprefix(PRAGMA)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("prose\n\n> a = 1\n>   where b = 2\n\nmore", "\n\n  a = 1\n    where b = 2\n\n"),
        ("x\n\\begin{code}\na = 1\n> b\n\\end{code}\ny", "\n\na = 1\n> b\n\n"),
        ("# A heading\n\n> a = 1", "\n\n  a = 1"),
    ],
)
def test_code_keeps_its_line_and_column(text, plain):
    assert unliterate(Source("M.lhs", text)).text == plain


@pytest.mark.parametrize(("text", "line"), [("prose\n> a = 1", 2), ("> a = 1\nprose", 1), ("\n\\begin{code}\na", 2)])
def test_a_literate_slip_has_its_place(text, line):
    with pytest.raises(AspectFunError) as refusal:
        unliterate(Source("M.lhs", text))
    assert (refusal.value.code, refusal.value.span.line) == ("parse", line)


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("#ifdef __GLASGOW_HASKELL__\na\n#else\nb\n#endif\nc", "\na\n\n\n\nc"),
        ("#if 0\n#if 1\na\n#else\nb\n#endif\n#elif !defined(X) && 2 > 1\nc\n#else\nd\n#endif", "\n" * 7 + "c\n\n\n"),
        ("#if MIN_VERSION_base(4,9,0) && !MIN_VERSION_base(4,16,0)\na\n#endif", "\na\n"),
        ('#define N 3\nf N "N" x\' // N', '\nf 3 "N" x\' // 3'),
        (
            "#define TWICE(x) \\\n (x + x)\nTWICE(TWICE(f (1, 2)))",
            "\n\n((f (1, 2) + f (1, 2)) + (f (1, 2) + f (1, 2)))",
        ),
        ("#define x x + 1\nx\n#undef x\nx", "\nx + 1\n\nx"),
        ('#include "two.h"\nTWO', "\n2"),
    ],
)
def test_the_preprocessor(text, result):
    assert processed(text) == result


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("#if 1\na", "parse"),
        ("#else", "parse"),
        ("#if 1 +\n#endif", "parse"),
        ("#if 1 / 0\n#endif", "parse"),
        ("#error no", "parse"),
        ("#include <stdio.h>", "parse"),
        ("#define F(a, b) a\nF(1)", "parse"),
        ('#include "self.h"', "limit"),
    ],
)
def test_a_bad_directive_has_its_place(text, code):
    with pytest.raises(AspectFunError) as refusal:
        processed(text)
    assert refusal.value.code == code
    assert refusal.value.span is not None


def test_without_the_pragma_a_directive_is_obeyed_with_a_warning():
    source, (warning,) = preprocess(Source("M.hs", "a\n#define N 3\nN"), FILES.get)
    assert (source.text, warning.span.line) == ("a\n\n3", 2)


def test_a_directive_in_a_comment_asks_for_nothing():
    source = Source("M.hs", "{-\n#include <stdio.h>\n-}")
    assert preprocess(source, FILES.get) == (source, [])
