import Lean.Elab.Deriving.ToExpr
import Lean.Elab.BuiltinNotation
import Lean.Elab.BuiltinEvalCommand
import Run.Primitives
import Run.Read
import Thm.Weaving

/-! A real certificate meets the hypotheses of `selection` and `weaving`. `example.json` is what
`aspectfun verify example.af --certificate example.json` writes. It is read as a term, which the kernel then checks. -/

namespace AspectFun

-- One command for each type, since a list of them derives only the first.
local macro "quotable " types:ident,* : command => do
  return ⟨Lean.mkNullNode (← types.getElems.mapM fun type => `(deriving instance Lean.ToExpr for $type:ident))⟩

quotable Ty, Clause, Literal, Pattern, EA.Binding, EA.Term, EA.JoinPoint, EA.Definition,
  EA.Implementation, EA.Method, EA.Instance, EA.Calls, EA.Cflow, EA.Pointcut, EA.Advice, EA.Program, Target.Guard,
  Woven.Predicate, Woven.Signature, Woven.Link, Woven.Links, Woven.Release, Woven.Binding, Woven.Term, Woven.Item,
  Woven.Program, Certificate

noncomputable def audited : Certificate := by_elab do
  let read : Certificate ← Lean.ofExcept (Lean.Json.parse (include_str "example.json") >>= Read.certificate)
  return Lean.toExpr read

theorem audited_accepted : audited.accepted := by decide +kernel

/-- The advice runs for `audit True` alone, once for each call of `count`. -/
def auditedOutcome : Outcome :=
  ⟨[("output", "extra\n"), ("output", "extra\n")], .value (some (.lit (.text "(21,1,1)")))⟩

theorem audited_observed : Observes (EA.run (Run.primitives []) audited.source) auditedOutcome :=
  ⟨nofun, 2000, by decide +kernel⟩

/-- The checker is not content with anything: without its marks, the same woven program is refused. -/
example : ¬ Certificate.accepted { audited with marks := [] } := by decide +kernel

/-- `count` at `[(b, b)] -> Int`: one scope matches, and one is apart. -/
def auditedSite : EA.JoinPoint :=
  let pairs := Ty.app (.con "[]") (.app (.app (.con "(,)") (.var "b")) (.var "b"))
  ⟨"count", "count", true, .app (.app (.con "->") pairs) (.con "Int")⟩

theorem audited_weavable : audited.source.Weavable auditedSite := .of_verdicts (by decide +kernel)

theorem audited_chosen : (audited.source.choose auditedSite []).map (·.name) = ["pairs"] := by decide +kernel

end AspectFun
