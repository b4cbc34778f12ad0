"""The texts that an editor has open, and the programs that they belong to."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TypeVar

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.syntax.source import UNSAVED
from aspectfun.lsp.analysis import Analysis
from aspectfun.lsp.project import FILE, Project, projects_above

T = TypeVar("T")


class Workspace:
    """`texts` has each open file by its real path. `faults` has what is wrong with the project files."""

    def __init__(self) -> None:
        self.texts: dict[str, str] = {}
        self.faults: dict[str, AspectFunError] = {}
        self._analyses: dict[Project, Analysis] = {}

    @deep
    def within(self, work: Callable[[], T]) -> T:
        """The result of work that reads the open texts in place of their files."""
        editing = UNSAVED.set(self.texts)
        try:
            return work()
        finally:
            UNSAVED.reset(editing)

    def analysis(self, path: str) -> Analysis:
        """The first program of the project file that lists or imports the file; without one, the file alone."""
        self.faults.pop(path, None)
        try:
            projects = projects_above(path) if os.path.isabs(path) else []
        except AspectFunError as fault:
            projects, self.faults[path] = [], fault
        for project in sorted(projects, key=lambda project: path not in project.files):
            if path in (analysis := self._fresh(project)).paths:
                return analysis
        return self._fresh(Project((path,), projects[0].search if projects else ()))

    def _fresh(self, project: Project) -> Analysis:
        if project not in self._analyses:
            self._analyses[project] = Analysis(project)
        self._analyses[project].refresh()
        return self._analyses[project]

    def programs(self) -> dict[str, Analysis]:
        """The program of each open file. All others are forgotten."""
        self.faults.clear()
        found = {path: self.analysis(path) for path in self.texts if os.path.basename(path) != FILE}
        self._analyses = {project: each for project, each in self._analyses.items() if each in found.values()}
        return found
