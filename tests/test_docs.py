"""The examples in the README and docs/.

An `aspectfun`, `polyaml`, `minaml` or `python` block is a program, and a `text` block right after it is what it prints.
One whose first line is `-- NAME.af` is saved under that name for the page's other blocks. A `console` block has
commands after `$ `, each followed by what it prints, where a line `...` stands for any lines. Blocks run beside a copy
of examples/.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
INDEX = ROOT / "examples/README.md"
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n(?:\s*^```text\n(.*?)^```\n)?", re.M | re.S)
SUFFIXES = {"aspectfun": "af", "polyaml": "paml", "minaml": "maml", "python": "py"}


def blocks(page):
    text = page.read_text("utf-8")
    return [(text.count("\n", 0, found.start()) + 1, *found.groups()) for found in BLOCK.finditer(text)]


def saved_name(source):
    return (found := re.match(r"-- ([\w-]+\.af)\n", source)) and found[1]


def shell(command, folder):
    prefix = f'aspectfun() {{ {shlex.quote(sys.executable)} -m aspectfun "$@"; }}; '
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return subprocess.run(
        ["bash", "-c", prefix + command],
        cwd=folder,
        env={**os.environ, "PATH": path},
        input="",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=300,
    )


def assert_prints(result, expected):
    pattern = "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line + "\n") for line in expected.splitlines())
    if not re.fullmatch(pattern, result.stdout):
        assert result.stdout == expected


def example(page, line, language, source, output):
    marks = [pytest.mark.ghc] if language == "console" and "ghc" in source else []
    return pytest.param(page, language, source, output, id=f"{page.name}:{line}", marks=marks)


@pytest.mark.parametrize(
    ("page", "language", "source", "output"),
    [example(page, *block) for page in PAGES for block in blocks(page) if block[1] in (*SUFFIXES, "console")],
)
def test_example(page, language, source, output, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for _, _, other, _ in blocks(page):
        if name := saved_name(other):
            (tmp_path / name).write_text(other, "utf-8")
    if language == "console":
        for command, printed in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", source, re.M):
            assert_prints(shell(command, tmp_path), printed)
    elif saved_name(source) and output is None:
        assert f" {saved_name(source)}" in page.read_text("utf-8").replace(source, ""), "no command uses this file"
    else:
        name = saved_name(source) or f"example.{SUFFIXES[language]}"
        (tmp_path / name).write_text(source, "utf-8")
        result = shell(f"python {name}" if language == "python" else f"aspectfun run {name}", tmp_path)
        if output is None:
            assert result.returncode == 0, result.stdout
        else:
            assert_prints(result, output)


@pytest.mark.parametrize("page", [*PAGES, INDEX], ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    for target, heading in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", prose):
        path = page.parent / target if target else page
        assert path.exists(), target
        if heading:
            titles = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert heading in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


def test_the_index_lists_every_example():
    linked = {INDEX.parent / target for target in re.findall(r"\]\((.*?)\)", INDEX.read_text("utf-8"))}
    programs = [path for suffix in SUFFIXES.values() for path in INDEX.parent.rglob(f"*.{suffix}")]
    assert [path for path in programs if not {path, path.parent} & linked] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
