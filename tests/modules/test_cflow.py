"""The cflow analyses follow a function wherever a module can put it."""

import pytest

import aspectfun
from aspectfun.core.checker import check
from aspectfun.weaving.pipeline import expand

MAIN = """
{-# LANGUAGE ExistentialQuantification #-}
import Control.Exception
import Control.Monad.State
import Data.Array
newtype Call = Call (Int -> Int)
data Inside f a = Inside (f a)
class Runs r where runs :: r -> Int -> Int
instance Runs Call where runs (Call g) = g
instance Runs r => Runs [r] where runs = runs . head
data Hidden = forall r. Runs r => Hidden r
leaf :: Int -> Int
leaf n = n
watched, unwatched :: Int -> IO Int
watched n = through n
unwatched n = through n
main = mapM ($ 1) [watched, unwatched] >>= print
"""
ASPECT = "module Aspect where\nimport Main\nadvice around {leaf + cflow(watched)} (n) = proceed (n + 100)\n"


@pytest.mark.parametrize(
    "through",
    [
        "made = Call leaf\nthrough n = case made of Call g -> return (g n)",
        "made = Inside leaf\nthrough n = case made of Inside g -> return (g n)",
        "made = Hidden [Call leaf]\nthrough n = case made of Hidden r -> return (runs r n)",
        "made = listArray (0, 0) [leaf]\nthrough n = return ((made ! 0) n)",
        "made = modify leaf >> get :: State Int Int\nthrough n = return (evalState made n)",
        "made = leaf >>= const :: Int -> Int\nthrough n = return (made n)",
        'made (ErrorCall _) = return (leaf 1)\nthrough n = error "no" `catch` made',
    ],
)
def test_a_function_runs_under_the_stack_of_its_caller(through, tmp_path):
    (tmp_path / "Main.hs").write_text(MAIN + through)
    (tmp_path / "Aspect.af").write_text(ASPECT)
    program = aspectfun.load(tmp_path / "Main.hs", tmp_path / "Aspect.af")
    assert [program.run(engine).output for engine in ("ea", "woven", "python")] == ["[101,1]\n"] * 3
    for optimize in (True, False):
        check(expand(program._woven, optimize=optimize))
