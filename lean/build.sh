#!/usr/bin/env bash
# Checks the proofs, audits them, and builds build/aspectfun-check. `make proofs` runs this.
set -euo pipefail
cd "$(dirname "$0")"
build=$(cd .. && pwd)/build
version=$(sed 's/.*:v//' lean-toolchain)

if ! command -v lake >/dev/null; then
  prefix=$build/lean-$version
  if [ ! -x "$prefix/bin/lake" ]; then
    installer=$(command -v micromamba || command -v conda) || {
      echo "The proofs need Lean $version. Put its \`lake\` on the PATH (elan installs it), or install micromamba or" \
        "conda, and Lean will be installed in $prefix (about 4 GB)." >&2
      exit 1
    }
    "$installer" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "lean4=$version"
  fi
  export PATH=$prefix/bin:$PATH
fi

holes='sorry|admit|axiom|native_decide|unsafe|implemented_by|extern|skipKernelTC'
if grep --recursive --line-number --word-regexp --extended-regexp --include='*.lean' --exclude=Audit.lean \
  --exclude-dir=.lake "$holes" .; then
  echo "These lines have a word that could hide a hole in a proof." >&2
  exit 1
fi

lake build Thm.Statements aspectfun-check
lake env lean Audit.lean
mkdir -p "$build"
install .lake/build/bin/aspectfun-check "$build/"
