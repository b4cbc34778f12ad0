"""Source text for a tree, one line to a clause. Parsing it gives the tree again."""

from __future__ import annotations

from collections.abc import Iterable
from math import isinf
from typing import assert_never

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.escapes import quote
from aspectfun.core.types import tuple_name

# How tightly a form holds together, which decides where it needs brackets.
_SEQUENCE, _OPEN, _INFIX, _APPLIED, _ATOM = range(5)


def show_module(module: tree.Module) -> str:
    lines = [line for item in module.items for line in show_item(item)]
    if module.main is not None:
        lines.append(show_expression(module.main, _SEQUENCE))
    return "".join(line + "\n" for line in lines)


def show_item(item: tree.Item) -> list[str]:
    """The lines of an item."""
    match item:
        case tree.Function():
            return [_words(_name(item.name), _patterns(c.patterns), _right_side(c)) for c in item.clauses]
        case tree.PatternBinding():
            return [_words(show_pattern(item.pattern), _right_side(item.clause))]
        case tree.Signature():
            return [f"{', '.join(map(_name, item.names))} :: {_quantifier(item.quantifier)}{show_type(item.type)}"]
        case tree.Fixity():
            return [f"{item.keyword} {item.precedence} {', '.join(map(_operator, item.operators))}"]
        case tree.DataDecl():
            constructors = " | ".join(map(_constructor, item.constructors))
            deriving = f"deriving ({', '.join(map(show_type, item.deriving))})" if item.deriving else ""
            head = _words(item.keyword, _context(item.context) + item.name, *item.parameters)
            return [_words(head, constructors and "=", constructors, deriving)]
        case tree.Synonym():
            return [_words("type", item.name, *item.parameters, "=", show_type(item.type))]
        case tree.AdviceDecl():
            head = (
                f"{item.name + '@' if item.name else ''}advice around {{{', '.join(map(_pointcut, item.pointcuts))}}}"
            )
            scope = f" :: {_context(item.context)}{show_type(item.scope)}" if item.scope else ""
            (pattern,) = item.clause.patterns
            shown = tree.WHOLE_CALL if pattern == tree.PVar(tree.WHOLE_CALL) else show_pattern(pattern)
            return [f"{head} ({shown}{scope}) {_right_side(item.clause)}"]
        case tree.StateDecl():
            initial = "" if item.initial is None else f" = {show_expression(item.initial)}"
            return [f"var {item.name} :: {show_type(item.type)}{initial}"]
        case tree.AspectDecl():
            return [f"aspect {item.name} where", *(f"  {line}" for inner in item.items for line in show_item(inner))]
        case tree.ClassDecl():
            head = _context(item.context) + _words(item.name, *item.variables)
            return [f"class {head} where {_declarations(item.declarations)}"]
        case tree.InstanceDecl():
            head = _context(item.context) + show_type(item.head)
            pragma = item.overlap and f"{{-# {item.overlap} #-}}"
            return [_words("instance", pragma, head, "where", _declarations(item.declarations))]
        case tree.DefaultDecl():
            return [f"default ({', '.join(map(show_type, item.types))})"]
        case _:
            assert_never(item)


def show_expression(expression: tree.Expr, level: int = _OPEN) -> str:
    text, holds = _expression(expression)
    return _bracket(text, holds < level)


def _expression(expression: tree.Expr) -> tuple[str, int]:
    show = show_expression
    match expression:
        case tree.Name(name):
            return _name(name), _ATOM
        case tree.Literal():
            return _literal(expression), _ATOM
        case tree.Apply(tree.Apply(tree.Name(name), left), right) if _is_symbolic(name):
            return f"{show(left, _APPLIED)} {name} {show(right, _APPLIED)}", _INFIX
        case tree.Apply(function, argument):
            return f"{show(function, _APPLIED)} {show(argument, _ATOM)}", _APPLIED
        case tree.Negate(operand):
            return f"(-{_bracket(show(operand, _APPLIED), isinstance(operand, tree.Literal))})", _ATOM
        case tree.RightSection(operator, operand):
            return f"({_operator(operator.name)} {show(operand, _APPLIED)})", _ATOM
        case tree.Lambda(patterns, body):
            return f"\\{' ' * isinstance(patterns[0], tree.PLazy)}{_patterns(patterns)} -> {show(body)}", _OPEN
        case tree.LetIn(declarations, body):
            block = _declarations(declarations)
            return f"let {block if ';' in block or not declarations else block[2:-2]} in {show(body)}", _OPEN
        case tree.If(test, then, otherwise):
            return f"if {show(test)} then {show(then)} else {show(otherwise)}", _OPEN
        case tree.CaseOf(scrutinee, alternatives):
            lines = [f"{show_pattern(each.patterns[0])} {_right_side(each, '->')}" for each in alternatives]
            return f"case {show(scrutinee)} of {_braces(lines)}", _OPEN
        case tree.Do(statements):
            return f"do {_braces([_statement(statement) for statement in statements])}", _OPEN
        case tree.Tuple(parts):
            return f"({', '.join([show(part) for part in parts])})", _ATOM
        case tree.List(elements):
            return f"[{', '.join([show(element) for element in elements])}]", _ATOM
        case tree.Range(first, second, last):
            start = show(first) + ("" if second is None else f", {show(second)}")
            return f"[{start} ..{'' if last is None else ' ' + show(last)}]", _ATOM
        case tree.Comprehension(element, qualifiers):
            return f"[{show(element)} | {', '.join([_statement(each) for each in qualifiers])}]", _ATOM
        case tree.Typed(inner, type_, quantifier):
            return f"({show(inner, _INFIX)} :: {_quantifier(quantifier)}{show_type(type_)})", _ATOM
        case tree.Record(subject, fields):
            listed = ", ".join([f"{_name(label.name)} = {show(value)}" for label, value in fields])
            return f"{show(subject, _ATOM)} {{{listed}}}", _ATOM
        case tree.Sequence(None, first, rest):
            return f"{show(first, _INFIX)}; {show(rest, _SEQUENCE)}", _SEQUENCE
        case tree.Sequence(name, first, rest):
            return f"let! {name} = {show(first)} in {show(rest)}", _OPEN
        case _:
            assert_never(expression)


def _statement(statement: tree.Statement) -> str:
    match statement:
        case tree.Draw(pattern, source):
            return f"{show_pattern(pattern)} <- {show_expression(source)}"
        case tree.Local(declarations):
            return f"let {_declarations(declarations)}"
        case _:
            return show_expression(statement)


def _right_side(clause: tree.Clause, sign: str = "=") -> str:
    parts = []
    for guards, body in clause.bodies:
        parts += [f"| {', '.join([_statement(guard) for guard in guards])}"] * bool(guards)
        parts += [sign, show_expression(body)]
    return _words(*parts, f"where {_declarations(clause.where)}" if clause.where else "")


def _declarations(declarations: Iterable[tree.Declaration]) -> str:
    return _braces([line for declaration in declarations for line in show_item(declaration)])


def show_pattern(pattern: tree.Pattern, level: int = _INFIX) -> str:
    match pattern:
        case tree.PVar(name) | tree.PCon(name, ()):
            return _name(name)
        case tree.Literal():
            return _literal(pattern)
        case tree.PAs(name, inner):
            return f"{name}@{_bracket(show_pattern(inner, _ATOM), isinstance(inner, tree.PLazy))}"
        case tree.PLazy(inner):
            return f"~{_bracket(show_pattern(inner, _ATOM), isinstance(inner, tree.PLazy))}"
        case tree.PBang(inner):
            return f"(!({show_pattern(inner)}))"
        case tree.PTyped(inner, type_):
            return f"({show_pattern(inner)} :: {show_type(type_)})"
        case tree.PRecord(name, fields):
            return f"{_name(name)} {{{', '.join([f'{_name(x.name)} = {show_pattern(p)}' for x, p in fields])}}}"
        case tree.PCon(name, parts) if len(parts) > 1 and name == tuple_name(len(parts)):
            return f"({', '.join([show_pattern(part) for part in parts])})"
        case tree.PCon(name, (left, right)) if _is_symbolic(name):
            return _bracket(f"{show_pattern(left, _APPLIED)} {name} {show_pattern(right, _APPLIED)}", level > _INFIX)
        case tree.PCon():
            return _bracket(f"{_name(pattern.name)} {_patterns(pattern.args)}", level > _APPLIED)
        case _:
            assert_never(pattern)


def _patterns(patterns: Iterable[tree.Pattern]) -> str:
    return " ".join([show_pattern(pattern, _ATOM) for pattern in patterns])


def show_type(type_: tree.TypeExpr, level: int = _INFIX) -> str:
    match type_:
        case tree.TypeName("->", () | (_,)):
            return _bracket(_words("(->)", *[show_type(part, _ATOM) for part in type_.args]), bool(type_.args))
        case tree.TypeVariable(name, ()) | tree.TypeName(name, ()):
            return name
        case tree.TypeName("->", (parameter, result)):
            return _bracket(f"{show_type(parameter, _APPLIED)} -> {show_type(result)}", level > _INFIX)
        case tree.TypeName("[]", (element,)):
            return f"[{show_type(element)}]"
        case tree.TypeName(name, parts) if len(parts) > 1 and name == tuple_name(len(parts)):
            return f"({', '.join([show_type(part) for part in parts])})"
    return _bracket(_words(type_.name, *[show_type(argument, _ATOM) for argument in type_.args]), level > _APPLIED)


def _context(context: tuple[tree.TypeExpr, ...]) -> str:
    return f"({', '.join(map(show_type, context))}) => " if context else ""


def _quantifier(quantifier: tree.Quantifier | None) -> str:
    if quantifier is None:
        return ""
    variables = "" if quantifier.variables is None else f"forall {' '.join(quantifier.variables)}. "
    return variables + _context(quantifier.context)


def _constructor(constructor: tree.ConstructorDecl) -> str:
    fields = ["!" * (i in constructor.strict) + show_type(f, _ATOM) for i, f in enumerate(constructor.fields)]
    hidden = f"forall {' '.join(constructor.hidden)}." if constructor.hidden else ""
    hidden = _words(hidden, _context(constructor.context).rstrip())
    if constructor.labels is not None:
        listed = ", ".join([f"{_name(x)} :: {field}" for x, field in zip(constructor.labels, fields, strict=True)])
        return _words(hidden, _name(constructor.name), f"{{{listed}}}")
    if constructor.infix is None:
        return _words(hidden, _name(constructor.name), *fields)
    return _words(hidden, fields[0], _operator(constructor.name), fields[1])


def _pointcut(pointcut: tree.PointcutDecl) -> str:
    excluded = ", ".join(_name(each.name) for each in pointcut.excluded)
    words = [_name(pointcut.target.name) if pointcut.target else f"any\\[{excluded}]" if excluded else "any"]
    words = [f"{pointcut.module}.{words[0]}"] if pointcut.module else words
    words += pointcut.leading
    for cflow in pointcut.cflows:
        watched = _name(cflow.function.name) + (f"(_ :: {show_type(cflow.scope)})" if cflow.scope else "")
        words += ["+" if cflow.positive else "-", f"cflow{'below' * cflow.below}({watched})"]
    return _words(*words)


def _literal(literal: tree.Literal) -> str:
    value = literal.value
    if isinstance(value, str):
        return quote(value, "'" if literal.kind == "char" else '"')
    if isinstance(value, float):
        text = repr(value).replace("inf", "1e999") if isinf(value) else repr(value)
    else:
        text = str(value) if value.bit_length() < 2000 else hex(value)
    return _bracket(text, text.startswith("-"))


def _is_symbolic(name: str) -> bool:
    initial = tree.bare(name)[0]
    return not (initial.isalpha() or initial in "_([")


def _name(name: str) -> str:
    return _bracket(name, _is_symbolic(name))


def _operator(name: str) -> str:
    return name if _is_symbolic(name) else f"`{name}`"


def _braces(items: list[str]) -> str:
    return f"{{ {'; '.join(items)} }}"


def _bracket(text: str, needed: bool) -> str:
    return f"({text})" if needed else text


def _words(*words: str) -> str:
    return " ".join(word for word in words if word)
