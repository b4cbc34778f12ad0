"""The errata that PEPM does not share with HOSC."""

from aspectfun.paper.errata.model import Erratum, Trial
from aspectfun.paper.errata.observers import RESTRICTED
from aspectfun.properties.mutants.faults.monadify import NAMES_ARE_NOT_COERCED

ERRATA = (
    Erratum(
        22,
        "PEPM Fig. 2 (VAR), Proposition 1",
        "A polymorphic name is left as it is, which is ill typed where a type variable stands for a function.",
        "Coerce the name with `pos`, as HOSC's (Var) does.",
        (
            Trial(
                "same x = x\nsame same 1\n",
                RESTRICTED,
                "semantics: 1; monadified: ill typed",
                "semantics: 1; monadified: 1",
                (NAMES_ARE_NOT_COERCED,),
            ),
        ),
    ),
)
