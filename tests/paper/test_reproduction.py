"""The figures, the errata and the report."""

import json
from dataclasses import replace
from html.parser import HTMLParser
from operator import eq

import pytest

from aspectfun.paper import __main__ as command
from aspectfun.paper.errata.model import Claim, Observer, Trial
from aspectfun.paper.errata.runner import Run
from aspectfun.paper.figures.catalogue import PAPERS
from aspectfun.paper.figures.compare import reproduce
from aspectfun.paper.figures.model import Difference, Figure, Result
from aspectfun.paper.findings import Findings
from aspectfun.paper.report.page import render
from aspectfun.paper.theorems import standing


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.ids, self.links, self.text = set(), [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def figure(**result):
    return Figure("SCP §1", "A title", "a program", [Result("The value", lambda _: "1 + 2", **result)])


def findings_of(figure):
    return Findings({PAPERS[0]: {"scp/example": reproduce(figure, {1})}}, [], standing.read())


def test_the_command_explains_every_difference_and_writes_one_whole_file(tmp_path, capsys):
    (tmp_path / "speed.png").write_bytes(b"a plot")
    (tmp_path / "results.md").write_text("| work | measured |\n| --- | --- |\n| sorting | 2× |\n")
    report = tmp_path / "out" / "report.html"
    status = command.main(["--output", str(report), "--benchmarks", str(tmp_path)])
    assert status == 0, capsys.readouterr().out
    page = Page(report.read_text("utf-8"))
    figures = {name: each for paper in PAPERS for name, each in paper.figures().items()}
    assert len(figures) >= 60 and set(figures) < set(page.ids)
    assert len(set(page.ids)) == len(page.ids)
    assert [link for link in page.links if link[1:] not in page.ids] == ["data:image/png;base64,YSBwbG90"]
    for text in ("No unexplained difference", "SCP Theorem 2", "Entry 14", "sorting2×"):
        assert text in page.text


@pytest.mark.parametrize(
    ("result", "verdict"),
    [
        ({"published": "1+2"}, "as printed"),
        ({"published": "1+2", "in_words": True}, "as we read it"),
        ({"published": "1+2", "edit": "We dropped a term."}, "after our edit"),
        ({"published": None}, "not compared"),
        ({"published": "3", "difference": Difference(1, "1 + 2")}, "differs"),
        ({"published": "3"}, "FAILED"),
        ({"published": "3", "difference": Difference(2, "1 + 2")}, "FAILED"),
        ({"published": "3", "difference": Difference(1, "2 + 1")}, "FAILED"),
        ({"published": "1 + 2", "difference": Difference(1, "1 + 2")}, "FAILED"),
    ],
)
def test_only_an_entry_that_ran_explains_and_only_its_own_difference(result, verdict):
    assert reproduce(figure(**result), {1}).verdict == verdict


@pytest.mark.parametrize(
    ("result", "label", "count"),
    [
        ({"published": "1+2"}, "Published, in our notation", "1 with something printed (1 agree as printed, 0"),
        ({"published": "1+2", "edit": "A cut."}, "Published, with our edit", "(0 agree as printed, 1 agree after"),
        ({"published": "1+2", "in_words": True}, "Expected, from our reading", "1 with our reading of the prose"),
        ({"published": None}, "not compared", "1 with nothing"),
    ],
)
def test_the_report_says_whose_an_expected_result_is_and_counts_each_kind_apart(result, label, count, tmp_path):
    text = Page(render(findings_of(figure(**result)), tmp_path)).text
    assert label in text and count in text


@pytest.mark.parametrize(
    ("printed", "repaired", "confirms"),
    [(("1", "2"), ("1", "1"), True), (("2", "2"), ("1", "1"), False), (("1", "2"), ("1", "3"), False)],
)
def test_a_trial_confirms_only_if_the_claim_fails_as_printed_and_holds_as_repaired(printed, repaired, confirms):
    def observer(sides):
        return Observer("text", "two sides", lambda _: dict(zip("ab", sides, strict=True)))

    texts = ["a: {}; b: {}".format(*sides) for sides in (printed, repaired)]
    trial = Trial("", observer(printed), *texts, claim=Claim(("T",), eq), repaired_observer=observer(repaired))
    assert Run(trial, trial.run_as_printed(), trial.run_repaired()).as_recorded == confirms


def test_an_unexplained_difference_fails_the_command_and_is_reported(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(command, "compute", lambda _: findings_of(figure(published="3")))
    assert command.main(["--output", str(tmp_path / "report.html")]) == 1
    fault = "scp/example (SCP §1), The value: no entry of the errata explains the difference"
    assert fault in capsys.readouterr().out
    assert fault in Page((tmp_path / "report.html").read_text("utf-8")).text


def test_a_failed_theorem_is_a_fault(tmp_path):
    run = json.loads(standing.RECORDED.read_text("utf-8"))
    run["theorems"][0]["standing"] = "FAILED"
    (tmp_path / "run.json").write_text(json.dumps(run))
    assert Findings({}, [], standing.read(tmp_path / "run.json")).faults == [
        f"the test `{run['theorems'][0]['theorem']}` failed"
    ]


@pytest.mark.parametrize("language", ["aspectfun", "polyaml", "python", "text"])
def test_text_stays_text(language, tmp_path):
    text = '</pre><script>"&amp;</script>'
    hostile = replace(figure(published=text, note=text), title=text, program=text, note=text, language=language)
    page = Page(render(findings_of(hostile), tmp_path))
    assert "script" not in page.tags
    assert page.text.count(text) == 5


@pytest.mark.parametrize("content", [None, "", "[]", '{"theorems": [1]}'])
def test_a_wrong_theorem_file_is_a_usage_error(content, tmp_path, capsys):
    if content is not None:
        (tmp_path / "run.json").write_text(content)
    with pytest.raises(SystemExit, match="2"):
        command.main(["--theorems", str(tmp_path / "run.json")])
    assert "run.json" in capsys.readouterr().err
