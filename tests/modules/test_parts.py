"""A change to an aspect compiles only the modules that it reaches."""

import pytest

import aspectfun
from aspectfun.backends.python import incremental
from aspectfun.core.inference import modules

FILES = {
    "Main.hs": """
import Data.IORef
import Even
import Price
main = do
  line <- getLine
  rest <- getContents
  print (price (read line), odd' 100001, take 3 table, lines rest)
  print (price 0)
""",
    "Price.hs": 'module Price where\nprice :: Int -> Int\nprice n = if n > 0 then 2 * n else error "free"\n',
    "Even.hs": """module Even where
import Step
odd' :: Int -> Bool
odd' n = step (\\m -> if m == 0 then False else step (\\k -> k == 0 || odd' (k - 1)) (m - 1)) n
table = map (step (* 2)) [1 :: Int ..]
""",
    "Step.hs": "module Step where\nstep f x = x `seq` f x\n",
}


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the program with this advice, and gives the outcome with the modules that were inferred and compiled."""
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    aspectfun.load("Main.hs")  # the process keeps the library, so the empty store need not
    monkeypatch.setenv("ASPECTFUN_CACHE", str(tmp_path / "store"))
    monkeypatch.setattr(incremental, "LARGE", 0)
    infer, compile_, inferred, compiled = modules.infer_module, incremental._compiled, [], []
    monkeypatch.setattr(modules, "infer_module", lambda t, *a, **k: inferred.append(t.name) or infer(t, *a, **k))
    monkeypatch.setattr(incremental, "_compiled", lambda p, *a: compiled.append(p.home) or compile_(p, *a))

    def run(advice):
        del inferred[:], compiled[:]
        (tmp_path / "Tax.af").write_text(f"module Tax where\nimport Even\nimport Price\n{advice}\n")
        lines = iter(["5\n", "more\n"])
        outcome = aspectfun.load("Main.hs", "Tax.af").run(console=aspectfun.Console(read_line=lambda: next(lines, "")))
        return outcome, set(inferred), set(compiled)

    return run


def test_a_new_body_compiles_only_the_aspect(run):
    first, _, compiled = run("advice around {price} (n) = proceed n + 1")
    assert first.output == '(11,True,[2,4,6],["more"])\n'
    assert {"Main.hs", "Price.hs", "Even.hs", "Step.hs", "Tax.af"} <= compiled
    second, inferred, compiled = run("advice around {price} (n) = proceed n + 2")
    assert second.output == '(12,True,[2,4,6],["more"])\n'
    assert (inferred, compiled) == ({"Tax"}, {"Tax.af"})
    assert (second.error.message, str(second.error.span)) == ("free", "Price.hs:3:36")


def test_a_new_pointcut_compiles_the_modules_that_use_its_target(run):
    run("advice around {price} (n) = proceed n + 1")
    outcome, inferred, compiled = run("advice around {price} (n) = proceed n + 1\nadvice around {odd'} (n) = False")
    assert outcome.output == '(11,False,[2,4,6],["more"])\n'
    assert inferred == {"Tax"}
    assert {"Main.hs", "Tax.af"} <= compiled
    assert "Price.hs" not in compiled
