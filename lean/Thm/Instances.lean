import Check.Instances
import Thm.Matching

/-! What the checker decides about instances holds at every instance of the type. -/

namespace AspectFun

open EA

theorem allVerdict_sound {items : List α} {verdict : α → Option Bool} (found : allVerdict (items.map verdict) = some answer)
    (each : ∀ item answer, verdict item = some answer → holds item = answer) : items.all holds = answer := by
  unfold allVerdict at found
  split at found
  · grind
  · split at found <;> cases found
    refine List.all_eq_true.mpr fun item member => ?_
    cases known : verdict item <;> grind

theorem firstInstance_sound (found : firstInstance name type instances = some first) (θ : Subst) :
    instances.find? (fun each => each.class = name && each.head.generalises (type.subst θ)) = first ∧
    ∀ each ∈ first, each.head.generalises type := by
  induction instances with
  | nil => cases found; simp
  | cons each rest ih =>
    by_cases named : each.class = name <;> simp only [firstInstance, named, ↓reduceIte] at found
    · split at found
      · cases found; simp [named, Ty.verdict_sound ‹_›, Ty.general_of_verdict ‹_›]
      · simpa [Ty.verdict_sound ‹_›] using ih found
      · cases found
    · simpa [named] using ih found

theorem instanceVerdict_sound (found : instanceVerdict instances depth name type = some answer) (θ : Subst) :
    hasInstance instances depth name (type.subst θ) = answer := by
  induction depth generalizing name type answer with
  | zero => cases found
  | succ depth ih =>
    unfold instanceVerdict at found
    split at found
    · cases found
    · cases found; simp only [hasInstance, (firstInstance_sound ‹_› θ).1, Option.any_none]
    · obtain ⟨first, general⟩ := firstInstance_sound ‹_› θ
      simp only [hasInstance, first, Option.any_some, Ty.matcher_subst θ (general _ rfl), ← Ty.subst_subst]
      exact allVerdict_sound found fun _ _ => ih

/-- The part of `applies` that is about types. -/
def EA.Advice.fits (advice : Advice) (instances : List Instance) (type : Ty) : Bool :=
  inScope advice.scope advice.leading type && advice.inContext instances type

theorem EA.Advice.verdict_sound {advice : Advice} {type : Ty} (found : advice.verdict instances type = some answer) (θ : Subst) :
    advice.fits instances (type.subst θ) = answer := by
  obtain ⟨parameter, has, found⟩ := Option.bind_eq_some_iff.mp found
  obtain ⟨matched, scope, found⟩ := Option.bind_eq_some_iff.mp found
  simp only [fits, inScope, inContext, Ty.parameter_subst θ has, Option.any_some, Ty.verdict_sound scope]
  cases matched
  · cases found; rfl
  · simp only [Ty.matcher_subst θ (Ty.general_of_verdict scope), ← Ty.subst_subst, Bool.true_and]
    exact allVerdict_sound found fun _ _ known => instanceVerdict_sound known θ

theorem Ty.revealed_subst (t : Ty) (θ : Subst) : (t.subst θ).revealed = t.revealed.subst fun a => (θ a).revealed := by
  induction t <;> simp [subst, revealed, *]

theorem Clause.always_sound {clause : Clause Body} (always : clause.always type) (θ : Subst) :
    clause.head.generalises (type.subst θ).revealed := by
  obtain ⟨general, plain⟩ := Bool.and_eq_true_iff.mp always
  obtain ⟨σ, rfl⟩ := Ty.generalises_iff.mp general
  rw [Ty.subst_subst, Ty.revealed_subst, of_decide_eq_true plain]
  exact Ty.generalises_iff.mpr ⟨_, rfl⟩

theorem Clause.never_sound {clause : Clause Body} (never : clause.never type) (θ : Subst) :
    clause.head.generalises (type.subst θ).revealed = false :=
  Ty.revealed_subst .. ▸ Ty.never_generalises (Ty.apart_sound never) _

theorem decidedClause_sound {clauses : List (Clause Body)} (found : decidedClause type clauses = some clause) (θ : Subst) :
    lookUp clauses (type.subst θ) = some (clause, (clause.variables.map (clause.head.matcher type)).map (·.subst θ)) := by
  induction clauses with
  | nil => cases found
  | cons first rest ih =>
    unfold decidedClause at found
    split at found
    · rename_i always
      cases found
      simp [lookUp, Clause.always_sound always, Ty.matcher_subst θ (Bool.and_eq_true_iff.mp always).1]
    · split at found
      · simpa only [lookUp, List.find?_cons, Clause.never_sound ‹_›] using ih found
      · cases found

end AspectFun
