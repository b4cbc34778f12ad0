"""The questions that the theorems put to GHC, each about a batch of programs."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from aspectfun.backends.haskell.emit import hosted
from aspectfun.backends.haskell.engine import built
from aspectfun.backends.haskell.toolchain import ghc
from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import Program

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


class Printed(NamedTuple):
    """What a Haskell program wrote, and whether it then failed."""

    text: str
    failed: bool


def outcomes(programs: Sequence[Program]) -> list[Outcome]:
    """The outcomes of expanded programs on the engine `ghc`."""
    with built(programs) as executables:
        return [executable.run(seconds=_SECONDS) for executable in executables]


def type_check(programs: Sequence[Program]) -> list[None]:
    """Raises GHC's complaint unless it accepts the Haskell for all these monadic programs."""
    with TemporaryDirectory(prefix="aspectfun-") as folder:
        ghc(hosted(programs).text, Path(folder), ["-fno-code"])
    return [None] * len(programs)


def printed(sources: Sequence[str]) -> list[Printed]:
    """What GHC's own prelude makes of Haskell declarations, among them `main`. Nothing of ours takes part.

    Each is a module of its own, because `show` prints the names of its constructors.
    """
    names = [f"Program{number}" for number in range(len(sources))]
    with TemporaryDirectory(prefix="aspectfun-") as folder:
        for name, source in zip(names, sources, strict=True):
            Path(folder, f"{name}.hs").write_text(
                f"module {name} (main) where\n{_PREAMBLE}{source}\n", encoding="utf-8"
            )
        driver = _DRIVER.format(
            imports="".join([f"import qualified {name}\n" for name in names]),
            programs=", ".join([f"{name}.main" for name in names]),
        )
        language = ["-XHaskell2010", "-XExtendedDefaultRules", "-XNoMonomorphismRestriction"]
        said = ghc(driver, Path(folder), ["-w", "-ignore-dot-ghci", *language, "-e", "main"])
    return [Printed(text.removesuffix("\1"), text.endswith("\1")) for text in said.split("\0")[:-1]]
