"""The operations that monadic programs use besides `Return` and `Bind`, and the exact form of those programs.

`M` is the type `%M`. A source type `t` has a value type V(t) and a monadic type M(t):

    V(a) = a        V(T t ...) = T V(t) ...        V(s -> t) = V(s => t) = M(s) -> M(t)
    full:        M(t) = M V(t)
    restricted:  M(t) = V(t) for a function type, else M V(t)

A monadic program is a pure, lazy program that builds an action: `main` has the type `M V(t)`.

- Every constructor field has the type `M V(field)`, in lists and tuples too. A string literal is a list of that kind,
  all of it evaluated.
- `Lit`, `Con`, `Rep` and, in the full scheme, `Lam` stand under `Return`. A `Case` looks at a name that a `Bind` bound,
  and the parts of a `Rep` are such names. `Let` shares no effect. There is no `Seq`, `Read` or `Write`.
- A primitive keeps its name. It takes `M V(t)` for each argument, type representations included, runs them as its
  strictness says, and gives `M V(result)`. `IO t` stays a value, whose steps the engine runs in `M` through `liftIO`.
- To `showLazy`, `Return v` is an evaluated cell and the action that a cache operation gives is that cache's cell.
  In a program with caches it sees no other action.

`Program.primitives` has the type of each lifted primitive and each operation below that the program uses.
"""

from __future__ import annotations

from aspectfun.core.types import INT, Scheme, TCon, TVar, Type, function, monadic

ADD_TO_CACHE = "%add2Cache"
"""Makes a cell, and gives the action that runs its argument at most once."""
NEW_LOCATION = "%newLocation"
"""Makes a cell for `CACHED`. Recursive bindings need their cells before their actions exist."""
CACHED = "%cached"
"""The value in a cell, for which the action is run if there is none yet."""
CONSTANT = "%constant"
"""As `CACHED`, for a top-level constant. An `Int` literal stands for its cell."""
GET = "%get "
"""Before a state variable's name, `M t -> M t`: its value, or before any write that of the argument."""
SET = "%set "
"""Before a state variable's name, `M t -> M ()`: evaluates the argument fully and stores it."""


def location(content: Type) -> TCon:
    return TCon("%Location", (content,))


_A = TVar("a")
CACHE_OPERATIONS = {
    ADD_TO_CACHE: Scheme(("a",), function(monadic(_A), monadic(monadic(_A)))),
    NEW_LOCATION: Scheme(("a",), monadic(location(_A))),
    CACHED: Scheme(("a",), function(location(_A), monadic(_A), monadic(_A))),
    CONSTANT: Scheme(("a",), function(INT, monadic(_A), monadic(_A))),
}


def is_action(type_: Type) -> bool:
    return isinstance(type_, TCon) and type_.name == "%M"


def unlifted(type_: Type) -> Type:
    """The source type of a value type or a monadic type."""
    if isinstance(type_, TVar) or not type_.args:
        return type_
    if is_action(type_):
        return unlifted(type_.args[0])
    return TCon(type_.name, tuple([unlifted(argument) for argument in type_.args]))
