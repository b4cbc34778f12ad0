"""`python -m aspectfun.paper.theorems RUN.json`: records what `pytest properties --theorem-json` wrote.

A run of only some tests, with the recorded profile and seed, replaces their rows. The count of distinct programs is
then the larger of the two runs', which is a lower bound. A quick run only adds the rows that a thorough one lacks.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.paper.theorems.standing import RECORDED, read


def merged(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    before, after = ({row["theorem"]: row for row in run["theorems"]} for run in (old, new))
    if (old.get("profile"), new.get("profile")) == ("thorough", "quick"):
        quick = {name: row | {"profile": "quick"} for name, row in after.items()}
        thorough = {name: row for name, row in before.items() if "profile" not in row}
        return {**old, "theorems": list((before | quick | thorough).values())}
    if before.keys() <= after.keys() or any(old[key] != new[key] for key in new.keys() - {"programs", "theorems"}):
        return new
    return {**new, "programs": max(old["programs"], new["programs"]), "theorems": list((before | after).values())}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        read(Path(sys.argv[1]))
    except AspectFunError as error:
        sys.exit(error.message)
    runs = [json.loads(path.read_text("utf-8")) for path in (RECORDED, Path(sys.argv[1]))]
    RECORDED.write_text(json.dumps(merged(*runs), indent=1) + "\n", "utf-8")
