import Thm.Optimisation.Typing
import Run.Guarded

/-! Primitives and a certificate that meet the hypotheses of the theorem on optimisation. -/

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

/-- `(\f -> enter g (f 0)) (\x -> if isIn g then 1 else 2)`, whose guard is claimed to be tested within these bounds
and to settle as this condition. -/
def passed (bounds : Bounds) (settled : Target.Condition) : Certificate where
  constructors := []
  invariant := []
  primitives := []
  constants := []
  statics := []
  main := .app false (.lam false "f" (.enter "g" (.app false (.var "f" []) .inert (.lit (.int 0))))) (.fn .inert bounds .inert)
    (.lam false "x" (.test ⟨0, [[("g", true)]]⟩ (.lit (.int 1)) (.lit (.int 2))))
  type := .inert
  sites := #[⟨bounds, settled⟩]

/-- The guard always holds. -/
theorem passed_accepted : (passed ⟨true, ["g"], ["g"]⟩ [[]]).accepted := by decide +kernel

/-- TR Fig. 13 analyses the lambda where it is written, and finds that the guard never holds (erratum 10). -/
theorem passed_as_printed : !(passed .empty []).accepted := by decide +kernel

end AspectFun.Optimisation
