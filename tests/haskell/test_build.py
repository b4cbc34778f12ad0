"""`aspectfun build`, and modules on the engine `ghc`."""

import os
import subprocess

import pytest

import aspectfun
from aspectfun.backends.haskell.native.operators import OPERATORS
from aspectfun.backends.optimiser.module_operators import ACTIONS
from aspectfun.core.primitives import MODULE_PRIMITIVES

MAIN = """
module Main (main, total) where
import Control.Exception
import Control.Monad.ST
import Data.STRef
import System.Environment
import System.Exit
import System.IO

total :: Int -> Int
total n = runST (newSTRef maxBound >>= \\r -> mapM_ (\\i -> modifySTRef r (+ i)) [1 .. n] >> readSTRef r)

main :: IO ()
main = do
  arguments <- getArgs
  getLine >>= writeFile "copy.txt"
  readFile "copy.txt" >>= putStrLn
  evaluate (total (1 `div` 0)) `catch` \\e -> 0 <$ hPutStrLn stderr (show (e :: ArithException))
  putStr (show (total 3, 2 ^ 70, arguments))
  if null arguments then error "no arguments" else exitWith (ExitFailure 7)
"""
AUDIT = """module Audit where
import Main
advice around {total} (n) = println "total"; proceed n
"""


def test_each_primitive_of_the_modules_has_its_haskell():
    names = {f"do {name}" if name in ACTIONS else name for name in MODULE_PRIMITIVES}
    assert names - OPERATORS.keys() == {"primCoerce", "primRunIO"}  # which the optimiser removes


@pytest.mark.ghc
def test_a_built_module_does_what_run_does(cli, tmp_path):
    (tmp_path / "Main.hs").write_text(MAIN)
    (tmp_path / "Audit.af").write_text(AUDIT)
    here = {"cwd": tmp_path}
    assert cli("build", "Main.hs", "Audit.af", "-o", "audited", **here).stderr.endswith("wrote audited\n")
    for arguments, status in [(["é", "+RTS", "-s"], 7), ([], 1)]:
        alone = subprocess.run(["./audited", *arguments], input="añ\n", capture_output=True, encoding="utf-8", **here)
        runs = [
            cli("run", "Main.hs", "Audit.af", "--engine", engine, "--", *arguments, input="añ\n", **here)
            for engine in ("python", "ghc")
        ]
        assert alone.returncode == status
        assert alone.stdout.startswith("añ\ntotal\ntotal\n(-9223372036854775803,1180591620717411303424,[")
        assert {(each.returncode, each.stdout) for each in runs} == {(status, alone.stdout)}
        assert runs[1].stderr == runs[0].stderr and runs[0].stderr.startswith(alone.stderr)


@pytest.mark.ghc
def test_a_build_is_reused_until_it_is_not_wanted(cli, tmp_path):
    (tmp_path / "a.af").write_text('putMsg "log" "kept"; print "so far"; head [] + 1')
    here = {"cwd": tmp_path, "env": os.environ | {"ASPECTFUN_CACHE": str(tmp_path / "cache")}}
    run = cli("run", "a.af", "--engine", "ghc", **here)
    assert "reusing an earlier build" in cli("build", "a.af", "-o", "a", **here).stderr
    alone = subprocess.run(["./a"], capture_output=True, text=True, **here)
    assert (alone.returncode, alone.stdout) == (run.returncode, run.stdout) == (3, "so far\nkept\n")
    assert alone.stderr.splitlines() == run.stderr.splitlines()[:1]
    assert "lines of Haskell with GHC" in cli("build", "a.af", "-o", "a", "--no-cache", **here).stderr


@pytest.mark.parametrize("output", ["a.af", ".", "missing/a"])
def test_an_output_that_cannot_be_written_is_refused(cli, tmp_path, output):
    (tmp_path / "a.af").write_text("1")
    refused = cli("build", "a.af", "-o", output, cwd=tmp_path)
    assert (refused.returncode, "error[usage]" in refused.stderr) == (2, True)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.af", "1")]


def test_a_counted_loop_on_machine_words_makes_no_box_or_thunk():
    text = aspectfun.loads(
        "module Main where\nvar calls :: Int = 0\nadvice around {tak} (x) = setCalls (getCalls + 1); proceed x\n"
        "tak :: Int -> Int -> Int -> Int\n"
        "tak x y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z\n"
        "main = print (tak 9 6 3)",
        "Main.af",
    ).emit("haskell")
    (function,) = [each for each in text.split("\n\n") if each.startswith("tak_")]
    assert ":: Int# -> Int# -> Int# -> Int#" in function
    assert "let" not in function and "(I " not in function and function.count("count ") == 1
