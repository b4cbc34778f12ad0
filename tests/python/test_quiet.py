"""Python's own warnings about generated code do not reach the user."""

import warnings

from aspectfun.backends.python.engine import run_python
from aspectfun.core.modules.loader import load_program
from aspectfun.core.syntax.source import from_text
from aspectfun.weaving.pipeline import expand
from aspectfun.weaving.rules.weave import weave

# The monad is looked up at run time, and a branch for another monad has the pair in place of a function.
LOOKED_UP = """module Main where
twice :: a -> String
twice x = (const "ok" >>= \\s -> return s) x
go :: Int -> a -> String
go n y = if n == 0 then twice (y, True) else go (n - 1) [y]
main :: IO ()
main = putStrLn (go 6 'c')
"""


def test_a_branch_for_another_type_gives_no_warning():
    program = expand(weave(load_program([from_text("Main.hs", LOOKED_UP)]).program))
    with warnings.catch_warnings(record=True, action="always") as caught:
        outcome = run_python(program)
    assert outcome.output == "ok\n"
    assert [str(each.message) for each in caught] == []
