"""Neovim, headless, with the set-up lines of the manual."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

MANUAL = Path(__file__).parents[2] / "docs/editor.md"
PROGRAM = """\
size x = length (show x) // a comment
small@advice around {size} (x :: Int) = proceed (x + 1)
("é😀", size 1, missing)
"""
DRIVER = """
local seen = {}
local function wait(condition) assert(vim.wait(120000, condition, 20)) end
local function ask(method)
  local place = vim.lsp.util.make_position_params()
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, place, 120000))
  return answer.result
end
local ok, problem = pcall(function()
  wait(function() return #vim.diagnostic.get(0) > 0 end)
  local first = vim.diagnostic.get(0)[1]
  seen.marked = vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col)
  vim.cmd("3s/missing/2/")
  wait(function() return #vim.diagnostic.get(0) == 0 end)
  vim.fn.cursor(3, vim.fn.getline(3):find("size"))
  seen.hover = ask("hover").contents.value
  seen.symbols = vim.tbl_map(function(symbol) return symbol.name end, ask("documentSymbol"))
  vim.cmd("doautocmd InsertLeave")
  wait(function() return #vim.lsp.codelens.get(vim.api.nvim_get_current_buf()) > 0 end)
  seen.lens = vim.lsp.codelens.get(vim.api.nvim_get_current_buf())[1].command.title
  vim.cmd("normal gd")
  wait(function() return vim.fn.line(".") == 1 end)
  seen.syntax = vim.tbl_map(
    function(place) return vim.fn.synIDattr(vim.fn.synID(place[1], place[2], 1), "name") end,
    { { 1, 30 }, { 2, 1 }, { 2, 8 }, { 2, 35 }, { 2, 42 }, { 3, 2 } })
end)
seen.problem = problem
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
"""


def test_neovim(tmp_path):
    if not shutil.which("nvim"):
        (pytest.fail if os.environ.get("ASPECTFUN_REQUIRE_EDITOR") else pytest.skip)("needs Neovim")
    files = {"init.lua": re.search(r"```lua\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[1]}
    for name, text in (files | {"a.af": PROGRAM, "driver.lua": DRIVER}).items():
        (tmp_path / name).write_text(text, "utf-8")
    homes = {f"XDG_{kind}_HOME": str(tmp_path / kind) for kind in ("CONFIG", "DATA", "CACHE", "STATE")}
    environment = os.environ | homes | {"PATH": os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])}
    command = ["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.af", "-c", "luafile driver.lua"]
    subprocess.run(command, cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL, check=True, timeout=600)
    seen = json.loads((tmp_path / "seen.json").read_text("utf-8"))
    assert "size :: forall a. a -> Int" in seen.get("hover", ""), seen
    assert "small applies" in seen.pop("hover")
    assert seen == {
        "marked": "missing",
        "symbols": ["size", "small"],
        "lens": "advises size (1 use)",
        "syntax": [f"aspectfun{name}" for name in ("Comment", "AdviceName", "Advice", "Type", "JoinPoint", "String")],
    }
