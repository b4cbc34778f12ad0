"""The process in which rules are as printed. Its arguments are `ID.INDEX` of trials that have the same rules."""

from __future__ import annotations

import json
import sys

from aspectfun.core import limits
from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.properties.mutants.model import install


def main(places: list[str]) -> None:
    by_place = {f"{erratum.id}.{index}": trial for erratum in ERRATA for index, trial in enumerate(erratum.trials)}
    trials = [by_place[place] for place in places]
    limits.DEPTH = 20_000  # an endless Trigger takes no steps, so only the depth ends it
    for rule in trials[0].rules:
        install(rule)
    print(json.dumps([limits.deep(trial.run_as_printed)() for trial in trials]))


if __name__ == "__main__":
    main(sys.argv[1:])
