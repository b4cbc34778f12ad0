"""The playground, built and then driven in Chromium."""

import json
import os
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 200_000
MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>'


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Playground:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.requests, self.faults = [], []
        page.set_default_timeout(PATIENCE)
        page.context.on("request", lambda request: self.requests.append(request.url))
        page.on("pageerror", self.faults.append)
        page.goto(address)

    def result(self):
        self.page.wait_for_selector("#result[aria-busy=false]")
        return self.page.inner_text("#result")

    def view(self, title):
        self.page.get_by_role("tab", name=title, exact=True).click()
        return self.result()

    def write(self, text):
        if self.page.input_value("#language") != "aspectfun":
            self.example("tracing")
        self.page.click(".cm-content")
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)

    def example(self, name):
        self.page.select_option("#examples", name)
        self.result()
        return self.view("Output")


def an_example(site):
    assert site.example("tracing") == (ROOT / "examples/tracing.out").read_text()
    assert "relay :: forall a. (echo : a -> a" in site.view("Types")
    assert "loud" in site.view("Woven code")
    assert "loud applies" in site.view("Explain")
    assert "relay" in site.view("Trace")
    compared = site.view("EA and woven")
    assert "the same" in compared and compared.count('(7,"HI")') == 2
    assert site.page.locator(".tok-meta").count() > 0


def the_other_languages(site):
    for name in ("polyaml/trace", "minaml/tracer", "sort"):
        assert site.example(name) == (ROOT / f"examples/{name}.out").read_text()
    assert "error[" not in site.example("shop")
    assert site.example("meetings") == "4 free hours, from [11,12,13]\n"


def a_type_error_is_marked_as_it_is_typed(site):
    site.write('("😀", not 1)')
    assert site.page.inner_text(".cm-lintRange-error") == "1"
    assert "error[type]" in site.view("Output")


def a_deep_recursion(site):
    site.write("foldr (+) 0 [1 .. 100000]")
    assert site.view("Output") == "5000050000\n"


def long_chains_are_freed(site):
    site.write("head (reverse [1 .. 100000])")
    assert site.view("Output") == "100000\n"
    site.write('down n = if n == 0 then error "bottom" else 1 + down (n - 1)\ndown 100000')
    assert "error[runtime]: bottom" in site.view("Output")
    site.write("let xs = [1 .. 3000] in length xs + sum xs")
    assert site.view("EA and woven").count("4504500") == 2
    site.view("Output")


def an_endless_loop_is_stopped(site):
    site.write('spin n = if n < 0 then n else spin (1 - n * n + n * n)\nprintln "started"; spin 0')
    site.page.click("#run")
    site.page.wait_for_selector("#result >> text=started")
    site.page.click("#stop")
    assert (site.result(), site.page.inner_text("#status")) == ("started\n", "Stopped")
    site.write("6 * 7")
    assert site.view("Output") == "42\n"


def a_link_carries_a_program_whose_markup_stays_text(site):
    site.write(f"println {json.dumps(MARKUP)}; error {json.dumps(MARKUP + 'λ', ensure_ascii=False)}")
    site.page.click("#share")
    site.page.wait_for_url("**/#*")
    site.page.reload()
    assert site.result().count(MARKUP) == 2 and MARKUP + "λ" in site.result()
    assert (site.page.locator("main img[src=x], main b").count(), site.page.title()) == (0, "AspectFun playground")
    site.page.goto(site.address + "#damaged")
    site.page.wait_for_selector("#result >> text=This link is damaged")


def it_fits_a_phone(site):
    site.page.set_viewport_size({"width": 360, "height": 740})
    site.example("tracing")
    assert site.page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_site(tmp_path):
    """The steps share one build and one browser, which under xdist separate tests would not."""
    if not (CHROMIUM and shutil.which("npm") and find_spec("playwright")):
        (pytest.fail if os.environ.get("ASPECTFUN_REQUIRE_BROWSER") else pytest.skip)(
            "needs Node, Chromium, Playwright"
        )
    from playwright.sync_api import sync_playwright

    folder = os.environ.get("ASPECTFUN_PLAYGROUND")
    if not folder:
        subprocess.run([sys.executable, ROOT / "playground/build.py", folder := str(tmp_path)], check=True)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server, sync_playwright() as driver:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            browser = driver.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)
            site = Playground(browser.new_page(), f"http://127.0.0.1:{server.server_port}/")
            site.result()
            an_example(site)
            the_other_languages(site)
            a_type_error_is_marked_as_it_is_typed(site)
            a_deep_recursion(site)
            long_chains_are_freed(site)
            an_endless_loop_is_stopped(site)
            a_link_carries_a_program_whose_markup_stays_text(site)
            it_fits_a_phone(site)
        finally:
            server.shutdown()
    assert site.faults == []
    assert any("pyodide.asm.wasm" in url for url in site.requests)
    assert [url for url in site.requests if not url.startswith((site.address, "blob:", "data:"))] == []
