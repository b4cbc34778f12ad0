"""Builds the playground, a static site: `python playground/build.py [FOLDER]`. It needs Node."""

from __future__ import annotations

import json
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).resolve().parent
ROOT, PACKAGES = HERE.parent, HERE / "node_modules"

_LANGUAGES = {".af": "aspectfun", ".hs": "haskell", ".paml": "polyaml", ".maml": "minaml"}
_PYODIDE = ("pyodide.mjs", "pyodide.asm.js", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip")
_UNUSED = ("paper", "properties", "backends/haskell")


def build(site: Path) -> None:
    if not shutil.which("npm"):
        sys.exit("the playground needs Node.js and npm")
    _run("npm", "install", "--no-package-lock", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error")
    (site / "pyodide").mkdir(parents=True, exist_ok=True)
    for name in _PYODIDE:
        shutil.copy(PACKAGES / "pyodide" / name, site / "pyodide")
    for name in ("index.html", "style.css"):
        shutil.copy(HERE / "site" / name, site)
    bundling = ("--bundle", "--minify", "--format=esm", "--log-level=warning", f"--outdir={site}")
    _run(PACKAGES / ".bin" / "esbuild", "site/page.js", "site/worker.js", *bundling)
    (site / "examples.json").write_text(json.dumps(examples()), encoding="utf-8")
    with TemporaryDirectory() as folder:
        _run(sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-compile", "-t", folder, ROOT, "lark")
        for name in _UNUSED:
            shutil.rmtree(Path(folder, "aspectfun", name))
        shutil.copy(HERE / "bridge.py", folder)
        _run("node", "prepare.js", shutil.make_archive(str(site / "aspectfun"), "zip", folder))
    (site / "licences.txt").write_text(_licences(), encoding="utf-8")


def examples() -> list[dict[str, str]]:
    """Each example that is one file, or a folder of files that form one program."""
    top, found = ROOT / "examples", []
    whole = [path for path in top.rglob("*") if path.is_dir() and any([*path.glob("1-*"), *path.glob("*.hs")])]
    single = [path for path in top.rglob("*") if path.suffix in _LANGUAGES and not set(whole) & set(path.parents)]
    for path in sorted([*whole, *single], key=lambda path: (len(path.parts), path.name != "tracing.af", path)):
        files = sorted([each for each in path.iterdir() if each.suffix in _LANGUAGES]) if path.is_dir() else [path]
        files.sort(key=lambda each: each.suffix != ".hs")
        texts = [f"-- file: {each.name}\n" * path.is_dir() + each.read_text(encoding="utf-8") for each in files]
        name = path.relative_to(top).with_suffix("").as_posix()
        found.append({"name": name, "language": _LANGUAGES[files[0].suffix], "text": "\n".join(texts)})
    return found


def _licences() -> str:
    """Those of what is bundled. Pyodide's package names its licence, and does not hold the text."""
    files = [ROOT / "LICENSE", *sorted(PACKAGES.glob("**/LICENSE"))]
    texts = [f"{file.parent.name if file != files[0] else 'AspectFun'}\n\n{file.read_text('utf-8')}" for file in files]
    pyodide = "Pyodide (https://github.com/pyodide/pyodide) is under the MPL 2.0, and its Python under the PSF licence."
    return "\n\n".join([*texts, pyodide, "Lark's licence is in aspectfun.zip.\n"])


def _run(*command: str | Path) -> None:
    if status := subprocess.run(command, cwd=HERE).returncode:
        sys.exit(f"{Path(command[0]).name} failed with status {status}")


if __name__ == "__main__":
    target = Path(sys.argv[1] if sys.argv[1:] else "build/playground")
    build(target.resolve())
    print(f"To serve it at http://localhost:8000, run: python3 -m http.server --bind 127.0.0.1 --directory {target}")
