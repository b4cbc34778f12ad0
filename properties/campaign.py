"""How much a run checks, and from which seeds."""

from __future__ import annotations

import shlex
from typing import NamedTuple


class Profile(NamedTuple):
    """Each theorem runs as `batches` tests, each from its own seed and on `scale` times the theorem's `examples`."""

    batches: int
    scale: int


PROFILES = {"quick": Profile(batches=1, scale=1), "thorough": Profile(batches=8, scale=5)}


class Campaign(NamedTuple):
    """A run's settings. Machine `shard` of `shards`, counted from 1, takes every `shards`th batch."""

    profile: str = "quick"
    seed: int = 0
    batches: int = 1
    shard: int = 1
    shards: int = 1

    def own_batches(self) -> range:
        return range(self.shard, self.batches + 1, self.shards)

    def replay(self, theorem: str, batch: int) -> str:
        """The command that runs one batch of one theorem again."""
        return (
            f"pytest --pyargs aspectfun.properties --theorem {shlex.quote(theorem)} --theorem-profile {self.profile} "
            f"--theorem-seed {self.seed} --theorem-batches {self.batches} --theorem-shard {batch}/{self.batches}"
        )
