// node prepare.js ARCHIVE: adds bytecode and the typed libraries, which only Pyodide's own Python can make.

import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";
import { HOME, install } from "./python.js";

const [archive] = process.argv.slice(2);
const pyodide = await loadPyodide();
const bridge = install(pyodide, readFileSync(archive));
pyodide.runPython(`
import compileall, py_compile
assert compileall.compile_dir("${HOME}", quiet=1, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
`);
bridge.warm_up("aspectfun", "haskell");
pyodide.runPython(`import shutil; shutil.make_archive("/tmp/prepared", "zip", "${HOME}")`);
writeFileSync(archive, pyodide.FS.readFile("/tmp/prepared.zip"));
