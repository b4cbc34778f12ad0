"""Files as people save them, and programs past the limits."""

import pytest

import aspectfun
from aspectfun.calculi.polyaml.fa import machine

CLEAN = """(* 注釈, σχόλιο *)
let café = fn x => x - 1 in
let décalé (n : int) : int -> int = fun m -> café (n * m) in
let case-advice after {décalé} (f : int -> int, _, name) = println (name ^ "é"); f in
décalé 2 3
"""

SAVED = {
    "UTF-8": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "no final newline": CLEAN.rstrip().encode(),
    "tabs": CLEAN.replace(" ", "\t").encode(),
    "no-break spaces": CLEAN.replace(" ", "\xa0").encode(),
    "decomposed accents": CLEAN.replace("café", "cafe\u0301", 1).replace("{décalé}", "{de\u0301cale\u0301}").encode(),
    "curly quotes": CLEAN.replace('"é"', "“é”").encode(),
    "from a paper": CLEAN.replace("fn ", "λ")
    .replace("->", "→")
    .replace("=>", "⇒")
    .replace("-", "−")
    .replace("^", "ˆ")
    .replace(" * ", " × ")
    .encode(),
}


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_a_file_means_the_same_however_it_is_saved(tmp_path, data):
    (path := tmp_path / "saved.paml").write_bytes(data)
    assert aspectfun.load_calculus(path).run().text == "décaléé\n5\n"


@pytest.mark.parametrize(
    ("data", "cause"), [('"café"'.encode("cp1252"), "legacy code page"), ("print ‘a’".encode(), "quote")]
)
def test_a_file_that_cannot_be_read_gets_the_cause(tmp_path, data, cause):
    (path := tmp_path / "saved.paml").write_bytes(data)
    with pytest.raises(aspectfun.AspectFunError, match=cause):
        aspectfun.load_calculus(path).run()


def doubling(first, step):
    return first + "".join(step.format(n + 1, n) for n in range(40)) + "1"


EXCESSES = {
    "brackets": ("(" * 100_000 + "1" + ")" * 100_000, "5000 deep"),
    "operators": ("1" + "+1" * 6000, "5000 deep"),
    "let-polymorphism": (doubling("let f0 x = (x, x) in ", "let f{0} x = f{1} (f{1} x) in "), "20000 nodes"),
    "pairs": (doubling("let x0 = fn x => x in ", "let x{0} = (x{1}, x{1}) in "), "20000 nodes"),
    "instances": ("let id x = x in " + "id " * 60 + "1", "20000 nodes"),
    "string": ('let rec f s = f (s ^ s) in f "a"', "a string has grown"),
    "integer": ("let rec f n = f (n * n) in f 2", "an integer has grown"),
}


@pytest.mark.parametrize(("program", "message"), EXCESSES.values(), ids=EXCESSES)
def test_past_a_limit(run, program, message):
    result = run(program)
    assert " limit: " in result and message in result


def test_endless_recursion_ends_and_keeps_its_output(run, monkeypatch):
    monkeypatch.setattr(machine, "_MAX_LOAD", 100_000)
    assert run('print "so far"; let rec f x = f x in f 1', None).startswith(
        "so far\nlimit: evaluation ran out of stack"
    )


def test_deep_recursion(run):
    assert run("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 100000", None) == "5000050000"
