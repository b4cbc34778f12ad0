"""The source side of a certificate: the EA program, whose meaning the theorem is about."""

from __future__ import annotations

from collections.abc import Iterable

from aspectfun.core.terms import Advice, Binding, Cflow, Definition, Dispatch, Global, Lam, Pointcut, Program, Var
from aspectfun.core.types import Constraint, Type, module_of, written
from aspectfun.weaving.reports.certificate.language import Json, type_json
from aspectfun.weaving.reports.certificate.terms import ADVICE_SCOPE, Scope, Terms, bind, no_instance, types_json


def source_json(program: Program) -> Json:
    writer, definitions, methods = _Source(program), [], []
    for definition in program.definitions:
        if definition.name in writer.constant_names:
            writer.constants.append([definition.name, writer.term(definition.body, {})])
        elif isinstance(definition.body, Dispatch):
            methods.append(writer.method(definition, definition.body))
        else:
            definitions.append(writer.definition(definition))
    instances = [
        {"class": each.class_, "head": type_json(each.head), "context": _context(each.context)}
        for each in program.instances
    ]
    own = [definition.name for definition in program.definitions if definition.origin == "program"]
    return {
        "constants": writer.constants,
        "definitions": definitions,
        "methods": methods,
        "instances": instances if any(advice.context for advice in program.advice) else [],
        "advice": [writer.advice(each, own) for each in program.advice],
        "main": writer.main(program),
    }


def constructors_json(program: Program) -> Json:
    """What `show` and `compare` need, should the checker be asked to run the program."""
    return [
        {
            "name": constructor.name,
            "title": written(constructor.name),
            "position": position,
            "parameters": data_type.parameters,
            "hidden": constructor.hidden,
            "fields": types_json(constructor.fields),
            "infix": constructor.infix,
        }
        for data_type in program.data_types.values()
        for position, constructor in enumerate(data_type.constructors)
    ]


def calls_json(cflow: Cflow) -> Json:
    return {"function": cflow.function, "scope": _scope(cflow.scope)}


def _scope(scope: Type | None) -> Json:
    return "%any" if scope is None else type_json(scope)


def _context(context: Iterable[Constraint]) -> Json:
    return [[class_, type_json(type_)] for class_, type_ in context]


def _pointcut(pointcut: Pointcut, own: Iterable[str]) -> Json:
    """The `any` of one module excludes the program's `own` functions in the others."""
    elsewhere = [name for name in own if pointcut.module not in (None, module_of(name))]
    cflows = [{"positive": each.positive, "below": each.below, **calls_json(each)} for each in pointcut.cflows]
    return {"target": pointcut.target, "excluded": [*pointcut.excluded, *elsewhere], "cflows": cflows}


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

    def method(self, definition: Definition, dispatch: Dispatch) -> Json:
        return {
            "name": definition.name,
            "variables": definition.variables,
            "subject": type_json(dispatch.subject),
            "clauses": [self.clause(clause) for clause in dispatch.clauses],
            "failure": no_instance(dispatch),
        }

    def advice(self, advice: Advice, own: Iterable[str]) -> Json:
        assert isinstance(advice.body, Lam)
        return {
            "name": advice.name,
            "title": written(advice.name),
            "pointcuts": [_pointcut(pointcut, own) for pointcut in advice.pointcuts],
            "leading": advice.leading,
            "scope": _scope(advice.scope),
            "context": _context(advice.context),
            "type": type_json(advice.type),
            "parameter": advice.body.parameter,
            "body": self.term(advice.body.body, bind(ADVICE_SCOPE, [advice.body.parameter])),
        }
