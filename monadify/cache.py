"""The state of `CacheT`: a persistent map from locations to contents.

Writing gives a new version and leaves the old one as it was. As in Baker's shallow binding, the version that was used
last keeps its contents in the locations themselves and every other is a difference from a neighbour. A run that threads
one version along pays constant time for each operation, and a location that nothing refers to is freed.
"""

from __future__ import annotations

from typing import Any, TypeAlias

Content: TypeAlias = tuple[Any, ...] | None
"""None before the location's action has started, `()` while it runs, and `(value,)` afterwards."""


class Location:
    """A key of the cache. `content` belongs to the current version: read it through `Cache.read`.

    `failure` is set only if an error cut its action short.
    """

    __slots__ = ("content", "failure")
    failure: Exception

    def __init__(self) -> None:
        self.content: Content = None


class Cache:
    """One version of the map. `Cache()` is empty. A location is used only with the versions of one `Cache()`."""

    __slots__ = ("_difference",)

    def __init__(self) -> None:
        self._difference: tuple[Location, Content, Cache] | None = None

    def read(self, location: Location) -> Content:
        if self._difference:
            self._make_current()
        return location.content

    def write(self, location: Location, content: Content) -> Cache:
        """The version that differs from this at one location."""
        newer = Cache()
        self._difference = (location, self.read(location), newer)
        location.content = content
        return newer

    def _make_current(self) -> None:
        path, version = [], self
        while version._difference:
            path.append((version, version._difference))
            version = version._difference[2]
        for version, (location, content, neighbour) in reversed(path):
            neighbour._difference = (location, location.content, version)
            location.content, version._difference = content, None
