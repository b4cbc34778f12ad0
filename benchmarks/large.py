"""A program of any length, for measuring the compiler."""

from __future__ import annotations

import re

LINES_A_PART = 50

_TYPES = """\
data Shape#_ = Dot#_ | Line#_ Int | Box#_ Int Int
area#_ :: Shape#_ -> Int
area#_ Dot#_ = 0
area#_ (Line#_ n) = n
area#_ (Box#_ w h) = w * h
pick#_ first second useFirst = if useFirst then first else second
count#_ [] = 0
count#_ (_ : rest) = 1 + count#_ rest
more#_@advice around {count#_} (xs :: [Bool]) = proceed xs + #_
part#_ n = stage#_x0 n + stage#_x1 n + stage#_x2 n + stage#_x3 n
"""
_STAGE = """\
shapes#_x@_ n = [if even i then Line#_ i else Box#_ i @_ | i <- [1 .. n]]
total#_x@_ [] done = done
total#_x@_ (shape : rest) done
  | size > 100 = total#_x@_ rest done
  | otherwise = total#_x@_ rest (done + size)
  where size = area#_ shape
sized#_x@_ xs = (count#_ xs, xs)
stage#_x@_ n = case sized#_x@_ (map even [1 .. n]) of
  (size, []) -> size
  (size, flag : _) -> pick#_ 0 size flag + fst (sized#_x@_ "ab") + total#_x@_ (shapes#_x@_ n) 0
"""


def large_program(parts: int) -> str:
    """Fifty lines and one advice for each part. The main expression uses every definition."""
    part = _TYPES + "".join([_STAGE.replace("@_", str(stage)) for stage in range(4)])
    calls = ", ".join([f"part{number}" for number in range(parts)])
    return "".join([part.replace("#_", str(number)) for number in range(parts)]) + f"sum (map ($ 3) [{calls}])\n"


def large_answer(parts: int) -> int:
    """The main value. The advice adds the part's number at each of the four calls that count three flags."""
    return sum((3 + 4 * number) + 2 + (2 + 4 * stage) for number in range(parts) for stage in range(4))


def large_modules(modules: int, parts: int = 5) -> dict[str, str]:
    """The files of the same program in Haskell, without its advice: `Main`, and `parts` parts in each other module."""
    types = re.sub(r"more#_@advice.*", "count#_ :: [a] -> Int", _TYPES)
    part = types + "".join([_STAGE.replace("@_", str(stage)) for stage in range(4)])
    files = {
        f"Part{module}.hs": f"module Part{module} where\n"
        + "".join([part.replace("#_", str(parts * module + number)) for number in range(parts)])
        for module in range(modules)
    }
    imports = "".join([f"import Part{module}\n" for module in range(modules)])
    calls = ", ".join([f"part{number}" for number in range(parts * modules)])
    return files | {"Main.hs": f"{imports}main = print (sum (map ($ 3) [{calls}]))\n"}


def large_modules_answer(modules: int) -> int:
    return 5 * modules * sum(3 + 2 + (2 + 4 * stage) for stage in range(4))
