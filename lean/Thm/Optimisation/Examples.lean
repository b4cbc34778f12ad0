import Thm.Optimisation.Typing
import Thm.Weaving.Examples
import Run.Bounds

/-! Primitives and a real certificate that meet the hypotheses of the theorem on optimisation. -/

namespace AspectFun.Optimisation

theorem confined_firstOrder (work : Work) : ∀ own, FirstOrder (· ∈ own) (Run.confined own work) := by
  intro own
  fun_induction Run.confined own work with
  | case1 => exact .lit
  | case2 _ _ _ own => exact .con own
  | case3 | case4 | case8 => exact .fail
  | case5 _ _ _ next => exact .force next
  | case6 _ _ _ now later => exact .delay now fun cell => (later cell).mono (by simp)
  | case7 _ _ _ _ next => exact .write next

theorem guardedPrimitives_firstOrder : FirstOrder (fun _ => False) (Run.guardedPrimitives constructors name types cells) :=
  (confined_firstOrder _ []).mono (by simp)

deriving instance Lean.ToExpr for Bounds
deriving instance Lean.ToExpr for Site
deriving instance Lean.ToExpr for Flow
deriving instance Lean.ToExpr for Constructor
deriving instance Lean.ToExpr for Scheme
deriving instance Lean.ToExpr for Annotated
deriving instance Lean.ToExpr for Certificate

/-- The first round of the analyses for `example.af`. -/
noncomputable def passed : Certificate := by_elab do
  let read : Certificate ← Lean.ofExcept (Lean.Json.parse (include_str "example.json") >>= Run.Bounds.certificate)
  return Lean.toExpr read

theorem passed_accepted : passed.accepted := by decide +kernel

/-- TR Fig. 13 analyses the lambda where it is written, and finds that its guard never holds (erratum 10). -/
example : ¬ Certificate.accepted { passed with sites := #[⟨.empty, []⟩] } := by decide +kernel

/-- Whether the run tests a guard within so many steps. -/
def testsSoon (primitives : Primitives) (program : Target.Program) : Nat → State Target.Code Target.Closure Target.Wait → Bool
  | 0, _ => false
  | fuel + 1, state =>
    match state.control with
    | .eval ⟨.test .., _, _⟩ => true
    | _ => ((Target.language primitives program).step state).elim (testsSoon primitives program fuel) fun _ => false

theorem tests_of_testsSoon (reaches : Reaches primitives program state) (soon : testsSoon primitives program fuel state) :
    ∃ state test yes no env stack, Reaches primitives program state ∧ state.control = .eval ⟨.test test yes no, env, stack⟩ := by
  induction fuel generalizing state with
  | zero => cases soon
  | succ fuel ih =>
    unfold testsSoon at soon
    split at soon
    · exact ⟨_, _, _, _, _, _, reaches, ‹_›⟩
    cases steps : (Target.language primitives program).step state <;> rw [steps] at soon
    · exact ih (reaches.step steps) soon
    · cases soon

theorem passed_tests : ∃ state test yes no env stack,
    Reaches (Run.guardedPrimitives []) passed.program state ∧ state.control = .eval ⟨.test test yes no, env, stack⟩ :=
  tests_of_testsSoon (fuel := 200) .start <| by
    simp only [passed, Certificate.program, Annotated.erase, List.map_cons, List.map_nil]
    decide +kernel

end AspectFun.Optimisation
