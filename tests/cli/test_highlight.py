from pygments.lexers import get_lexer_for_filename
from pygments.token import Comment, Keyword, Name, String


def test_pygments_finds_the_lexer():
    text = "log@advice around {f} (x') = \"--\"; proceed x' {- a {- b -} -}\n"
    tokens = list(get_lexer_for_filename("a.af").get_tokens(text))
    assert "".join(piece for _, piece in tokens) == text
    expected = [(Name.Decorator, "log"), (Keyword, "advice around"), (String, '"--"'), (Name.Builtin.Pseudo, "proceed")]
    assert [token for token in tokens if token in expected] == expected
    assert tokens[-2] == (Comment.Multiline, "-}")
