import Spec.Monadification

/-! Freshness: binding the names from `made n` on disturbs no other name. -/
namespace Monadification

def Name.Below (n : Nat) : Name → Prop
  | given _ => True
  | made m => m < n

/-- Two environments are alike at every name that is not fresh. -/
def Agree (n : Nat) (one other : List (Name × α)) : Prop := ∀ x : Name, x.Below n → other.lookup x = one.lookup x

theorem lookup_cons [DecidableEq κ] (x y : κ) (a : α) (env : List (κ × α)) :
    ((y, a) :: env).lookup x = if x = y then some a else env.lookup x := by
  grind

theorem mem_of_lookup [DecidableEq κ] {env : List (κ × α)} (h : env.lookup x = some a) : (x, a) ∈ env := by
  obtain ⟨_, _, rfl, _⟩ := List.lookup_eq_some_iff.mp h
  simp

theorem Name.Below.mono {x : Name} (h : x.Below n) (le : n ≤ m) : x.Below m := by
  cases x <;> simp_all [Below]; omega

theorem Agree.refl {env : List (Name × α)} : Agree n env env := fun _ _ => rfl

theorem Agree.trans {a b c : List (Name × α)} (h : Agree n a b) (g : Agree m b c) (le : n ≤ m := by omega) :
    Agree n a c := fun x hx => (g x (hx.mono le)).trans (h x hx)

theorem Agree.fresh {env : List (Name × α)} (le : n ≤ m := by omega) : Agree n env ((.made m, a) :: env) := by
  intro x hx
  rw [lookup_cons, if_neg]
  rintro rfl
  exact absurd hx (by simpa [Name.Below])

theorem Agree.last {env env' : List (Name × α)} (h : Agree (n + 1) ((.made n, a) :: env) env') :
    env'.lookup (.made n) = some a := by
  simpa using h (.made n) (Nat.lt_succ_self n)

end Monadification
