"""Every entry of the errata. Importing this loads no module that a rule as printed rewrites."""

from aspectfun.paper.errata import hosc, polyaml, scp, tabareau, tr

ERRATA = tuple(
    sorted(
        [erratum for paper in (scp, tr, hosc, polyaml, tabareau) for erratum in paper.ERRATA],
        key=lambda erratum: erratum.id,
    )
)
