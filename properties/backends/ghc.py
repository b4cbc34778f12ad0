"""The questions that the theorems put to GHC, each about a batch of programs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import indent
from typing import NamedTuple

from aspectfun.backends.haskell.emit import hosted
from aspectfun.backends.haskell.engine import built
from aspectfun.backends.haskell.toolchain import ghc
from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import Program
from aspectfun.properties.checks import console

_SECONDS = 5
"""The CPU time of one built program. The definition has already ended it within a few thousand steps."""

_PREAMBLE = """\
import Prelude hiding (return)
import Control.Exception (SomeException, catch)
import Control.Monad hiding (return)
import Data.Bool
import Data.Char
import Data.Either
import Data.Function
import Data.IORef
import Data.List
import qualified Data.Map as Map
import Data.Maybe
import Data.Ord
import Data.Tuple
import Text.Read (readMaybe)
default ({integer}, Double, [])
return :: a -> IO a
return = pure
"""
"""The libraries that the prelude follows. AspectFun has one monad, so a program need not say which it means."""

_DRIVER = """\
import Control.Exception
import System.IO
{imports}
main :: IO ()
main = hSetEncoding stdout utf8 >> mapM_ attempt [{programs}]
  where
    attempt program = (program >> putStr "\\0") `catch` \\e -> const (putStr "\\1\\0") (e :: SomeException)
"""

_TYPES = re.compile(r"^(?:data |newtype |type |infix\w? \d :).*", re.MULTILINE)
"""The lines that must stay at the top level."""
_DECLARED = re.compile(r"(?:^\w+|[=|]) ([A-Z]\w*)", re.MULTILINE)


class Printed(NamedTuple):
    """What a Haskell program wrote, and whether it then failed."""

    text: str
    failed: bool


def outcomes(programs: Sequence[Program], typed: bool = False, optimize: bool = True) -> list[Outcome]:
    """The outcomes of expanded programs as `aspectfun build` compiles them: direct code, under `-O2`."""
    with built(programs, typed=typed, optimize=optimize) as executables:
        return [executable.run(console(), seconds=_SECONDS) for executable in executables]


def quick_outcomes(programs: Sequence[Program]) -> list[Outcome]:
    """The same without GHC's optimiser."""
    return outcomes(programs, optimize=False)


def typed_outcomes(programs: Sequence[Program]) -> list[Outcome]:
    """The same as typed Haskell: plain if a program has no effect, and otherwise under the full scheme."""
    return outcomes(programs, typed=True)


def type_check(programs: Sequence[Program]) -> list[None]:
    """Raises GHC's complaint unless it accepts the Haskell for all these monadic programs."""
    with TemporaryDirectory(prefix="aspectfun-") as folder:
        ghc(hosted(programs).text, Path(folder), ["-fno-code"])
    return [None] * len(programs)


def printed(sources: Sequence[str], integer: str = "Int") -> list[Printed]:
    """What GHC's own prelude makes of Haskell declarations, among them `main` and `shown`, which shows it.

    Nothing of ours takes part. Programs share a module unless their types clash: `show` prints constructors' names.
    A whole number has the type `integer` unless the program says otherwise.
    """
    modules: list[_Module] = []
    names = []
    for number, source in enumerate(sources):
        types = _TYPES.findall(source)
        if not (fitting := [module for module in modules if module.admits(types)]):
            modules.append(_Module(f"Programs{len(modules)}", {}, []))
        module = (fitting or modules)[-1]
        module.types.update(dict.fromkeys(types))
        module.programs.append(
            f"program{number} :: IO ()\nprogram{number} = shown where\n{indent(_TYPES.sub('', source), '  ')}"
        )
        names.append(f"{module.name}.program{number}")
    with TemporaryDirectory(prefix="aspectfun-") as folder:
        for name, declared, programs in modules:
            text = "\n".join([f"module {name} where", _PREAMBLE.format(integer=integer), *declared, *programs])
            Path(folder, f"{name}.hs").write_text(text, encoding="utf-8")
        imports = "".join([f"import qualified {module.name}\n" for module in modules])
        language = ["-XHaskell2010", "-XExtendedDefaultRules", "-XNoMonomorphismRestriction"]
        driver = _DRIVER.format(imports=imports, programs=", ".join(names))
        said = ghc(driver, Path(folder), ["-w", "-ignore-dot-ghci", *language, "-e", "main"])
    return [Printed(text.removesuffix("\1"), text.endswith("\1")) for text in said.split("\0")[:-1]]


class _Module(NamedTuple):
    name: str
    types: dict[str, None]
    programs: list[str]

    def admits(self, types: Sequence[str]) -> bool:
        new = "\n".join([each for each in types if each not in self.types])
        return set(_DECLARED.findall(new)).isdisjoint(_DECLARED.findall("\n".join(self.types)))
