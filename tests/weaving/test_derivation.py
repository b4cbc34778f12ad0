"""`aspectfun explain --derivation`, and the two trees of SCP §4.2."""

import re

import pytest

import aspectfun

AWKWARD = r"""
x %#& y_' = (x, y_', "\\end{prooftree} $ ^^M ~ -- %", 'a', 1, 2, 3, 4, 5, 6, 7)
1 %#& 2"""


def test_the_tree_that_makes_a_predicate(example):
    assert aspectfun.load(example("through_a_helper")).derivation("relay").splitlines() == [
        r"(Pred) Γ ⊢ \(x :: a) -> echo{a} x : (echo : a -> a). a -> a ⇝ \decho -> \x -> decho x",
        r"└─ (Abs) Γ1 ⊢ \(x :: a) -> echo{a} x : a -> a ⇝ \x -> decho x",
        "   └─ (App) Γ2 ⊢ echo{a} x : a ⇝ decho x",
        "      ├─ (Var-P) Γ2 ⊢ echo{a} : a -> a ⇝ decho",
        "      └─ (Var) Γ2 ⊢ x : a ⇝ x",
        "",
        "Γ1 = Γ, echo : a -> a ⇝ decho",
        "Γ2 = Γ1, x : a",
    ]


def test_the_tree_that_releases_it(example):
    """The paper leaves out the premises for advice and for the literal, and the `\\decho` of its own (Var-A)."""
    text = aspectfun.load(example("through_a_helper")).derivation("main")
    relay, echo, t = r"\decho -> <relay decho, {note}>", "<echo, {note, quote}>", "[Char] -> [Char]"
    assert [line for line in text.splitlines() if not re.search(r"\((Var|Lit)\)", line)] == [
        f'(App) Γ ⊢ relay{{[Char]}} "d" : [Char] ⇝ ({relay}) {echo} "d"',
        f"├─ (Rel) Γ ⊢ relay{{[Char]}} : {t} ⇝ ({relay}) {echo}",
        f"│  ├─ (Var-A) Γ ⊢ relay{{[Char]}} : (echo : {t}). {t} ⇝ {relay}",
        f"│  └─ (Var-A) Γ ⊢ echo{{[Char]}} : {t} ⇝ {echo}",
    ]


def test_rel_f_assumes_its_knot(example):
    text = aspectfun.load(example("recursion")).derivation("main")
    assert "(Rel-F) Γ ⊢ evens{Int}" in text
    assert "(Var-P) Γ1 ⊢ evens{Int} : [Int] -> [Int] ⇝ knot\n" in text
    assert "\nΓ1 = Γ, evens : [Int] -> [Int] ⇝ knot\n" in text


def test_a_name_is_spelt_alike_throughout():
    program = aspectfun.loads("n@advice around {f} (x :: Int) = 0\nf x = x\ng x y = (f x, f y)\ng 1 2")
    text = program.derivation("g")
    assert "f{a} : a -> a ⇝ df\n" in text
    assert "f{b} : b -> b ⇝ df1\n" in text


def test_a_large_release_is_named():
    advice = "".join(f"n{number}@advice around {{f}} (x) = proceed x\n" for number in range(40))
    assert "(Shared) Γ ⊢ f{Int} : Int -> Int ⇝ f'\n" in aspectfun.loads(advice + "f x = x\nf 1").derivation("main")


def test_deep_terms_are_cut_but_every_rule_is_shown():
    lines = aspectfun.loads(str(list(range(100)))).derivation("main").splitlines()
    assert "11 : (...)" in lines[0]
    assert len(lines) == 201


@pytest.mark.parametrize("name", ["%#&", "(%#&)", "main"])
def test_latex_is_one_well_formed_tree(name):
    latex = aspectfun.loads(AWKWARD).derivation(name, latex=True)
    premises = {"AxiomC": 0, "UnaryInfC": 1, "BinaryInfC": 2, "TrinaryInfC": 3, "QuaternaryInfC": 4, "QuinaryInfC": 5}
    trees = 0
    for command in re.findall(r"\\(\w+C)\{", latex):
        assert trees >= premises[command]
        trees += 1 - premises[command]
    assert trees == 1
    assert latex.count(r"\RightLabel") == aspectfun.loads(AWKWARD).derivation(name).count("⊢")


def test_the_users_text_stays_text_in_latex():
    latex = aspectfun.loads(AWKWARD).derivation("%#&", latex=True)
    pieces = re.findall(r"\\texttt\{((?:\\symbol\{\d+\}|\\ |\{\}|[^\\{}$&#^_%~])*)\}", latex)
    assert len(pieces) == latex.count(r"\texttt")
    typeset = [
        re.sub(r"\\symbol\{(\d+)\}", lambda m: chr(int(m[1])), p.replace("\\ ", " ").replace("{}", "")) for p in pieces
    ]
    assert r'"\\end{prooftree} $ ^^M ~ -- %"' in typeset
    assert "--" not in latex


def test_an_unknown_name_gets_a_suggestion(example):
    with pytest.raises(aspectfun.AspectFunError, match="did you mean `relay`") as caught:
        aspectfun.load(example("through_a_helper")).derivation("relya")
    assert caught.value.code == "usage"
