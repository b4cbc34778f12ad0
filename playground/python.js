// AspectFun within Pyodide, for the worker and for the build, which must lay it out in the same way.

export const HOME = "/playground";

/** Unpacks the archive, and gives the module `bridge`. Every file gets one date, since the caches' keys have it. */
export function install(pyodide, archive) {
  pyodide.unpackArchive(new Uint8Array(archive), "zip", { extractDir: HOME });
  pyodide.runPython(`
import os, sys
for folder, _, files in os.walk("${HOME}"):
    os.chmod(folder, 0o700)
    for file in files:
        os.utime(f"{folder}/{file}", (1e9, 1e9))
        os.chmod(f"{folder}/{file}", 0o600)
os.environ["ASPECTFUN_CACHE"] = "${HOME}/cache"
sys.path.insert(0, "${HOME}")
`);
  return pyodide.pyimport("bridge");
}
