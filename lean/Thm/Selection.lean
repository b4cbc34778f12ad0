import Thm.Instances

/-! SCP's Lemma 1: advice that is decided at a type is the same at each instance of it. -/

namespace AspectFun

open EA

/-- The scope matches the parameter at this position, or the two have no instance in common. -/
def Decided (scope : Ty) (position : Nat) (type : Ty) : Prop :=
  ∃ parameter, type.parameter position = some parameter ∧
    ((∃ σ, scope.subst σ = parameter) ∨ ∀ σ θ, scope.subst σ ≠ parameter.subst θ)

theorem Decided.stable (decided : Decided scope position type) (θ : Subst) :
    inScope scope position (type.subst θ) = inScope scope position type := by
  obtain ⟨parameter, found, how⟩ := decided
  simp only [inScope, found, Ty.parameter_subst θ found, Option.any_some]
  rcases how with general | apart
  · have general := Ty.generalises_iff.mpr general
    rw [general, Ty.generalises_subst θ general]
  · rw [Ty.never_generalises apart, ← Ty.subst_var parameter, Ty.never_generalises apart]

/-- The checker's test implies `Decided`. -/
theorem verdict_decided (found : verdict scope position type = some answer) :
    Decided scope position type ∧ inScope scope position type = answer := by
  obtain ⟨parameter, has, found⟩ := Option.bind_eq_some_iff.mp found
  unfold Ty.verdict at found
  split at found
  · exact ⟨⟨_, has, .inl (Ty.generalises_iff.mp ‹_›)⟩, by simp_all [inScope]⟩
  · split at found
    · exact ⟨⟨_, has, .inr (Ty.apart_sound ‹_›)⟩, by simp_all [inScope]⟩
    · cases found

theorem verdict_sound (found : verdict scope position type = some answer) (θ : Subst) :
    inScope scope position (type.subst θ) = answer :=
  ((verdict_decided found).1.stable θ).trans (verdict_decided found).2

theorem EA.Calls.verdict_sound {calls : Calls} (found : calls.verdict call = some answer) (θ : Subst) :
    calls.has (call.subst θ) = answer := by
  unfold Calls.verdict at found
  split at found
  · simp [has, JoinPoint.subst, AspectFun.verdict_sound found, *]
  · simp_all [has, JoinPoint.subst]

/-- Each advice that a pointcut aims at the site has a decided scope, as has each `cflow` there on the site's own
function. This is the side condition `wv` of (Var-A). A scope's context, if it has one, must be decided too. -/
def EA.Program.Weavable (program : Program) (site : JoinPoint) : Prop :=
  ∀ advice ∈ program.advice, ∀ pointcut ∈ advice.pointcuts, pointcut.names site →
    (Decided advice.scope advice.leading site.type ∧ (advice.context = [] ∨ (advice.verdict program.instances site.type).isSome)) ∧
    ∀ cflow ∈ pointcut.cflows, cflow.below = false → cflow.calls.function = site.name → Decided cflow.calls.scope 0 site.type

/-- Matching and unification are enough to show it. -/
theorem EA.Program.Weavable.of_verdicts {program : Program} {site : JoinPoint}
    (known : ∀ advice ∈ program.advice, ∀ pointcut ∈ advice.pointcuts, pointcut.names site →
      (verdict advice.scope advice.leading site.type).isSome ∧ (advice.verdict program.instances site.type).isSome ∧
      ∀ cflow ∈ pointcut.cflows, (cflow.calls.verdict site).isSome) : program.Weavable site := by
  have decided {scope position} (known : (verdict scope position site.type).isSome) : Decided scope position site.type :=
    (Option.isSome_iff_exists.mp known).elim fun _ found => (verdict_decided found).1
  intro advice declared pointcut member named
  obtain ⟨scope, context, cflows⟩ := known advice declared pointcut member named
  exact ⟨⟨decided scope, .inr context⟩, fun cflow within _ own => decided (by simpa [Calls.verdict, own] using cflows cflow within)⟩

/-- The chain that is chosen for a weavable site, with its type variables, is what Choose gives at every instance. -/
theorem selection {program : Program} {site : JoinPoint} (weavable : program.Weavable site) (θ : Subst) (stack : Stack) :
    program.choose (site.subst θ) stack = program.choose site stack := by
  refine List.filter_congr fun advice declared => ?_
  have selects (pointcut) (member : pointcut ∈ advice.pointcuts) :
      pointcut.selects (site.subst θ) stack = pointcut.selects site stack := by
    show (pointcut.names site && _) = (pointcut.names site && _)
    cases named : pointcut.names site
    · rfl
    have holds (cflow) (within : cflow ∈ pointcut.cflows) : cflow.holds (site.subst θ) stack = cflow.holds site stack := by
      have decided := (weavable advice declared pointcut member named).2 cflow within
      cases below : cflow.below
      · by_cases own : cflow.calls.function = site.name
        · simp [Cflow.holds, below, Calls.has, JoinPoint.subst, (decided below own).stable]
        · simp [Cflow.holds, below, Calls.has, JoinPoint.subst, own]
      · simp [Cflow.holds, below]
    rw [Bool.eq_iff_iff]
    simp +contextual [holds]
  have same : advice.pointcuts.any (·.selects (site.subst θ) stack) = advice.pointcuts.any (·.selects site stack) := by
    rw [Bool.eq_iff_iff, List.any_eq_true, List.any_eq_true]
    exact exists_congr fun pointcut => and_congr_right fun member => by rw [selects pointcut member]
  simp only [Advice.applies, same]
  cases selected : advice.pointcuts.any (·.selects site stack)
  · simp
  · obtain ⟨pointcut, member, selected⟩ := List.any_eq_true.mp selected
    have named := (Bool.and_eq_true_iff.mp selected).1
    obtain ⟨decided, context⟩ := (weavable advice declared pointcut member named).1
    refine congrArg (· && true) (?_ : advice.fits _ (site.type.subst θ) = advice.fits _ site.type)
    rcases context with none | known
    · obtain ⟨_, has, _⟩ := id decided
      simp [Advice.fits, Advice.inContext, decided.stable, none, has, Ty.parameter_subst θ has]
    · obtain ⟨_, known⟩ := Option.isSome_iff_exists.mp known
      rw [Advice.verdict_sound known, ← Advice.verdict_sound known .var, Ty.subst_var]

end AspectFun
