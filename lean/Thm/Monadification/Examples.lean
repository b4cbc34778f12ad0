import Spec.Monadification

/-! Erratum 1, and a program that meets the hypotheses of the two theorems. -/
namespace Monadification

abbrev name (x : String) : Term := .var (.given x)
abbrev int (i : Int) : Term := .const (.int i)
abbrev intToInt : Ty := .fn (.base .int) (.base .int)

theorem Monadifies.mono {Γ : Context} (h : Γ.lookup x = some ([], .base b)) :
    Monadifies rules Γ (name x) (.base b) (name x) := .var .var h fun _ _ => rfl

/-- `if True then \x -> x else \x -> x` -/
def choice : Term := .ite (.const (.bool true)) (.lam (.given "x") (name "x")) (.lam (.given "x") (name "x"))

theorem printed_if_untyped : ∃ e', Monadifies .printed [] choice intToInt e' ∧ ∀ τ, ¬ HasType [] e' τ := by
  refine ⟨_, .ite .const (.lam (.mono rfl)) (.lam (.mono rfl)), fun τ typed => ?_⟩
  cases typed with | bind _ rest => cases rest with | lam body => cases body with | ite _ yes _ => cases yes

/-- `let id = \x -> x in (if True then id (fix f. \n -> if n <= 0 then 1 else n * f (n - 1)) else id) (id 3)`.
It has a conditional at a function type, `id` at a function type, and recursion. -/
def sample : Term :=
  .letIn (.given "id") (.lam (.given "x") (name "x")) <|
    .app
      (.ite (.const (.bool true))
        (.app (name "id") <| .fix (.given "f") <| .lam (.given "n") <|
          .ite (.op .le (name "n") (int 0)) (int 1) (.op .mul (name "n") (.app (name "f") (.op .sub (name "n") (int 1)))))
        (name "id"))
      (.app (name "id") (int 3))

theorem sample_typed : ∃ e', Monadifies .repaired [] sample (.base .int) e' := by
  have id {Γ : Context} (t : Ty) (h : Γ.lookup "id" = some ([0], .fn (.var 0) (.var 0))) :=
    Monadifies.var (rules := .repaired) (fun a => if a = 0 then t else .var a) h (by simp +contextual)
  exact ⟨_, .letIn [0] (.lam (p := .var 0) (.var (t := .var 0) .var rfl fun _ _ => rfl)) (by simp [Context.Free]) <|
    .app (p := .base .int)
      (.ite .const
        (.app (id intToInt rfl) <| .fix <| .lam <| .ite (.op (o := .le) (.mono rfl) .const) .const <|
          .op (o := .mul) (.mono rfl) <|
            .app (.var (t := intToInt) .var rfl fun _ _ => rfl) (.op (o := .sub) (.mono rfl) .const))
        (id (.base .int) rfl))
      (.app (id (.base .int) rfl) .const)⟩

theorem sample_runs : Evaluates sample (.int 6) := ⟨200, by decide⟩

end Monadification
