import Thm.Monadification.Fresh

/-! HOSC Theorem 1, with the repaired (If).

The repair puts code under new parameters, whose types may have a variable that a `let` in that code generalises. So
the induction is over every substitution `θ`, and renames at each `let`. -/
namespace Monadification

/-- The type of the value that a term of this type gives. On a substitution it is the paper's `M(S)`. -/
def V : Ty → MTy
  | .base b => .base b
  | .var a => .var a
  | t => M t

theorem M_atomic {t : Ty} (h : t.atomic) : M t = .act (V t) := by
  cases t <;> simp_all [M, V, Ty.atomic]

theorem V_function {t : Ty} (h : ¬ t.atomic) : V t = M t := by
  cases t <;> simp_all [V, Ty.atomic]

@[simp] theorem M_vars (t : Ty) : (M t).vars = t.vars := by
  induction t <;> simp_all [M, MTy.vars, Ty.vars]

@[simp] theorem MTy.subst_var (t : MTy) : t.subst .var = t := by
  induction t <;> simp_all [subst]

theorem MTy.subst_congr {t : MTy} (h : ∀ a ∈ t.vars, θ a = θ' a) : t.subst θ = t.subst θ' := by
  induction t <;> simp_all [subst, vars]

theorem MTy.subst_subst (t : MTy) : (t.subst θ).subst θ' = t.subst fun a => (θ a).subst θ' := by
  induction t <;> simp_all [subst]

/-- The context gives the name this type. -/
def Gives (Δ : MContext) (x : Name) (τ : MTy) : Prop :=
  ∃ as t, ∃ S : Nat → MTy, Δ.lookup x = some (as, t) ∧ (∀ a ∉ as, S a = .var a) ∧ τ = t.subst S

theorem Gives.type : Gives Δ x τ → HasType Δ (.var x) τ
  | ⟨_, _, S, found, fixed, same⟩ => same ▸ .var S found fixed

theorem Gives.mono {Δ : MContext} (h : Δ.lookup x = some ([], τ)) : Gives Δ x τ :=
  ⟨_, _, .var, h, fun _ _ => rfl, by simp⟩

theorem Gives.congr (h : Gives Δ x τ) (same : List.lookup x Δ' = Δ.lookup x) : Gives Δ' x τ := by
  simpa [Gives, same] using h

/-- The term has the type, whatever fresh names are added. -/
def Always (n : Nat) (Γ : MContext) (e : Term) (τ : MTy) : Prop := ∀ Δ, Agree n Γ Δ → HasType Δ e τ

theorem Always.under (h : Always n Γ e τ) (agree : Agree n Γ Δ) : Always (n + 1) ((.made n, σ) :: Δ) e τ :=
  fun _ g => h _ ((agree.trans (m := n) .fresh).trans g)

theorem Always.last : Always (n + 1) ((.made n, [], τ) :: Γ) (.var (.made n)) τ :=
  fun _ g => (Gives.mono g.last).type

theorem bindUnder_type (t : Ty) {n rest Γ} (hv : v < n) (action : Always n Γ m (.act s))
    (hrest : ∀ Δ, Agree n Γ Δ → HasType ((.made v, [], s) :: Δ) rest ((M t).subst θ)) :
    HasType Γ (bindUnder n m (.made v) rest t) ((M t).subst θ) := by
  induction t generalizing n rest Γ with
  | base | var => exact .bind (action _ .refl) (.lam (hrest _ .refl))
  | fn p r _ ih =>
    refine .lam (ih (by omega) (action.under .refl) fun Δ g => .app (hrest Δ ((Agree.fresh (m := n)).trans g)) ?_)
    exact (Gives.mono (by rw [lookup_cons, if_neg (by simp; omega), g.last])).type

/-- HOSC Lemma 2. -/
theorem coercion_types (S : Nat → Ty) (θ : Nat → MTy) (t : Ty) : ∀ n Γ e,
    (Always n Γ e ((M t).subst fun a => (V (S a)).subst θ) → Always n Γ (pos S n e t) ((M (t.subst S)).subst θ)) ∧
    (Always n Γ e ((M (t.subst S)).subst θ) → Always n Γ (neg S n e t) ((M t).subst fun a => (V (S a)).subst θ)) := by
  induction t with
  | base => exact fun _ _ _ => ⟨id, id⟩
  | var a =>
    intro n Γ e
    by_cases atomic : (S a).atomic
    · simp [pos, neg, flatten, atomic, Ty.subst, M, MTy.subst, M_atomic atomic]
    · simp only [pos, neg, flatten, atomic, Ty.subst, M, MTy.subst, V_function atomic]
      refine ⟨fun h Δ g => ?_, fun h Δ g => .ret (h Δ g)⟩
      exact bindUnder_type _ (by omega) (fun _ g' => h _ (g.trans g')) fun _ _ => (Gives.mono (by simp)).type
  | fn p r ihp ihr =>
    refine fun n Γ e => ⟨fun h Δ g => .lam ?_, fun h Δ g => .lam ?_⟩
    · exact (ihr _ _ _).1 (fun _ g' => .app (h.under g _ g') ((ihp _ _ _).2 .last _ g')) _ .refl
    · exact (ihr _ _ _).2 (fun _ g' => .app (h.under g _ g') ((ihp _ _ _).1 .last _ g')) _ .refl

/-- `Δ` gives each name of `Γ` all the types that `θ M(Γ)` does. -/
def Fits (θ : Nat → MTy) (Γ : Context) (Δ : MContext) : Prop :=
  ∀ x as t, Γ.lookup x = some (as, t) → ∀ θ', (∀ a ∈ t.vars, a ∉ as → θ' a = θ a) → Gives Δ (.given x) ((M t).subst θ')

theorem Fits.agree (h : Fits θ Γ Δ) (g : Agree n Δ Δ') : Fits θ Γ Δ' :=
  fun x as t found θ' same => (h x as t found θ' same).congr (g _ trivial)

theorem Fits.made (h : Fits θ Γ Δ) : Fits θ Γ ((.made n, σ) :: Δ) := h.agree (n := n) .fresh

theorem Fits.cons (h : Fits θ Γ Δ)
    (new : ∀ θ', (∀ a ∈ t.vars, a ∉ as → θ' a = θ a) → Gives ((.given x, σ) :: Δ) (.given x) ((M t).subst θ')) :
    Fits θ ((x, as, t) :: Γ) ((.given x, σ) :: Δ) := by
  intro y bs s found θ' same
  rw [lookup_cons] at found
  split at found
  · cases found; subst y; exact new θ' same
  · exact (h y bs s found θ' same).congr (by simp [lookup_cons, *])

theorem Fits.mono (h : Fits θ Γ Δ) : Fits θ ((x, [], t) :: Γ) ((.given x, [], (M t).subst θ) :: Δ) :=
  h.cons fun θ' same => .mono (by simpa using MTy.subst_congr (by simp_all))

theorem above (as : List Nat) : ∃ n, ∀ a ∈ as, a < n := by
  induction as with
  | nil => simp
  | cons a _ ih => exact ih.elim fun n h => ⟨n + a + 1, by grind⟩

theorem types_at (h : Monadifies .repaired Γ e t e') : ∀ θ Δ, Fits θ Γ Δ → HasType Δ e' ((M t).subst θ) := by
  induction h with intro θ Δ fits
  | const => exact .ret .const
  | var S found fixed =>
    refine (coercion_types S θ _ 0 Δ _).1 (fun _ g => (fits.agree g _ _ _ found _ fun a _ free => ?_).type) _ .refl
    simp [fixed a free, V, MTy.subst]
  | op _ _ l r =>
    refine .bind (l θ Δ fits) (.lam (.bind (r θ _ fits.made) (.lam (.ret (.op ?_ ?_)))))
    all_goals exact (Gives.mono rfl).type
  | lam _ body => exact .lam (body θ _ fits.mono)
  | app _ _ f a => exact .app (f θ Δ fits) (a θ Δ fits)
  | ite _ _ _ c y n =>
    refine bindUnder_type _ Nat.one_pos (fun _ g => c θ _ (fits.agree g)) fun _ g => ?_
    exact .ite (Gives.mono rfl).type (y θ _ (fits.agree g).made) (n θ _ (fits.agree g).made)
  | fix _ body => exact .fix (body θ _ fits.mono)
  | seq first rest _ _ f r =>
    have f := f θ Δ fits
    rw [M_atomic first] at f
    rw [M_atomic rest] at r ⊢
    exact .bind f (.lam (r θ _ fits.made))
  | @set Γ _ s _ x _ _ _ first rest _ _ f r =>
    have f := f θ Δ fits
    have r := r θ _ (fits.made (n := 0) (σ := ([], (V s).subst θ))).mono
    rw [M_atomic first] at f r
    rw [M_atomic rest] at r ⊢
    exact .bind f (.lam (.letIn [] (.ret (Gives.mono rfl).type) (by simp) r))
  | @letIn Γ _ s _ x _ _ _ as _ general _ bound body =>
    obtain ⟨N, large⟩ := above (Δ.flatMap (·.2.2.vars) ++ s.vars.flatMap fun a => (θ a).vars)
    simp only [List.mem_append, List.mem_flatMap] at large
    let renamed a := if a ∈ as then MTy.var (a + N) else θ a
    refine .letIn (as.map (· + N)) (bound renamed Δ ?_) ?_ (body θ _ (fits.cons fun θ' same => ?_))
    · refine fun y bs u found θ' same => fits y bs u found θ' fun a occurs free => ?_
      rw [same a occurs free]
      exact if_neg fun mem => general a mem ⟨y, bs, u, mem_of_lookup found, occurs, free⟩
    · rintro a mem ⟨y, bs, u, entry, occurs, _⟩
      have := large a (.inl ⟨_, entry, occurs⟩)
      grind
    · refine ⟨_, _, fun a => if a ∈ as.map (· + N) then θ' (a - N) else .var a, List.lookup_cons_self,
        fun a h => if_neg h, ?_⟩
      rw [MTy.subst_subst]
      refine MTy.subst_congr fun a occurs => ?_
      rw [M_vars] at occurs
      by_cases mem : a ∈ as
      · simp [renamed, mem, MTy.subst]
      · simp only [renamed, if_neg mem, same a occurs mem]
        refine (MTy.subst_var _).symm.trans (MTy.subst_congr fun b inner => (if_neg ?_).symm)
        have := large b (.inr ⟨a, occurs, inner⟩)
        grind

theorem Context.lookup_M (Γ : Context) :
    Γ.M.lookup (.given x) = (Γ.lookup x).map fun (as, t) => (as, Monadification.M t) := by
  induction Γ with
  | nil => rfl
  | cons entry _ ih => obtain ⟨y, _, _⟩ := entry; by_cases x = y <;> simp_all [Context.M, lookup_cons]

theorem types_kept (h : Monadifies .repaired Γ e t e') : HasType Γ.M e' (M t) := by
  refine MTy.subst_var (M t) ▸ types_at h .var Γ.M fun x as s found θ' same => ?_
  refine ⟨as, M s, fun a => if a ∈ as then θ' a else .var a, by simp [Context.lookup_M, found], fun a h => if_neg h, ?_⟩
  exact MTy.subst_congr fun a occurs => by by_cases a ∈ as <;> simp_all

end Monadification
