"""The pages, in Chromium. A script that is added to a page uses it as a reader would, and reports what it sees."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

import aspectfun
from aspectfun.ready.trace import Call

BROWSER = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
HOSTILE = "</script><img src=x onerror=document.title=1><!--"
HELPERS = """
const seen = {}, all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((each) => each.textContent);
const type = (text) => { byId("search").value = text; byId("search").dispatchEvent(new Event("input")); };
const press = (key) => byId("tree").dispatchEvent(new KeyboardEvent("keydown", { key }));
"""


@pytest.fixture
def browse(tmp_path):
    if not BROWSER:
        (pytest.fail if os.environ.get("ASPECTFUN_REQUIRE_BROWSER") else pytest.skip)("Chromium is not installed")

    def browse(page, script):
        assert not re.search(r"<(script|link|img)[^>]*(src|href)=", page), "the page needs another file"
        report = 'document.body.replaceChildren(element("pre", "seen", JSON.stringify(seen)));'
        (path := tmp_path / "page.html").write_text(f"{page}<script>{{{HELPERS}{script}{report}}}</script>", "utf-8")
        options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--dump-dom"]
        options += ["--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND", "--enable-logging=stderr"]
        command = [BROWSER, *options, f"--user-data-dir={tmp_path / 'browser'}", path.as_uri()]
        shown = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
        found = re.search(r'<pre class="seen">(.*)</pre>', shown.stdout)
        assert found, [line for line in shown.stderr.splitlines() if "CONSOLE" in line]
        return json.loads(html.unescape(found[1]))

    return browse


def test_a_trace_of_100_000_calls_folds_and_is_searched(browse):
    trace = aspectfun.loads(f'f s = s; g (length s)\ng n = head []\nf "{HOSTILE}" + 0').trace()
    many = [Call(n + 3, 0, "h", (str(n),), f"r{n}", n % 4) for n in range(100_000)]
    seen = browse(
        trace._replace(calls=[*trace.calls, *many]).html(HOSTILE),
        """seen.first = texts(".row").slice(0, 2); seen.elements = all("*").length; seen.images = all("img").length;
        seen.title = document.title; seen.remarks = byId("remarks").textContent;
        all(".handle")[0].click(); seen.folded = texts(".row").slice(0, 2);
        press("ArrowRight"); press("ArrowDown"); seen.keys = texts("[aria-selected=true]");
        byId("fold").click(); seen.height = byId("rows").offsetHeight;
        type("r9999"); seen.found = byId("found").value; byId("previous").click();
        const chosen = all("[aria-selected=true]")[0], box = chosen.getBoundingClientRect();
        seen.last = [chosen.textContent, box.top > 0 && box.bottom <= innerHeight, all(".row").length < 100];
        byId("innermost").click(); seen.innermost = texts("[aria-selected=true]");
        type("absent"); seen.absent = byId("found").value;""",
    )
    assert seen.pop("elements") < 500
    assert seen == {
        "first": [f'▾f "{HOSTILE}"  [open]', "g _  [open]"],
        "images": 0,
        "title": f"Trace of {HOSTILE}",
        "remarks": "The run ended with: Prelude.head: empty list\nthe open calls, innermost last:\n"
        f'  f "{HOSTILE}"\n  g _',
        "folded": [f'▸f "{HOSTILE}"  [open]  1 within', "▾h 0 = r0"],
        "keys": ["g _  [open]"],
        "height": 20 * 25_001,
        "found": "1 of 11",
        "last": ["h 99999 = r99999", True, True],
        "innermost": ["g _  [open]"],
        "absent": "no match",
    }


def test_a_flame_graph_of_100_000_stacks_zooms_and_is_searched(browse):
    source = "a </> b = g a + g b + h a\ng n = n\nh n = n\n(1 </> 2) + h 0"
    profile = aspectfun.loads(source).profile()
    stacks = {path: count * 100_000 for path, count in profile.stacks.items()}
    stacks |= {("h", f"t{n}"): 1 for n in range(100_000)} | {("</>", "g", HOSTILE): 400_000}
    seen = browse(
        profile._replace(stacks=stacks).html(),
        """const widths = () => all(".flame").map((it) => [it.textContent, Math.round(parseFloat(it.style.width))]);
        seen.whole = widths(); seen.row = texts("td").slice(2, 4); seen.images = all("img").length;
        all(".flame")[2].click(); seen.zoomed = widths();
        byId("reset").click(); type("h"); seen.matches = texts(".match"); seen.found = byId("found").value;
        seen.rows = all("tbody tr:not([hidden])").length;""",
    )
    assert seen == {
        "whole": [["</>", 80], ["h", 20], ["g", 60], ["h", 10], [HOSTILE, 40]],
        "row": ["g", "(</>) 2"],
        "images": 0,
        "zoomed": [["g", 100], ["</>", 100], [HOSTILE, 67]],
        "matches": ["h", "h"],
        "found": "20.0% of the calls",
        "rows": 1,
    }
