"""What the machine tells `on_step`."""

import pytest

from aspectfun.semantics.machine import run_machine


def steps(program):
    taken = []
    run_machine(program, on_step=lambda rule, render: taken.append((rule, render())))
    return taken


def test_a_counted_call_takes_the_steps_of_hosc(stages):
    taken = steps(stages("var c :: Int\nd x = setC (getC + 1); x + x\nd 2").anf)
    assert [rule for rule, _ in taken if rule != "OS:hval"] == [
        "OS:App1", "OS:Let", "OS:Let", "OS:Getter", "OS:Delta", "OS:Setter", "OS:Seq1", "OS:Delta",
    ]  # fmt: skip
    assert ("OS:Setter", "setC 1  |->  ()   [OS:Seq2]") in taken
    assert ("OS:Delta", "0 + 1  |->  1   [OS:Seq2, OS:Prim, OS:heval v1]") in taken


def test_a_cell_is_evaluated_once_but_an_action_runs_at_each_use(stages):
    program = stages("let x = 1 + 2 in x * x")

    def sums(stage):
        return sum(line.startswith("1 + 2") for _, line in steps(stage))

    assert sums(program.anf) == 1
    assert sums(program.monadic("restricted", "none")) == 2
    assert sums(program.monadic("restricted")) == 1


def test_every_rule_is_reported_on_one_line(stages, example):
    programs = [stages(example(name)) for name in ("trace_lazy.af", "display_update.af")]
    programs.append(stages("data T = T Int Double | Int :+ Int\n(T (-1) 2.5, 1 :+ 2, Map.fromList [(1, 'a')])"))
    taken = [step for each in programs for stage in (each.anf, each.monadic("restricted")) for step in steps(stage)]
    assert {rule.removeprefix("OS:") for rule, _ in taken} == {
        "App1", "Let", "hval", "If1", "Case1", "Seq1", "Set1",
        "Put", "Setter", "Getter", "Delta", "Ret", "Cache", "Cached",
    }  # fmt: skip
    assert all("  |->  " in line and "\n" not in line and "%" not in line for _, line in taken)


@pytest.mark.parametrize(("limit", "cut_off"), [(0, False), (-1, True)])
def test_the_limit_counts_the_reported_steps(stages, limit, cut_off):
    program = stages("let x = 1 + 2 in x * x").anf
    assert run_machine(program, max_steps=len(steps(program)) + limit).cut_off == cut_off
