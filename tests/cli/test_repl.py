import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from aspectfun.cli.prompt import Names


@pytest.fixture
def repl(cli):
    return lambda *lines, files=(), **options: cli("repl", *files, input="\n".join(lines) + "\n", **options)


def test_later_advice_applies_to_earlier_functions(repl):
    run = repl(
        "same x = x",
        "via x = same x",
        "via 1",
        "bump@advice around {same} (x :: Int) = proceed (x + 1)",
        "(via 1, via 'c')",
        ":type via",
        ":t map via",
        "bump@advice around {same} (x :: Int) = proceed (x + 10)",
        "via 1",
    )
    assert run.stdout.splitlines() == [
        "1",
        "(2,'c')",
        "via :: forall a. (same : a -> a). a -> a",
        "map via :: forall a. [a] -> [a]",
        "11",
    ]


def test_a_rejected_entry_changes_nothing(repl):
    run = repl("f x = x + 1", "f x = x x", "head []", ":frob", "f 1")
    assert (run.returncode, run.stdout) == (0, "2\n")
    assert [code in run.stderr for code in ("error[type]", "error[runtime]", "error[usage]")] == [True] * 3


def test_entries_of_several_lines(repl):
    run = repl(
        "size :: [a] -> Int",
        "size [] = 0",
        "size (_:xs) = 1 + size xs",
        "sign n = case compare n 0 of",
        "  LT -> -1",
        "  _ -> 1",
        "",
        ":{",
        "ping n = n == 0 || pong (n - 1)",
        "pong n = n /= 0 && ping (n - 1)",
        ":}",
        "infixr 5 +++; a +++ b = a - b",
        '(size "ab", sign 3,',
        "  ping 4, 5 +++ 3 +++ 1)",
    )
    assert (run.stdout, run.stderr) == ("(2,1,True,3)\n", "")


def test_load(repl, tmp_path):
    (tmp_path / "base.af").write_text("f x = x + 0\nf 1")
    (tmp_path / "my aspect.af").write_text("advice around {f} (x) = proceed x + 1")
    load = ':load "my aspect.af"'
    run = repl("main", load, "main", load, "f 5", ":quit", "f 6", files=["base.af"], cwd=tmp_path)
    assert (run.stdout, run.stderr) == ("1\n2\n6\n", "")


@pytest.mark.parametrize(
    ("typed", "offered"),
    [(":ty", [":type"]), ("1 + myF", ["myFunction"]), ("f.zipWith3", ["zipWith3"]), ("Map.singl", ["Map.singleton"])],
)
def test_completion(typed, offered):
    completions = Names([":type"], lambda: ["myFunction"]).get_completions(Document(typed), CompleteEvent())
    assert [completion.text for completion in completions] == offered


def test_let_defines_as_in_ghci(repl):
    run = repl("let y = 3", "y + 1", "let a = 1; f x = x + a", "f y", "let z = 2 in z", "let w = 5", "in w * w")
    assert (run.stdout, run.stderr) == ("4\n4\n2\n25\n", "")


def test_an_entry_s_warnings_are_shown(repl):
    run = repl("half n = n // 2", 'putStrLn "never"; 1')
    assert run.stderr.count("warning") == 2


ADVISED = (
    "data Shape a = Dot | Box a [Int]",
    "same x = x",
    "other x = same 'c'",
    "bump@advice around {same} (x :: Int) = proceed (x + 1)",
    "advice around {any\\[other]} (x) = proceed x",
)


def test_info_and_explain(repl):
    run = repl(*ADVISED, ":info same", ":i Box", ":info +", ":explain same 1")
    assert run.stdout.splitlines() == [
        "same :: forall a. a -> a",
        "-- advised by bump, advice1",
        "data Shape a = Dot | Box a [Int]",
        "(+) :: Int -> Int -> Int",
        "same :: Int -> Int, in main",
        "  bump applies",
        "  advice1 applies",
    ]


@pytest.mark.parametrize("language", ["aspectfun", "haskell"])
def test_info_gives_a_declaration_as_it_could_be_written(repl, language):
    declarations = ["data T a = L | a :+: a", "data Box = forall b. Box b", "type P = (Int, Int)", "var n :: Int"]
    asked = [":info :+:", ":info Box", ":info P", ":info n", ":info Just", ":info String", ":info IO", ":info (,)"]
    run = repl(*declarations, *asked, files=("--language", language))
    assert run.stdout.splitlines() == [
        *declarations,
        "data Maybe a = Nothing | Just a",
        "type String = [Char]",
        "data IO a  -- built in",
        "(,) :: forall a b. a -> b -> (a, b)",
    ]


def test_info_on_an_aspect_and_an_extended_type(repl):
    aspect = ["aspect counter where", "  var n :: Int = 1", "  count@advice around {f} (x) = proceed x", ""]
    run = repl("data T = A", "data+ T = B", "f x = x", *aspect, ":info T", ":info counter")
    assert run.stdout.splitlines() == [
        "data T = A",
        "data+ T = B",
        "aspect counter where",
        "  var n :: Int",
        "  count@advice around {f} ...",
    ]


def test_info_on_modules(repl, tmp_path):
    (tmp_path / "Main.hs").write_text(
        "data Item = Item {cents :: Int}\n"
        "class Priced a where { price :: a -> Int; price _ = 0 }\n"
        "instance Priced Item\n"
        "main = print (price (Item 1))\n"
    )
    (tmp_path / "Sale.af").write_text("module Sale where\nimport Main\nhalf@advice around {price} (x :: Item) = 1\n")
    asked = ":info Item", ":info Priced", ":info price", ":info half", ":info Cells", ":drop Sale", ":advice"
    run = repl(*asked, files=["Main.hs", "Sale.af"], cwd=tmp_path)
    assert run.stdout.splitlines() == [
        "data Item = Item {cents :: Int}  -- at Main.hs:1:6",
        "instance Priced Item  -- at Main.hs:3:10",
        "class Priced a where  -- at Main.hs:2:7",
        "  price :: a -> Int",
        "instance Priced Item  -- at Main.hs:3:10",
        "price :: forall a. Priced a => a -> Int",
        "-- at Main.hs:2:24",
        "-- advised by Sale.half",
        "Sale.half :: forall a. Num a => Item -> a",
        "-- at Sale.af:3:1",
    ]
    assert "`Cells` is not defined" in run.stderr  # the library has it, but does not export it


def test_explain_counts_only_the_guards_that_it_shows(repl):
    entries = "f x = x + 0", "g x = f x", "h x = f x", "advice around {f + cflow(g)} (x) = proceed x"
    assert repl(*entries, "main = g 1 + h 1", ":explain g 1").stdout.endswith("guards: 1, of which 1 removed\n")


def test_advised_advice_is_not_dropped_even_if_the_prelude_has_its_name(repl):
    run = repl("f x = x + 0", "log@advice around {f} (x) = 1", "spy@advice around {log} (x) = 2", ":drop log", "f 0")
    assert run.stdout == "2\n" and "`spy` advises `log`; drop it first" in run.stderr


@pytest.mark.parametrize("language", ["aspectfun", "haskell"])
def test_advice_is_listed_and_dropped(repl, language):
    entries = ":advice", "same (1 :: Int)", ":drop bump", "same (1 :: Int)", ":drop advice1", ":advice", ":drop bump"
    run = repl(*ADVISED[1:], *entries, files=("--language", language))
    assert run.stdout.splitlines() == [
        "bump@advice around {same} (x :: Int)",
        "advice1@advice around {any\\[other]} (x)",
        "2",
        "1",
    ]
    assert run.stderr.startswith("<repl>:1:1: warning: advice `bump`") and "there is no advice `bump`" in run.stderr


def test_trace_shows_the_calls(repl):
    assert "double 21" in repl("double n = n + n", ":trace double 21").stdout
