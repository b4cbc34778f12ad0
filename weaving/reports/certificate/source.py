"""The source side of a certificate: the EA program, whose meaning the theorem is about."""

from __future__ import annotations

from aspectfun.core.terms import Advice, Binding, Cflow, Definition, Global, Lam, Pointcut, Program, Var
from aspectfun.core.types import TVar, Type, written
from aspectfun.weaving.reports.certificate.language import Json, type_json
from aspectfun.weaving.reports.certificate.terms import ADVICE_SCOPE, Scope, Terms, bind, types_json


def source_json(program: Program) -> Json:
    writer, definitions = _Source(program), []
    for definition in program.definitions:
        if definition.name in writer.constant_names:
            writer.constants.append([definition.name, writer.term(definition.body, {})])
        else:
            definitions.append(writer.definition(definition))
    advice = [writer.advice(each) for each in program.advice]
    return {"constants": writer.constants, "definitions": definitions, "advice": advice, "main": writer.main(program)}


def constructors_json(program: Program) -> Json:
    """What `show` and `compare` need, should the checker be asked to run the program."""
    return [
        {
            "name": constructor.name,
            "title": written(constructor.name),
            "position": position,
            "parameters": data_type.parameters,
            "fields": types_json(constructor.fields),
            "infix": constructor.infix,
        }
        for data_type in program.data_types.values()
        for position, constructor in enumerate(data_type.constructors)
    ]


def calls_json(cflow: Cflow) -> Json:
    return {"function": cflow.function, "scope": _scope(cflow.scope)}


def _scope(scope: Type | None) -> Json:
    return type_json(TVar("a") if scope is None else scope)


def _pointcut(pointcut: Pointcut) -> Json:
    cflows = [{"positive": each.positive, "below": each.below, **calls_json(each)} for each in pointcut.cflows]
    return {"target": pointcut.target, "excluded": pointcut.excluded, "cflows": cflows}


class _Source(Terms):
    def use(self, name: Var | Global) -> Json:
        return ["var" if isinstance(name, Var) else "global", name.name, types_json(name.types)]

    def generic(self, binding: Binding, scope: Scope) -> Json:
        return {"name": binding.name, "variables": binding.variables, "body": self.term(binding.body, scope)}

    def definition(self, definition: Definition) -> Json:
        cells, parameters, body, scope = self.parts(definition, definition.body)
        return {
            "name": definition.name,
            "title": written(definition.name),
            "own": definition.origin == "program",
            "type": type_json(definition.type),
            "variables": definition.variables,
            "cells": cells,
            "parameters": parameters,
            "body": self.term(body, scope),
        }

    def advice(self, advice: Advice) -> Json:
        assert isinstance(advice.body, Lam)
        return {
            "name": advice.name,
            "title": written(advice.name),
            "pointcuts": [_pointcut(pointcut) for pointcut in advice.pointcuts],
            "leading": advice.leading,
            "scope": _scope(advice.scope),
            "type": type_json(advice.type),
            "parameter": advice.body.parameter,
            "body": self.term(advice.body.body, bind(ADVICE_SCOPE, [advice.body.parameter])),
        }
