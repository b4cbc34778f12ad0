"""How a process ends when it is interrupted, runs out of memory or loses its reader."""

import json
import os
import pty
import resource
import select
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

import aspectfun
from aspectfun.core import memory

COMMAND = [sys.executable, "-m", "aspectfun"]
ENGINES = ["ea", "woven", "monadic", "python", pytest.param("ghc", marks=pytest.mark.ghc)]
START = 'putMsg "m" "kept"; println "out"; '
SPIN = "spin n = if n < 0 then n else (n; spin (n + 1))\n" + START + "spin 0"
WAIT = START + "getLine"
HOARD = "xs = [1 ..]\n" + START + "(length xs, head xs)"
PATIENCE = 60


@contextmanager
def process(*command, **options):
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | options
    with subprocess.Popen(command, **streams) as run:
        try:
            yield run
        finally:
            run.kill()


def interrupted(*command, **options):
    with process(*command, **options) as run:
        assert run.stdout.readline() == b"out\n"
        run.send_signal(signal.SIGINT)
        return run.wait(PATIENCE), run.stdout.read(), run.stderr.read()


@pytest.fixture
def file(tmp_path):
    def write(text, name="a.af"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("program", [SPIN, WAIT], ids=["spinning", "waiting"])
def test_ctrl_c_keeps_the_messages(file, tmp_path, engine, program):
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    assert interrupted(*COMMAND, "run", file(program), "--engine", engine, env=environment) == (130, b"kept\n", b"")
    assert [each.name for each in tmp_path.iterdir()] == ["a.af"]


def test_ctrl_c_still_gives_json(file):
    with process(*COMMAND, "run", file(START + "getLine >> getLine"), "--json") as run:
        run.stdin.write(b"x" * 2**20)  # which returns only once the program is reading
        run.stdin.flush()
        run.send_signal(signal.SIGINT)
        report = json.loads(run.stdout.read())
        assert run.wait(PATIENCE) == 130
    assert (report["output"], report["messages"][0]["text"], report["error"]["code"]) == (
        "out\n",
        "kept",
        "interrupted",
    )


def test_a_second_ctrl_c_ends_a_long_primitive(file):
    with process(*COMMAND, "run", file('n = 7 ^ 3000000\nm = n * n\nm; println "out"; mod m (n + 2) > 0')) as run:
        assert run.stdout.readline() == b"out\n"
        for _ in range(2):
            select.select([run.stdout], [], [], 0.5)
            run.send_signal(signal.SIGINT)
        assert run.wait(PATIENCE / 2) in (130, -signal.SIGINT)


def test_the_repl_listens_again_after_ctrl_c(tmp_path):
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "dumb", "ASPECTFUN_HISTORY": str(tmp_path / "history")}

    def expect(text):
        seen = b""
        while text not in seen:
            assert select.select([screen], [], [], PATIENCE)[0], seen
            seen += os.read(screen, 1)

    with process(*COMMAND, "repl", stdin=terminal, stdout=terminal, stderr=terminal, env=environment) as run:
        expect(b"af>")
        os.write(screen, b'putMsg "m" (show (6 * 7)); println (show (5 * 7)); getLine\n')
        expect(b"35")
        run.send_signal(signal.SIGINT)
        expect(b"42")
        expect(b"af>")
        os.write(screen, b"11 * 11\n")
        expect(b"121")
    os.close(screen)
    os.close(terminal)


@pytest.mark.parametrize("engine", ENGINES)
def test_max_memory_ends_a_run_with_its_output(cli, file, engine):
    run = cli("run", file(HOARD), "--engine", engine, "--max-memory", "20M")
    assert (run.returncode, run.stdout) == (4, "out\nkept\n")
    assert "error[limit]: the run needs more than 20M of memory" in run.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce these limits")
@pytest.mark.parametrize("kind", [resource.RLIMIT_AS, resource.RLIMIT_DATA])
def test_so_does_the_system_s_limit(cli, file, kind):
    run = cli("run", file(HOARD), preexec_fn=lambda: resource.setrlimit(kind, (2**28, 2**28)))
    assert (run.returncode, run.stdout) == (4, "out\nkept\n")
    assert "more memory than the system allows" in run.stderr


def test_the_default_is_half_of_the_machine(monkeypatch):
    monkeypatch.setattr(memory, "machine", lambda: 40 * 2**20)
    command = "from aspectfun.core import memory; memory.machine = lambda: 40 * 2**20; import aspectfun.__main__ as m"
    run = subprocess.run([sys.executable, "-c", command + "; m.start()", "run", "-"], input=HOARD.encode(), stderr=-1)
    assert b"more than 20M of memory" in run.stderr
    assert memory.allowance(2**40) < memory.machine()


@pytest.mark.parametrize(
    ("text", "size"),
    [("500M", 500 * 2**20), ("1.5g", 3 * 2**29), ("2GiB", 2**31), ("64", 64), ("0", None), ("M", None)],
)
def test_sizes(text, size):
    assert memory.parse_size(text) == size


@pytest.mark.parametrize("engine", ENGINES)
def test_a_huge_power_is_refused_at_once(engine):
    outcome = aspectfun.loads("println (show (1 ^ (2 ^ 40), (-1) ^ (2 ^ 40 + 1))); 2 ^ (2 ^ 40)").run(engine)
    assert (outcome.output, outcome.error.code) == ("(1,-1)\n", "limit")
    assert outcome.error.message == "the result of `^` would have more than 2^31 bits"


def test_emitted_python_ends_quietly(file):
    endless = file(aspectfun.loads("mapM_ (putStrLn . show) [1 ..]").emit("python"), "endless.py")
    with process(sys.executable, endless) as run:
        assert run.stdout.readline() == b"1\n"
        run.stdout.close()
        assert (run.stderr.read(), run.wait(PATIENCE)) == (b"", 141)
    waiting = file(aspectfun.loads(WAIT).emit("python"), "waiting.py")
    assert interrupted(sys.executable, waiting) == (130, b"kept\n", b"")
