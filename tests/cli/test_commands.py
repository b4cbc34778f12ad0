import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import aspectfun

EXAMPLES = Path(__file__).parents[2] / "examples"
TRACING = EXAMPLES / "tracing.af"
COMMAND = [sys.executable, "-m", "aspectfun"]
ENDLESS = "main = mapM_ (putStrLn . show) [1 ..]"


def test_run_prints_output_then_messages_then_the_value(cli):
    run = cli("run", "-", input='print "out"; putMsg "a" "message"; 42')
    assert (run.returncode, run.stdout, run.stderr) == (0, "out\nmessage\n42\n", "")


def test_files_may_surround_options(cli):
    run = cli("run", EXAMPLES / "strings/1-base.af", "--engine", "ea", EXAMPLES / "strings/2-morse.af")
    assert run.stdout == (EXAMPLES / "strings.out").read_text()


def test_a_failed_run_keeps_its_output_and_marks_the_place(cli):
    run = cli("run", "-", input='f n = 1 `div` n\nprintln "before"; f 0')
    assert (run.returncode, run.stdout) == (3, "before\n")
    assert run.stderr.startswith("<stdin>:1:")
    assert "error[runtime]" in run.stderr
    assert "1 | f n = 1 `div` n" in run.stderr


def test_a_program_reads_standard_input(cli, tmp_path):
    (tmp_path / "a.af").write_text("main = getLine >>= putStrLn . reverse")
    assert cli("run", tmp_path / "a.af", input="été\n", env=os.environ | {"LC_ALL": "C"}).stdout == "été\n"


def test_a_name_defined_in_two_files_shows_both(cli, tmp_path):
    (tmp_path / "a.af").write_text("f x = x\nf 1")
    (tmp_path / "b.af").write_text("\nf y = y")
    run = cli("run", "a.af", "b.af", cwd=tmp_path)
    assert run.returncode == 1
    assert "b.af:2:1: error[scope]" in run.stderr
    assert "a.af:1:1" in run.stderr


def test_run_as_json(cli):
    run = cli("run", "-", "--json", input='println "a"; putMsg "log" "b"; head []')
    result = json.loads(run.stdout)
    assert run.returncode == 3
    assert (result["value"], result["output"]) == (None, "a\n")
    assert result["messages"] == [{"aspect": "log", "text": "b"}]
    assert (result["error"]["code"], result["error"]["line"]) == ("runtime", 1)


def test_a_rejection_as_json(cli):
    run = cli("types", "-", "--json", input="f x = x x")
    assert (run.returncode, json.loads(run.stdout)["error"]["code"]) == (1, "type")


def test_types(cli):
    assert "relay :: forall a. (echo : a -> a). a -> a\n" in cli("types", TRACING).stdout


def test_explain_counts_guards(cli):
    case = EXAMPLES.parent / "tests/cases/cflow/inside_and_outside.af"
    assert json.loads(cli("explain", case, "--json").stdout)["guards"] == {"total": 2, "removed": 2}
    assert json.loads(cli("explain", case, "--json", "--no-optimize").stdout)["guards"] == {"total": 2, "removed": 0}


def test_steps_name_their_rules(cli):
    lines = cli("run", "-", "--steps", input="f x = x + 1\nf 2").stdout.splitlines()
    assert lines[-1] == "3"
    assert len(lines) > 3
    assert all(line.startswith("(") for line in lines[:-1])


def test_advice_that_never_fires_is_a_warning(cli):
    run = cli("run", "-", input="idle@advice around {f - cflow(f)} (x) = proceed x\nf x = x\nf 1")
    assert (run.returncode, run.stdout) == (0, "1\n")
    assert run.stderr.startswith("<stdin>:1:1: warning: ")
    assert "idle" in run.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["run", "no-such-file.af"],
        ["run", TRACING, "--max-steps", "0"],
        ["run", TRACING, "--frobnicate"],
        ["run", TRACING, "--engine", "ea", "--monad", "state"],
        ["run", TRACING, "--monad", "identity"],
        ["run", EXAMPLES / "polyaml/trace.paml", "--engine", "ea"],
        ["emit", TRACING, "--stage", "core"],
        ["explain", EXAMPLES / "polyaml/trace.paml"],
        ["explain", TRACING, "--derivation", "nobody"],
    ],
    ids=lambda arguments: " ".join(getattr(each, "name", each) for each in arguments),
)
def test_bad_usage(cli, arguments):
    run = cli(*arguments)
    assert (run.returncode, run.stdout) == (2, "")
    assert "error" in run.stderr
    assert "Traceback" not in run.stderr


def test_version_and_help(cli):
    assert cli("--version").stdout == f"aspectfun {aspectfun.__version__}\n"
    assert "examples:" in cli("run", "--help").stdout


def test_max_steps(cli):
    run = cli("run", "-", "--max-steps", "1000", input="spin n = spin (n + 1)\nspin 0 + 1")
    assert run.returncode == 4
    assert "error[limit]" in run.stderr


@pytest.mark.parametrize(
    ("stop", "status"), [(lambda run: run.stdout.close(), 141), (lambda run: run.send_signal(signal.SIGINT), 130)]
)
def test_a_closed_pipe_and_an_interrupt_end_quietly(tmp_path, stop, status):
    (tmp_path / "a.af").write_text(ENDLESS)
    with subprocess.Popen([*COMMAND, "run", tmp_path / "a.af"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        assert run.stdout.readline() == b"1\n"
        stop(run)
        if not run.stdout.closed:
            run.stdout.read()
        assert (run.stderr.read(), run.wait(60)) == (b"", status)


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(no_color, coloured):
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": no_color}
    subprocess.run([*COMMAND, "run", "-"], input=b"1 + True", stderr=terminal, env=environment, timeout=60)
    assert (b"\x1b[" in os.read(screen, 4096)) == coloured
    os.close(screen)
    os.close(terminal)


def test_run_imports_no_slow_library():
    script = "import sys; from aspectfun.cli.main import main; main(['run', '-']); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", script], input="1", capture_output=True, text=True, timeout=60)
    assert run.stdout.startswith("1\n")
    assert not {"z3", "sympy", "hypothesis", "matplotlib", "lark", "pygments"} & set(run.stdout.split())


def test_types_follow_the_order_of_the_files(cli, tmp_path):
    (tmp_path / "a.af").write_text("n@advice around {f} (x) = proceed x")
    (tmp_path / "b.af").write_text("f x = x")
    assert [line.split()[0] for line in cli("types", "a.af", "b.af", cwd=tmp_path).stdout.splitlines()] == ["n", "f"]
