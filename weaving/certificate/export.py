"""A weaving as a certificate: the EA program, the woven program before pruning, and each binding's predicates."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.limits import deep
from aspectfun.core.terms import Advice, Binding, Cflow, Definition, Enter, Lam, Let, Program, Term
from aspectfun.core.types import Type, written
from aspectfun.weaving.certificate.releases import Evidence, WovenTerms, predicate_json, released, static_parameters
from aspectfun.weaving.certificate.terms import Json, Misshapen, Outside, SourceTerms, paired, type_json, types_json
from aspectfun.weaving.rules.advised import MAIN, lettered
from aspectfun.weaving.rules.desugar import mark_of
from aspectfun.weaving.rules.weave import Woven


class _Parts(NamedTuple):
    """`let cells in λparameters. enter marks body`"""

    cells: tuple[Binding, ...]
    parameters: list[str]
    marks: list[str]
    body: Term


@deep
def certificate(woven: Woven) -> Json:
    """The certificate. Raises `Outside` if the proof does not cover the program, or else `Misshapen`."""
    source = woven.source
    if any(constructor.hidden for constructor in source.constructors().values()):
        raise Outside("a constructor that hides a type")
    exporter = _Exporter(woven)
    cflows = [cflow for advice in source.advice for pointcut in advice.pointcuts for cflow in pointcut.cflows]
    return {
        "version": 1,
        "source": exporter.source(),
        "woven": exporter.woven(),
        "marks": list({mark_of(cflow): _calls(cflow) | {"mark": mark_of(cflow)} for cflow in cflows}.values()),
        "constructors": _constructors(source),
    }


def _scope(scope: Type | None) -> Json:
    return "%any" if scope is None else type_json(lettered(scope))


def _calls(cflow: Cflow) -> Json:
    return {"function": cflow.function, "scope": _scope(cflow.scope)}


def _constructors(program: Program) -> Json:
    return [
        {
            "name": constructor.name,
            "title": written(constructor.name),
            "position": position,
            "parameters": data.parameters,
            "fields": types_json(constructor.fields),
            "infix": constructor.infix,
        }
        for data in program.data_types.values()
        for position, constructor in enumerate(data.constructors)
    ]


def _source_parts(body: Term) -> _Parts:
    """The parts of a join point's definition. Any other is all body."""
    cells, function = (body.bindings, body.body) if isinstance(body, Let) else ((), body)
    if not (isinstance(function, Lam) and function.label):
        return _Parts((), [], [], body)
    parameters = [function.parameter]
    while function.frame is None and isinstance(function.body, Lam):
        function = function.body
        parameters.append(function.parameter)
    return _Parts(cells, parameters, [], function.body)


def _woven_parts(body: Term, source: _Parts) -> _Parts:
    cells, body = (body.bindings, body.body) if source.cells and isinstance(body, Let) else ((), body)
    parameters: list[str] = []
    while len(parameters) < len(source.parameters) and isinstance(body, Lam) and not body.static:
        parameters.append(body.parameter)
        body = body.body
    marks = []
    while parameters and isinstance(body, Enter):
        marks.append(body.mark)
        body = body.body
    return _Parts(cells, parameters, marks, body)


class _Exporter:
    def __init__(self, woven: Woven) -> None:
        self._woven, self._source = woven, woven.source
        self._parts = {definition.name: _source_parts(definition.body) for definition in woven.source.definitions}
        plain = [d.name for d in woven.source.definitions if not d.variables and not self._parts[d.name].parameters]
        self._constants = frozenset(plain)

    def _hoisted(self, definition: Definition) -> dict[str, str]:
        """An alias without type variables is evaluated once, so its cell is a constant."""
        cells = () if definition.variables else self._parts[definition.name].cells
        return {cell.name: f"{definition.name} {cell.name}" for cell in cells}

    def _cells(self, terms: SourceTerms, parts: _Parts, constants: Json) -> Json:
        """The cells of a definition. Those that are hoisted go to the `constants` instead."""
        pairs = paired(parts.cells, self._parts[terms.top].cells)
        cells = [(cell.name, terms.term(cell.body, twin.body)) for cell, twin in pairs]
        constants += [[terms.hoisted[name], body] for name, body in cells if name in terms.hoisted]
        return [[name, body] for name, body in cells if name not in terms.hoisted]

    def _main(self, terms: SourceTerms, program: Program) -> Json:
        return ["prim", "main", [type_json(program.main_type)], [terms.term(program.main, self._source.main)]]

    def source(self) -> Json:
        constants, definitions = [], []
        for definition in self._source.definitions:
            name, parts = definition.name, self._parts[definition.name]
            terms = SourceTerms(self._constants, name, self._hoisted(definition))
            body = terms.term(parts.body, parts.body)
            if name in self._constants:
                constants.append([name, body])
                continue
            definitions.append(
                {
                    "name": name,
                    "title": written(name),
                    "own": definition.origin == "program",
                    "type": type_json(definition.type),
                    "variables": definition.variables,
                    "cells": self._cells(terms, parts, constants),
                    "parameters": parts.parameters,
                    "body": body,
                }
            )
        advice = [self._source_advice(each) for each in self._source.advice]
        main = self._main(SourceTerms(self._constants, MAIN, {}), self._source)
        return {"constants": constants, "definitions": definitions, "advice": advice, "main": main}

    def _source_advice(self, advice: Advice) -> Json:
        assert isinstance(advice.body, Lam)
        pointcuts = [
            {
                "target": pointcut.target,
                "excluded": pointcut.excluded,
                "cflows": [_calls(c) | {"positive": c.positive, "below": c.below} for c in pointcut.cflows],
            }
            for pointcut in advice.pointcuts
        ]
        return {
            "name": advice.name,
            "title": written(advice.name),
            "pointcuts": pointcuts,
            "leading": advice.leading,
            "scope": _scope(advice.scope),
            "type": type_json(advice.type),
            "parameter": advice.body.parameter,
            "body": SourceTerms(self._constants, advice.name, {}).term(advice.body.body, advice.body.body),
        }

    def woven(self) -> Json:
        evidence = Evidence(self._woven)
        sources: dict[str, Definition | Advice] = {d.name: d for d in self._source.definitions}
        sources |= {advice.name: advice for advice in self._source.advice}
        constants, items = [], []
        for definition in self._woven.program.definitions:
            source = sources.get(definition.name)
            hoisted = self._hoisted(source) if isinstance(source, Definition) else {}
            terms = WovenTerms(self._constants, definition.name, hoisted, evidence)
            if source and source.name in self._constants:
                constants.append([definition.name, terms.term(definition.body, source.body)])
                continue
            names, body = static_parameters(definition.body)
            predicates = list(evidence.predicates.of(definition.name))
            if isinstance(source, Definition):
                parts = _woven_parts(body, self._parts[source.name])
                inner = terms.term(parts.body, self._parts[source.name].body)
                item = ["definition", self._cells(terms, parts, constants), parts.parameters, parts.marks, inner]
            elif source:
                item = _woven_advice(terms, body, source)
            else:
                key = released(body)
                predicates = list(evidence.predicates.goal(key, frozenset())[0].leaves)
                item = ["shared", definition.variables, predicate_json(key), terms.release(body)]
            items.append(terms.binding(definition, names, predicates, item))
        main = self._main(WovenTerms(self._constants, MAIN, {}, evidence), self._woven.program)
        return {"constants": constants, "items": items, "main": main}


def _woven_advice(terms: WovenTerms, body: Term, source: Advice) -> Json:
    match body:
        case Lam("tjp", _, rest, static=True):
            takes_tjp, body = True, rest
        case _:
            takes_tjp = False
    match body, source.body:
        case Lam("proceed", _, Lam(parameter, _, inner, static=False), static=True), Lam(_, _, twin):
            return ["advice", takes_tjp, parameter, terms.term(inner, twin)]
    raise Misshapen(f"advice `{written(source.name)}` does not take `proceed` and then its argument")
