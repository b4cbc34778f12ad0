import json

import pytest

import aspectfun

SOURCE = """len [] = 0
len (_ : xs) = 1 + len xs
pick c yes no = if c then yes else no
a <+> b = pick (len a > 0) (len a) (len b)
("ab" <+> "c") + ([1, 2, 3] <+> [])
"""


def test_the_table():
    assert aspectfun.loads(SOURCE).profile().text.splitlines() == [
        "calls     %  function  callers          never evaluated",
        "   14  77.8  len       len 10, (<+>) 4",
        "    2  11.1  (<+>)     (top) 2          b 2",
        "    2  11.1  pick      (<+>) 2          no 2",
        "-- 18 calls of 3 functions",
    ]


def test_by_type():
    functions = aspectfun.loads(SOURCE).profile(by_type=True, only="len").functions
    assert [each[:3] for each in functions] == [("len", "[Int] -> Int", 8), ("len", "[Char] -> Int", 6)]


def test_each_measure_gives_the_same_counts():
    counts, callers = (aspectfun.loads(SOURCE).profile(measure=measure) for measure in ("counts", "callers"))
    assert counts.folded == "<+> 2\nlen 14\npick 2\n" and counts.text.splitlines()[:2] == [
        "calls     %  function",
        "   14  77.8  len",
    ]
    assert callers.folded == "<+> 2\n<+>;len 4\n<+>;len;len 10\n<+>;pick 2\n"


def test_no_call_and_an_early_end():
    assert aspectfun.loads("1").profile().text == "-- 0 calls of 0 functions\n"
    profile = aspectfun.loads('f n = if n == 0 then error "no" else f (n - 1)\nf 3').profile()
    assert profile.calls == 4 and profile.ending == "no" and profile.outcome.error.code == "runtime"


def test_a_lazy_accumulator_is_as_strict_as_without_the_profiler(cli, tmp_path):
    (tmp_path / "A.hs").write_text("""step a b = a + b `mod` 7
loop :: Int -> Int -> Int
loop n total = if n == 0 then total else loop (n - 1) (step total n)
main = print (loop (read "200000") 0)""")
    result = cli("profile", "A.hs", "--max-memory", "120M", cwd=tmp_path)
    assert (result.stdout, result.returncode) == ("599997\n", 0) and "400,001 calls" in result.stderr


def test_a_program_that_already_tallies_is_refused():
    program = aspectfun.loads(aspectfun.loads(SOURCE).profile_aspect() + SOURCE)
    assert program.run().messages
    with pytest.raises(aspectfun.AspectFunError, match="leave it out"):
        program.profile()


def test_the_command(cli, tmp_path):
    (tmp_path / "a.af").write_text(SOURCE)
    result = cli("profile", "a.af", "--json", "p.json", "--folded", "p.folded", "--html", "p.html", cwd=tmp_path)
    assert (result.stdout, result.returncode) == ("5\n", 0) and result.stderr.startswith("calls")
    assert json.loads((tmp_path / "p.json").read_text())["functions"][2] == {
        "name": "pick",
        "type": None,
        "calls": 2,
        "callers": [{"name": "<+>", "type": None, "calls": 2}],
        "never_evaluated": [{"position": 3, "name": "no", "calls": 2}],
    }
    assert (tmp_path / "p.folded").read_text().splitlines()[2] == "<+>;len;len 10"
    assert "<title>Profile of a.af</title>" in (tmp_path / "p.html").read_text()
