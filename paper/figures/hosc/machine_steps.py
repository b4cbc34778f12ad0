from aspectfun.paper.errata.observers import expanded
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import ended
from aspectfun.semantics.machine import run_machine


def _rules(text: str) -> str:
    rules: list[str] = []
    result = ended(run_machine(expanded(text), on_step=lambda rule, _: rules.append(rule)))
    return "\n".join([*[rule for rule in rules if rule != "OS:hval"], f"value {result.value}"])


FIGURE = Figure(
    "HOSC §3.2.2, one call",
    "A counting function on the small-step machine",
    r"""
    var calls :: Int
    let double = \n -> let next = getCalls + 1 in setCalls next; n + n in double 2
    """,
    [
        Result(
            "The axiom of each step",
            _rules,
            """
            OS:Let
            OS:App1
            OS:Let
            OS:Getter
            OS:Delta
            OS:Setter
            OS:Seq1
            OS:Delta
            value 4
            """,
            edit="The paper gives the steps of arithmetic no name; ours is OS:Delta. The look-ups by OS:hval are left "
            "out, because our machine gives a literal no cell and the getter one.",
        )
    ],
)
