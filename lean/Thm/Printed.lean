import Spec.Printed

/-! The counterexamples of errata 5 and 6. -/
namespace Printed

/-- With little fuel a run gives nothing or `c`, and with more it gives `c`. -/
theorem only (little : ∀ fuel < 8, ∀ d ∈ run fuel [] [] program, d = c)
    (more : ∀ fuel, run (fuel + 8) [] [] program = some c) : Evaluates program d → d = c := by
  rintro ⟨fuel, gives⟩
  by_cases small : fuel < 8
  · exact little fuel small d gives
  · have := more (fuel - 8)
    grind

theorem lateAdvice_value : Evaluates lateAdvice 1 := ⟨8, rfl⟩

theorem lateAdvice_breaks : Breaks lateAdvice :=
  ⟨_, 0,
    .global (.abs (.var rfl (by decide))) <|
      .global (.abs (.app (.varA rfl (by decide) (by decide)) (.var rfl (by decide)))) <|
      .adv (.abs .const) rfl <| .main (.app (.var rfl (by decide)) .const),
    ⟨8, rfl⟩, fun h => absurd (only (c := 1) (by decide) (fun _ => rfl) h) (by decide)⟩

theorem advisedAlias_value : Evaluates advisedAlias 0 := ⟨8, rfl⟩

theorem advisedAlias_breaks : Breaks advisedAlias :=
  ⟨_, 1,
    .global (.abs (.var rfl (by decide))) <| .global (.var rfl (by decide)) <|
      .adv (.abs .const) rfl <| .main (.app (.varA rfl (by decide) (by decide)) .const),
    ⟨8, rfl⟩, fun h => absurd (only (c := 0) (by decide) (fun _ => rfl) h) (by decide)⟩

end Printed
