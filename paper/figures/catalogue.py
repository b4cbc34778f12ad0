"""The papers, their figures, and the examples that are not reproduced."""

from __future__ import annotations

import pkgutil
import re
from importlib import import_module
from typing import NamedTuple

from aspectfun.paper.figures.model import Figure


class Paper(NamedTuple):
    """A folder of figures, with the papers whose examples it has."""

    folder: str
    name: str
    references: tuple[str, ...]

    def figures(self) -> dict[str, Figure]:
        """Its figures in the order of their sections, each under the name `folder/module`."""
        package = import_module(f"{__package__}.{self.folder}")
        modules = [each.name for each in pkgutil.iter_modules(package.__path__) if not each.name.startswith("_")]
        found = {f"{self.folder}/{name}": import_module(f"{package.__name__}.{name}").FIGURE for name in modules}
        return dict(sorted(found.items(), key=lambda item: _place(item[1])))


def _place(figure: Figure) -> tuple[list[int], str]:
    section = re.findall(r"§(\d+(?:\.\d+)*)", figure.citation)[0]
    return [int(number) for number in section.split(".")], figure.citation


PAPERS = (
    Paper(
        "scp",
        "SCP",
        (
            "Chen, Weng, Wang, Khoo and Chen. Type-directed weaving of aspects for polymorphically typed functional "
            "languages. Science of Computer Programming 75, 2010.",
        ),
    ),
    Paper(
        "tr",
        "TR and SAS",
        (
            "TR: Chen. A type-directed approach to developing static weaving techniques for polymorphic aspects and "
            "its applications. Report NSC 95-2221-E-004-004-MY2, 2008.",
            "SAS: Chen, Weng, Wang, Khoo and Chen. A compilation model for aspect-oriented polymorphically typed "
            "functional languages. SAS 2007.",
        ),
    ),
    Paper(
        "hosc",
        "HOSC and PEPM",
        (
            "HOSC: Chen et al. Side-effect localization for lazy, purely functional languages via aspects. "
            "Higher-Order and Symbolic Computation.",
            "PEPM: Chen et al. The earlier paper on side-effecting aspects, PEPM 2009.",
        ),
    ),
    Paper("ext", "EXT", ("Chen. The follow-up NSC project report on type extension, §4 (in Chinese).",)),
    Paper(
        "polyaml",
        "PolyAML",
        (
            "Dantas, Walker, Washburn and Weirich. PolyAML: a polymorphic aspect-oriented functional programming "
            "language. ICFP 2005.",
        ),
    ),
    Paper(
        "tabareau",
        "Tabareau",
        ("Tabareau. A monadic interpretation of execution levels and exceptions for AOP. AOSD 2012.",),
    ),
    Paper(
        "monascheme", "Monascheme", ("Figueroa, Tanter and Tabareau. A practical monadic aspect weaver. FOAL 2012.",)
    ),
)

NOT_REPRODUCED = {
    "SCP §4.5 and TR §4.5, the endless derivation": "It shows the weaver without (Rel-F), and ours always has that "
    "rule. The figure for §4.5 has the result.",
    "SCP §5.2 and TR §5, the examples of equivalence": "They illustrate definitions in the proofs, and give nothing "
    "to compute. The theorem table covers the statements.",
    "HOSC §3.2.2, the heaps": "The rules, the values and the writes are compared. The heaps are not, because our "
    "machine gives a literal argument no cell.",
    "HOSC §5.1 and PEPM §4.1, the monadified `IO` function": "The papers merge `IO t` into `M t`. Here an action "
    "stays a value, of type `M (IO t)`, so that evaluating it does not run it.",
    "HOSC Fig. 8 and Appendix B, and Monascheme Listings 2 to 8": "They are the papers' implementations. Ours are "
    "`monadify/` and `calculi/monascheme/`.",
    "EXT §4, the type representations written by hand": "`cast` is a primitive here, so a program needs none.",
    "PolyAML §3.4, `typecase` without a result type": "The paper only proposes it, and it is not implemented.",
}
"""Each example that has no figure, with the reason."""
