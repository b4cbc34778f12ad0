import Check.Apart

/-! Matching is complete, and unification fails only where there is no unifier. -/

namespace AspectFun

theorem Ty.subst_subst (t : Ty) (σ θ : Subst) : (t.subst σ).subst θ = t.subst fun a => (σ a).subst θ := by
  induction t <;> simp [subst, *]

theorem Ty.subst_var (t : Ty) : t.subst .var = t := by
  induction t <;> simp [subst, *]

theorem Ty.subst_congr {t : Ty} {σ θ : Subst} (same : ∀ a ∈ t.variables, σ a = θ a) : t.subst σ = t.subst θ := by
  induction t <;> simp_all [subst, variables]

theorem Subst.bind_subst (σ θ : Subst) (vars : List String) (types : List Ty) :
    (fun a => (σ.bind vars types a).subst θ) = Subst.bind (fun a => (σ a).subst θ) vars (types.map (·.subst θ)) := by
  funext a
  unfold Subst.bind
  split
  · simp only [List.getD_eq_getElem?_getD, List.getElem?_map]
    cases types[vars.idxOf a]? <;> rfl
  · rfl

theorem Ty.part_subst (p : Ty) (σ : Subst) (a : String) :
    p.part a (p.subst σ) = if a ∈ p.variables then some (σ a) else none := by
  induction p with
  | var b => by_cases h : a = b <;> simp [part, subst, variables, h]
  | con => simp [part, subst, variables]
  | app p q ihp ihq => by_cases h : a ∈ p.variables <;> simp [part, subst, variables, ihp, ihq, h]
  | hidden _ p ih => simp only [part, subst]; exact ih

/-- `generalises` is SCP's `⊵`. -/
theorem Ty.generalises_iff {p t : Ty} : p.generalises t ↔ ∃ σ, p.subst σ = t := by
  constructor
  · exact fun h => ⟨_, of_decide_eq_true h⟩
  · rintro ⟨σ, rfl⟩
    exact decide_eq_true (subst_congr fun a h => by simp [matcher, part_subst, h])

theorem Ty.generalises_subst {p t : Ty} (θ : Subst) (h : p.generalises t) : p.generalises (t.subst θ) := by
  obtain ⟨σ, rfl⟩ := generalises_iff.mp h
  exact generalises_iff.mpr ⟨_, (subst_subst ..).symm⟩

theorem Ty.matcher_subst {p t : Ty} (θ : Subst) (h : p.generalises t) :
    p.matcher (t.subst θ) = fun a => (p.matcher t a).subst θ := by
  obtain ⟨σ, rfl⟩ := generalises_iff.mp h
  funext a
  simp only [matcher, subst_subst, part_subst]
  split <;> rfl

theorem Ty.parameter_subst {t s : Ty} {n : Nat} (θ : Subst) (h : t.parameter n = some s) :
    (t.subst θ).parameter n = some (s.subst θ) := by
  fun_induction parameter t n <;> simp_all [parameter, subst]

def Ty.size : Ty → Nat
  | .app s t => s.size + t.size + 1
  | .hidden _ t => t.size + 1
  | _ => 1

/-- The occurs check. -/
theorem Ty.size_lt {a : String} {t : Ty} (θ : Subst) (occurs : a ∈ t.variables) :
    t = .var a ∨ (θ a).size < (t.subst θ).size := by
  induction t with
  | var b => simp_all [variables]
  | con => simp [variables] at occurs
  | app s t ihs iht =>
    right
    rcases List.mem_append.mp occurs with h | h
    · rcases ihs h with rfl | _ <;> simp only [subst, size] <;> omega
    · rcases iht h with rfl | _ <;> simp only [subst, size] <;> omega
  | hidden _ t ih => right; rcases ih occurs with rfl | _ <;> simp only [subst, size] <;> omega

def Solves (θ : Subst) (equations : List (Ty × Ty)) : Prop := ∀ each ∈ equations, each.1.subst θ = each.2.subst θ

theorem Solves.eliminate {a : String} {t : Ty} (solves : Solves θ equations) (same : θ a = t.subst θ) :
    Solves θ (eliminate a t equations) := by
  have kept : (fun b => (update Ty.var a t b).subst θ) = θ := by
    funext b
    by_cases h : b = a <;> simp [update, h, same, Ty.subst]
  refine List.forall_mem_map.mpr fun old member => ?_
  simpa only [Ty.subst_subst, kept] using solves old member

theorem unsolvable_sound (solves : Solves θ equations) : unsolvable fuel equations = false := by
  have absent {a : String} {t : Ty} (differ : t ≠ .var a) (same : θ a = t.subst θ) : a ∉ t.variables := fun occurs =>
    (Ty.size_lt θ occurs).elim differ (by simp [same])
  induction fuel generalizing equations with
  | zero => simp [unsolvable]
  | succ fuel ih =>
    match equations with
    | [] => simp [unsolvable]
    | (left, right) :: rest =>
      obtain ⟨first, (others : Solves θ rest)⟩ := List.forall_mem_cons.mp solves
      unfold unsolvable
      split
      · exact ih others
      · rename_i differ
        split
        · simp [absent (Ne.symm differ) first, ih (others.eliminate first)]
        · simp [absent differ first.symm, ih (others.eliminate first.symm)]
        · obtain ⟨heads, arguments⟩ := Ty.app.inj first
          exact ih (List.forall_mem_cons.mpr ⟨heads, List.forall_mem_cons.mpr ⟨arguments, others⟩⟩)
        · obtain ⟨names, reals⟩ := Ty.hidden.inj first
          simp [names, ih (equations := (_, _) :: rest) (List.forall_mem_cons.mpr ⟨reals, others⟩)]
        · cases left <;> cases right <;> grind [Ty.subst]

theorem Ty.apart_sound {scope type : Ty} (apart : scope.apart type) (σ θ : Subst) : scope.subst σ ≠ type.subst θ := by
  intro same
  let both : Subst := fun a => (if a.toList.getLast? = some 'l' then σ else θ) (String.ofList a.toList.dropLast)
  have solves : Solves both [(scope.renamed 'l', type.renamed 'r')] := by
    simpa [Solves, renamed, subst_subst, subst, both] using same
  simp [Ty.apart, unsolvable_sound solves] at apart

theorem Ty.never_generalises {general type : Ty} (apart : ∀ σ θ, general.subst σ ≠ type.subst θ) (θ : Subst) :
    general.generalises (type.subst θ) = false :=
  Bool.eq_false_iff.mpr fun h => (generalises_iff.mp h).elim (apart · θ)

theorem Ty.verdict_sound {general type : Ty} (found : general.verdict type = some answer) (θ : Subst) :
    general.generalises (type.subst θ) = answer := by
  unfold verdict at found
  split at found
  · cases found; exact generalises_subst θ ‹_›
  · split at found <;> cases found
    exact never_generalises (apart_sound ‹_›) θ

theorem Ty.general_of_verdict {general type : Ty} (found : general.verdict type = some true) : general.generalises type :=
  subst_var type ▸ verdict_sound found .var

end AspectFun
