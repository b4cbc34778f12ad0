import Check.Optimisation.Checker
import Thm.Weaving.Stacks

/-! What the checker's tests of bounds, conditions and subtypes mean. -/

namespace AspectFun.Optimisation

open Target

theorem Bounds.Has.within {a b : Bounds} (has : a.Has stack) (h : a.within b) : b.Has stack := by
  simp only [Bounds.Has, Bounds.within, List.subset_def] at *
  grind

theorem Bounds.Has.push {a : Bounds} (has : a.Has stack) : (a.push mark).Has (mark :: stack) := by
  simp only [Bounds.Has, Bounds.push, List.subset_def] at *
  grind

theorem Bounds.empty_has : Bounds.empty.Has [] := by simp [Bounds.Has, empty]

theorem Bounds.Has.known {b : Bounds} (has : b.Has stack) (condition : Condition) :
    Condition.holds (condition.map (b.known marks ++ ·)) stack = condition.holds stack := by
  have passed : (b.known marks).all fun (mark, on) => decide (mark ∈ stack) == on := by
    simp only [Bounds.Has, List.subset_def] at has
    simp [Bounds.known]
    grind
  simp only [Condition.holds, List.any_map, Function.comp_def, List.all_append, passed, Bool.true_and]

theorem Site.keeps_sound {site : Site} (h : site.keeps condition) (has : site.bounds.Has stack) :
    site.settled.holds stack = condition.holds stack := by
  simp only [keeps, has.1, Bool.not_true, Bool.false_or] at h
  simpa only [has.known] using Condition.equivalent_sound h stack

namespace Flow

theorem subst_congr {t : Flow} (h : ∀ a ∈ t.variables, θ a = θ' a) : t.subst θ = t.subst θ' := by
  induction t <;> simp_all [subst, variables]

theorem subst_subst (t : Flow) : (t.subst θ).subst θ' = t.subst fun a => (θ a).subst θ' := by
  induction t <;> simp_all [subst]

theorem nth_subst (types : List Flow) : ((list types).subst θ).nth = fun n => ((list types).nth n).subst θ := by
  funext n
  induction types generalizing n with
  | nil => simp [list, subst, nth]
  | cons _ _ ih => cases n <;> simp_all [list, subst, nth]

end Flow

inductive Sub (invariant : List String) : Flow → Flow → Prop
  | refl : Sub invariant t t
  | trans : Sub invariant s t → Sub invariant t u → Sub invariant s u
  | inert : Sub invariant .inert t
  | fn : Sub invariant p' p → calls'.within calls → Sub invariant r r' → Sub invariant (.fn p calls r) (.fn p' calls' r')
  | data : name ∉ invariant → Sub invariant s t → Sub invariant (.data name s) (.data name t)
  | cons : Sub invariant s t → Sub invariant s' t' → Sub invariant (.cons s s') (.cons t t')

theorem Flow.fits_sound (θ : Nat → Flow) {s t : Flow} (h : fits invariant up s t) :
    if up then Sub invariant (s.subst θ) (t.subst θ) else Sub invariant (t.subst θ) (s.subst θ) := by
  fun_induction fits invariant up s t with simp only [Bool.and_eq_true, decide_eq_true_eq] at h
  | case1 up _ _ _ _ _ _ p r =>
    cases up <;> exact .fn (p h.1.2) h.1.1 (r h.2)
  | case2 up name _ _ _ arguments =>
    obtain ⟨rfl, h⟩ := h
    split at h
    · simp_all [Sub.refl]
    · cases up <;> exact .data ‹_› (arguments h)
  | case3 up _ _ _ _ first rest => cases up <;> exact .cons (first h.1) (rest h.2)
  | case4 => simp [h, Sub.refl]

theorem Sub.of_fits (h : Flow.fits invariant true s t) : Sub invariant (s.subst θ) (t.subst θ) := Flow.fits_sound θ h

theorem Sub.of_fn (h : Sub invariant s t) : ∀ {p calls r}, s = .fn p calls r → ∃ p' calls' r', t = .fn p' calls' r' ∧
    Sub invariant p' p ∧ (∀ stack, calls'.Has stack → calls.Has stack) ∧ Sub invariant r r' := by
  induction h with intro _ _ _ same
  | refl => exact ⟨_, _, _, same, .refl, fun _ => id, .refl⟩
  | trans _ _ first second =>
    obtain ⟨_, _, _, same, p, calls, r⟩ := first same
    obtain ⟨_, _, _, same, p', calls', r'⟩ := second same
    exact ⟨_, _, _, same, p'.trans p, fun _ has => calls _ (calls' _ has), r.trans r'⟩
  | fn p calls r => cases same; exact ⟨_, _, _, rfl, p, fun _ has => has.within calls, r⟩
  | inert | data | cons => cases same

theorem Sub.of_data (h : Sub invariant s t) : ∀ {name a}, s = .data name a →
    ∃ b, t = .data name b ∧ Sub invariant a b ∧ (name ∈ invariant → a = b) := by
  induction h with intro _ _ same
  | refl => exact ⟨_, same, .refl, fun _ => rfl⟩
  | trans _ _ first second =>
    obtain ⟨_, same, sub, fixed⟩ := first same
    obtain ⟨_, same, sub', fixed'⟩ := second same
    exact ⟨_, same, sub.trans sub', fun h => (fixed h).trans (fixed' h)⟩
  | data free sub => cases same; exact ⟨_, rfl, sub, fun h => absurd h free⟩
  | inert | fn | cons => cases same

theorem Sub.nth (h : Sub invariant s t) (n : Nat) : Sub invariant (s.nth n) (t.nth n) := by
  induction h generalizing n with
  | refl => exact .refl
  | trans _ _ first second => exact (first n).trans (second n)
  | inert | fn | data => simpa [Flow.nth] using .inert
  | cons first _ _ rest => cases n with
    | zero => exact first
    | succ n => exact rest n

theorem Sub.covariant {t : Flow} (h : t.covariant invariant) (each : ∀ a, Sub invariant (θ a) (θ' a)) :
    Sub invariant (t.subst θ) (t.subst θ') := by
  induction t with simp [Flow.covariant] at h
  | inert => exact .refl
  | var a => exact each a
  | data _ _ ih => exact .data h.1 (ih h.2)
  | cons _ _ first rest => exact .cons (first h.1) (rest h.2)

theorem Constructor.at_subst (constructor : Constructor) : (constructor.at own arguments).map (·.subst θ) =
    constructor.at (fun n => (own n).subst θ) fun n => (arguments n).subst θ := by
  simp [Constructor.at, Flow.subst_subst, apply_ite (Flow.subst θ)]

end AspectFun.Optimisation
