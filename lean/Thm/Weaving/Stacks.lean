import Check.Conditions
import Thm.Selection

/-! A guard on the marks says what the pointcuts say of EA's stack (TR §6.2 and §6.3). -/

namespace AspectFun

open EA Target

namespace Target.Condition

theorem holds_iff {condition : Condition} :
    condition.holds stack ↔ ∃ tests ∈ condition, ∀ test ∈ tests, decide (test.1 ∈ stack) = test.2 := by
  simp only [holds, List.any_eq_true, List.all_eq_true, beq_iff_eq]

theorem within_sound (sure : within first second) (holds : first.holds stack) : second.holds stack := by
  obtain ⟨tests, member, passed⟩ := holds_iff.mp holds
  rcases Bool.or_eq_true_iff.mp (List.all_eq_true.mp sure tests member) with both | weaker
  · obtain ⟨⟨mark, on⟩, one, other⟩ := List.any_eq_true.mp both
    have := (passed _ one).symm.trans (passed (mark, !on) (of_decide_eq_true other))
    simp at this
  · obtain ⟨fewer, member, included⟩ := List.any_eq_true.mp weaker
    exact holds_iff.mpr ⟨fewer, member, fun test h => passed _ (of_decide_eq_true (List.all_eq_true.mp included test h))⟩

theorem holds_congr {condition : Condition} (same : ∀ mark ∈ condition.marks, mark ∈ one ↔ mark ∈ other) :
    condition.holds one = condition.holds other := by
  rw [Bool.eq_iff_iff, holds_iff, holds_iff]
  refine exists_congr fun tests => and_congr_right fun member => forall₂_congr fun test within => ?_
  simp only [same test.1 (List.mem_flatMap.mpr ⟨tests, member, List.mem_map_of_mem within⟩)]

theorem agree_sound (sure : agree first second open' base) (stack : Target.Stack) :
    ∃ tried : Target.Stack, first.holds tried = second.holds tried ∧
      ∀ mark, mark ∈ tried ↔ mark ∈ base ∨ mark ∈ open' ∧ mark ∈ stack := by
  induction open' generalizing base with
  | nil => exact ⟨base, by simpa [agree] using sure, by simp⟩
  | cons mark rest ih =>
    obtain ⟨off, on⟩ := Bool.and_eq_true_iff.mp sure
    by_cases present : mark ∈ stack
    · obtain ⟨tried, same, has⟩ := ih on
      exact ⟨tried, same, by grind⟩
    · obtain ⟨tried, same, has⟩ := ih off
      exact ⟨tried, same, by grind⟩

theorem equivalent_sound (sure : equivalent first second) (stack : Target.Stack) : first.holds stack = second.holds stack := by
  rcases Bool.or_eq_true_iff.mp sure with both | table
  · obtain ⟨forth, back⟩ := Bool.and_eq_true_iff.mp both
    exact Bool.eq_iff_iff.mpr ⟨within_sound forth, within_sound back⟩
  · obtain ⟨tried, same, has⟩ := agree_sound table stack
    rw [holds_congr (other := tried) (by simp +contextual [has]), same]
    exact holds_congr (by simp +contextual [has])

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
