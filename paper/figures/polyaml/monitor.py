from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, runs

_DISABLE = {"inspect callee calls": "disable (inspect callee calls)"}
_EXCEPT = {"before any": "before (any except {inspect, grants} : dom T)"}
_GUARDED = "erased old.log\nstopped: runtime"

FIGURE = Figure(
    "PolyAML §2.2, the monitor",
    "Stack inspection, and why `any` is hard to use",
    """
    let grants caller callee = callee <> "erase" || caller = "admin" in
    let erase file = println ("erased " ^ file) in
    let admin file = erase file in
    let guest file = erase file in

    let rec inspect callee frames =
      stkcase frames of
        nil => abort ()
      | any (_, caller) :: older => if grants caller callee then () else inspect callee older
    in
    let advice before any (value, calls, callee) = inspect callee calls; value in
    admin "old.log"; guest "accounts"
    """,
    [
        Result(
            "The monitor monitors itself without end",
            runs("polyaml"),
            "stopped: limit",
            in_words=True,
            note="The run is stopped after 20,000 steps.",
        ),
        Result(
            "With `disable`, it allows the first call and aborts at the second",
            edited(_DISABLE, runs("polyaml")),
            _GUARDED,
            in_words=True,
        ),
        Result("With `except`, the same", edited(_EXCEPT, runs("polyaml")), _GUARDED, in_words=True),
    ],
    language="polyaml",
)
