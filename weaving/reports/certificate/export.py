"""A whole certificate."""

from __future__ import annotations

from aspectfun.core.limits import deep
from aspectfun.weaving.reports.certificate.language import Json, require_proved_language
from aspectfun.weaving.reports.certificate.source import calls_json, constructors_json, source_json
from aspectfun.weaving.reports.certificate.woven import woven_json
from aspectfun.weaving.rules.desugar import mark_of
from aspectfun.weaving.rules.weave import Woven

VERSION = 1


@deep
def certificate(woven: Woven) -> Json:
    """The source and its woven program, before pruning. It raises `Outside` or `Malformed` if there is none."""
    source = woven.source
    require_proved_language(source)
    cflows = [cflow for advice in source.advice for pointcut in advice.pointcuts for cflow in pointcut.cflows]
    watched = {(cflow.function, cflow.scope): cflow for cflow in cflows}
    return {
        "version": VERSION,
        "source": source_json(source),
        "woven": woven_json(woven),
        "marks": [{**calls_json(cflow), "mark": mark_of(cflow)} for cflow in watched.values()],
        "constructors": constructors_json(source),
    }
