import Check.Conditions
import Thm.Selection

/-! A guard on the marks says what the pointcuts say of EA's stack (TR §6.2 and §6.3). -/

namespace AspectFun

open EA Target

namespace Target.Condition

theorem holds_iff {condition : Condition} :
    condition.holds stack ↔ ∃ tests ∈ condition, ∀ test ∈ tests, decide (test.1 ∈ stack) = test.2 := by
  simp only [holds, List.any_eq_true, List.all_eq_true, beq_iff_eq]

theorem assume_sound {condition : Condition} (passes : decide (test.1 ∈ stack) = test.2)
    (holds : (condition.assume test).holds stack) : condition.holds stack := by
  obtain ⟨left, member, passed⟩ := holds_iff.mp holds
  obtain ⟨tests, kept, same⟩ := List.mem_map.mp member
  refine holds_iff.mpr ⟨tests, (List.mem_filter.mp kept).1, fun other within => ?_⟩
  by_cases known : other = test
  · exact known ▸ passes
  · exact passed other (same ▸ List.mem_filter.mpr ⟨within, decide_eq_true known⟩)

theorem valid_sound (sure : valid fuel condition) : condition.holds stack := by
  induction fuel generalizing condition with
  | zero => cases sure
  | succ fuel ih =>
    rcases Bool.or_eq_true_iff.mp sure with always | sure
    · exact holds_iff.mpr ⟨[], of_decide_eq_true always, nofun⟩
    split at sure
    · obtain ⟨tests, member, passed⟩ := holds_iff.mp (ih sure)
      exact holds_iff.mpr ⟨tests, (List.mem_filter.mp member).1, passed⟩
    · rename_i mark _ _ _ _
      obtain ⟨on, off⟩ := Bool.and_eq_true_iff.mp sure
      cases present : decide (mark ∈ stack)
      · exact assume_sound (test := (mark, false)) present (ih off)
      · exact assume_sound (test := (mark, true)) present (ih on)
    · cases sure

theorem implies_sound (sure : implies first second) (holds : first.holds stack) : second.holds stack := by
  obtain ⟨tests, member, passed⟩ := holds_iff.mp holds
  rcases Bool.or_eq_true_iff.mp (List.all_eq_true.mp sure tests member) with both | left
  · obtain ⟨⟨mark, on⟩, one, other⟩ := List.any_eq_true.mp both
    have := (passed _ one).symm.trans (passed (mark, !on) (of_decide_eq_true other))
    simp at this
  · have holds := valid_sound (stack := stack) left
    clear sure member left
    induction tests generalizing second with
    | nil => exact holds
    | cons _ _ ih => exact have ⟨first, rest⟩ := List.forall_mem_cons.mp passed; assume_sound first (ih rest holds)

theorem equivalent_sound (sure : equivalent first second) (stack : Target.Stack) : first.holds stack = second.holds stack :=
  have ⟨forth, back⟩ := Bool.and_eq_true_iff.mp sure
  Bool.eq_iff_iff.mpr ⟨implies_sound forth, implies_sound back⟩

theorem holds_product (first second : Condition) :
    holds (first.flatMap fun tests => second.map (tests ++ ·)) stack = (first.holds stack && second.holds stack) := by
  rw [Bool.eq_iff_iff]
  simp only [holds, List.any_flatMap, List.any_map, Function.comp_def, List.all_append, Bool.and_eq_true, List.any_eq_true]
  grind

end Target.Condition

/-- A mark is on the target's stack just if one of its calls is on EA's. -/
def Marks.Track (marks : Marks) (calls : EA.Stack) (stack : Target.Stack) : Prop :=
  ∀ each ∈ marks, decide (each.2 ∈ stack) = calls.any each.1.has

namespace Marks

variable {marks : Marks} {point : JoinPoint} {condition : Condition}

theorem Track.nil : marks.Track [] [] := by simp [Track]

theorem Track.push (track : marks.Track calls stack) (exact : marks.exact point pushed) (θ : Subst) :
    marks.Track (point.subst θ :: calls) (pushed ++ stack) := fun each member => by
  have own := Calls.verdict_sound (eq_of_beq (List.all_eq_true.mp exact each member)) θ
  simp [own, ← track each member]

theorem cflow_sound (track : marks.Track calls stack) (found : marks.cflow point one = some condition) (θ : Subst) :
    one.holds (point.subst θ) calls = condition.holds stack := by
  have split {own} (h : (if one.below then some false else one.calls.verdict point) = some own) :
      one.holds (point.subst θ) calls = ((own || calls.any one.calls.has) == one.positive) := by
    cases below : one.below <;> simp only [below, Bool.false_eq_true, ↓reduceIte] at h
    · simp [Cflow.holds, below, Calls.verdict_sound h]
    · cases h; simp [Cflow.holds, below]
  unfold cflow at found
  split at found
  · cases found
  · cases found
    rw [split ‹_›]
    cases one.positive <;> rfl
  · obtain ⟨each, first, rfl⟩ := Option.map_eq_some_iff.mp found
    have named : each.1 = one.calls := by simpa using List.find?_some first
    rw [split ‹_›]
    simp [Condition.holds, track each (List.mem_of_find?_eq_some first), named]

theorem cflows_sound (track : marks.Track calls stack) (found : marks.cflows point all = some condition) (θ : Subst) :
    all.all (·.holds (point.subst θ) calls) = condition.holds stack := by
  induction all generalizing condition with
  | nil => cases found; rfl
  | cons one rest ih =>
    obtain ⟨first, one, found⟩ := Option.bind_eq_some_iff.mp found
    obtain ⟨others, rest, found⟩ := Option.bind_eq_some_iff.mp found
    cases found
    rw [List.all_cons, Condition.holds_product, cflow_sound track one, ih rest]

theorem condition_sound (track : marks.Track calls stack) (found : marks.condition point all = some condition) (θ : Subst) :
    all.any (·.selects (point.subst θ) calls) = condition.holds stack := by
  induction all generalizing condition with
  | nil => cases found; rfl
  | cons one rest ih =>
    show ((one.names point && _) || _) = _
    cases named : one.names point <;> simp [Marks.condition, named, Option.bind_eq_some_iff] at found
    · simpa using ih found
    · obtain ⟨first, one, others, rest, rfl⟩ := found
      rw [cflows_sound track one, ih rest]
      simp [Condition.holds]

theorem selects_sound (track : marks.Track calls stack) (sure : marks.selects advice point condition) (θ : Subst) :
    advice.pointcuts.any (·.selects (point.subst θ) calls) = condition.holds stack := by
  obtain ⟨own, found, same⟩ := (Option.any_eq_true ..).mp sure
  rw [condition_sound track found, Condition.equivalent_sound same]

end Marks

end AspectFun
