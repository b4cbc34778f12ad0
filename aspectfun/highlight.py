"""A Pygments lexer for AspectFun, registered as `aspectfun` and for `*.af`."""

from __future__ import annotations

from typing import Any, ClassVar

from pygments.lexer import RegexLexer, bygroups, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text, Whitespace

from aspectfun.core.syntax.lexer import KEYWORDS

_END = r"(?![\w'])"
_SYMBOL = r"[-!#$%&*+./<=>?@\\^|~:]"


class AspectFunLexer(RegexLexer):
    name = "AspectFun"
    aliases = ["aspectfun", "af"]  # noqa: RUF012
    filenames = ["*.af"]  # noqa: RUF012

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            (r"\s+", Whitespace),
            (rf"(--+(?!{_SYMBOL})|//).*", Comment.Single),
            (r"\{-", Comment.Multiline, "comment"),
            (r"([^\W\d][\w']*)(\s*@\s*)(?=advice\b)", bygroups(Name.Decorator, Punctuation)),  # type: ignore[no-untyped-call]
            (r"advice\s+around\b|aspect(?=\s+\w+\s+where\b)|var(?=\s+\w+\s*::)|cflow(below)?(?=\s*\()", Keyword),
            (words([*KEYWORDS, "forall"], suffix=_END), Keyword),
            (rf"(proceed|tjp){_END}", Name.Builtin.Pseudo),
            (r"^[a-z_][\w']*", Name.Function),
            (r"Map\.[a-z][\w']*", Name),
            (r"[A-Z][\w']*", Keyword.Type),
            (r"λ", Operator),
            (r"[^\W\d][\w']*", Name),
            (r"\d+(\.\d+([eE][-+]?\d+)?|[eE][-+]?\d+)", Number.Float),
            (r"0[xX][\da-fA-F]+|0[oO][0-7]+|\d+", Number.Integer),
            (r"'([^\\\n]|\\.[^'\n]*)'", String.Char),
            (r'"([^"\\\n]|\\\s+\\|\\.)*"', String),
            (rf"{_SYMBOL}+|[→←−]", Operator),
            (r"[][(){},;`]", Punctuation),
            (r".", Text),
        ],
        "comment": [
            (r"\{-", Comment.Multiline, "#push"),
            (r"-\}", Comment.Multiline, "#pop"),
            (r"[^-{]+|[-{]", Comment.Multiline),
        ],
    }
