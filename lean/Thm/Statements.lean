import Thm.Selection
import Thm.Weaving.Examples
import Thm.Optimisation.Steps
import Thm.Optimisation.Examples
import Thm.Monadification.Types
import Thm.Monadification.Values
import Thm.Monadification.Examples
import Thm.Printed

/-! # The final statements

They speak of what `Spec/` defines, of the checkers' verdicts, and of these, which a reader must trust too:
`Weavable` and `Decided` in `Thm/Selection.lean`, with `Advice.verdict` for a scope's context; the two programs of a
weaving `Certificate`; and `Certificate.program`, `Annotated.erase` and `Certificate.site` in
`Check/Optimisation/Checker.lean`. `make proofs` audits each theorem of this file.
-/

namespace Proved

section
open AspectFun

/-- **Selection** (SCP Lemma 1). If the scope of each advice that names a site matches its type or is apart from it,
and its context and each type-scoped `cflow` of it on the site's own function are decided too, then Choose
gives the site's chain at every instance of that type, under every stack. -/
theorem selection {program : EA.Program} {site : EA.JoinPoint} (weavable : program.Weavable site) (θ : Subst)
    (stack : EA.Stack) : program.choose (site.subst θ) stack = program.choose site stack :=
  AspectFun.selection weavable θ stack

/-- A polymorphic site of a real program has one advice, whatever its variable is. -/
example (θ) : (audited.source.choose (auditedSite.subst θ) []).map (·.name) = ["pairs"] :=
  selection audited_weavable θ [] ▸ audited_chosen

/-- **Weaving** (SCP Theorem 2, as repaired) and **Guards** (TR §6.3). If the checker accepts, then whatever the
primitives are, the source and the expanded program both go on for ever, or both end with the same output and the same
value, error or stuck term. The source passes types, keeps a stack of calls and chooses advice as it runs. The expanded
program has no advice, and tests guards. That a typed program is never stuck is not proved. -/
theorem weaving {c : Certificate} (accepted : c.accepted) (primitives : Primitives) (outcome : Outcome) :
    (∃ fuel, EA.run primitives c.source fuel = some outcome) ↔
      ∃ fuel, Target.run primitives c.woven.expand fuel = some outcome :=
  (c.valid_of_accepted accepted).outcomes primitives outcome

/-- The weaver's certificate for `Thm/Weaving/example.af` is accepted, so its expansion prints what its source does. -/
example : ∃ fuel, Target.run (Run.primitives []) audited.woven.expand fuel = some auditedOutcome :=
  (weaving audited_accepted ..).mp audited_observed.2

end

section
open AspectFun AspectFun.Optimisation AspectFun.Target

/-- **Optimisation** (TR §6.4), first part. If the checker accepts and the program's primitives are first-order, then
a run tests only guards that are marked as reached, and under a stack between their must and may sets. -/
theorem stacks_within_bounds {c : Optimisation.Certificate} (accepted : c.accepted)
    (first : ∀ name ∈ c.primitives, ∀ types cells, FirstOrder (fun _ => False) (primitives name types cells))
    (reaches : Reaches primitives c.program state) (tests : state.control = .eval ⟨.test test yes no, env, stack⟩) :
    (c.site test.number).bounds.reached ∧
      (c.site test.number).bounds.must ⊆ stack ∧ stack ⊆ (c.site test.number).bounds.may :=
  (guard_within accepted first reaches tests).1

/-- The analyses' certificate for `Thm/Optimisation/example.af` is accepted, and its run does test a guard. -/
example : ∃ number stack, (passed.site number).bounds.Has stack :=
  have ⟨_, _, _, _, _, _, reaches, tests⟩ := passed_tests
  ⟨_, _, stacks_within_bounds passed_accepted (fun _ _ _ _ => guardedPrimitives_firstOrder) reaches tests⟩

/-- **Optimisation**, second part. Then the program with its guards settled ends as the program does, in as many steps. -/
theorem settling {c : Optimisation.Certificate} (accepted : c.accepted)
    (first : ∀ name ∈ c.primitives, ∀ types cells, FirstOrder (fun _ => False) (primitives name types cells)) :
    runSettled primitives c.program c.site = run primitives c.program :=
  funext (settled_same accepted first)

/-- A guard in a function that is passed, and called under `g`, is settled as always true. -/
example : (passed.site 0).settled = [[]] ∧
    runSettled (Run.guardedPrimitives []) passed.program passed.site = run (Run.guardedPrimitives []) passed.program :=
  ⟨by decide +kernel, settling passed_accepted fun _ _ _ _ => guardedPrimitives_firstOrder⟩

end

section
open Monadification

/-- **Monadification keeps types** (HOSC Theorem 1), with (If) repaired. If `Γ ⊢ e : t`, then `M(Γ) ⊢ ⟦e⟧ : M(t)`. -/
theorem monadification_keeps_types (h : Monadifies .repaired Γ e t e') : HasType Γ.M e' (M t) := types_kept h

/-- **Monadification keeps values** (HOSC Theorem 2). If a closed `e` of type `Int` or `Bool` evaluates purely to `c`,
then `⟦e⟧` evaluates to `return c` under the identity monad. -/
theorem monadification_keeps_values (h : Monadifies .repaired [] e (.base b) e') (value : Evaluates e c) :
    Evaluates (runIdentity e') c := values_kept h value

/-- A program with recursion, `id` at a function type and a conditional at a function type. -/
example : ∃ e', Monadifies .repaired [] sample (.base .int) e' ∧ HasType [] e' (.act (.base .int)) ∧
    Evaluates (runIdentity e') (.int 6) :=
  sample_typed.imp fun _ h => ⟨h, monadification_keeps_types h, monadification_keeps_values h sample_runs⟩

/-- **Erratum 1.** With (If) as printed, a typed conditional of a function type becomes a term that has no type. -/
theorem erratum_1 : ∃ e t e', Monadifies .printed [] e t e' ∧ ∀ τ, ¬ HasType [] e' τ := ⟨_, _, printed_if_untyped⟩

end

section
open Printed

/-- **Erratum 5.** By SCP's printed rules, a program with advice that follows a use has the value 1. Its woven program
has a value that it has not. -/
theorem erratum_5 : Evaluates lateAdvice 1 ∧ Breaks lateAdvice := ⟨lateAdvice_value, lateAdvice_breaks⟩

/-- **Erratum 6.** By the same rules, a program with advice on an alias has the value 0. Its woven program has a value
that it has not. -/
theorem erratum_6 : Evaluates advisedAlias 0 ∧ Breaks advisedAlias := ⟨advisedAlias_value, advisedAlias_breaks⟩

end

end Proved
