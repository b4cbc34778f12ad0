"""HOSC Theorem 1, judged by the type checker, which shares no code with monadification."""

from aspectfun.core.checker import check
from aspectfun.monadify.schemes import monadify
from aspectfun.properties.harness import theorem
from aspectfun.properties.monadify.runs import AT_FUNCTION, MAX_CUT_OFF, printed_m, stages
from aspectfun.properties.strategies import any_programs, restricted_programs


def assert_typed(case, tally, scheme):
    source = stages(case, tally).anf
    for caching in ("none", "all"):
        program = monadify(source, scheme, caching=caching, refuse=False)
        check(program)
        assert program.main_type == printed_m(source.main_type, True)
        assert [(d.name, d.variables, d.type) for d in program.definitions] == [
            (d.name, d.variables, printed_m(d.type, scheme == "full")) for d in source.definitions
        ]


@theorem(
    "HOSC Theorem 1 (restricted)",
    restricted_programs(effects=True),
    examples=25,
    floors={AT_FUNCTION: 0.3},
    max_cut_off=MAX_CUT_OFF,
)
def test_the_restricted_scheme_preserves_types(case, tally):
    """If Γ ⊢ e : t then M(Γ) ⊢ ⟦e⟧ : M(t), by Fig. 2 and with the caches of §4.2."""
    assert_typed(case, tally, "restricted")


@theorem("HOSC Theorem 1 (full)", any_programs(), examples=20, floors={AT_FUNCTION: 0.3}, max_cut_off=MAX_CUT_OFF)
def test_the_full_scheme_preserves_types(case, tally):
    """The same holds of the whole language, with M(a -> b) = M (M(a) -> M(b))."""
    assert_typed(case, tally, "full")
