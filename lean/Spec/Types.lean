/-! Types, substitution and matching (SCP §3). -/

namespace AspectFun

/-- `Maybe Int` is `app (con "Maybe") (con "Int")`. -/
inductive Ty
  | var (name : String)
  | con (name : String)
  | app (head argument : Ty)
  deriving DecidableEq, Inhabited

abbrev Subst := String → Ty

def Ty.unit : Ty := .con "()"

def Ty.subst (θ : Subst) : Ty → Ty
  | .var a => θ a
  | .con c => .con c
  | .app s t => .app (s.subst θ) (t.subst θ)

/-- A variable that nothing fixes is `()`. -/
def unfixed : Subst := fun _ => .unit

/-- `θ` with these types for these variables. -/
def Subst.bind (θ : Subst) (variables : List String) (types : List Ty) : Subst :=
  fun a => if a ∈ variables then types.getD (variables.idxOf a) .unit else θ a

/-- The part of the second type that stands where the first has this variable. -/
def Ty.part (a : String) : Ty → Ty → Option Ty
  | .var b, t => if a = b then some t else none
  | .app p q, .app s t => (p.part a s).or (q.part a t)
  | _, _ => none

/-- The substitution that takes `general` to `specific`, if any does. -/
def Ty.matcher (general specific : Ty) : Subst := fun a => (general.part a specific).getD .unit

/-- SCP's `general ⊵ specific`. -/
def Ty.generalises (general specific : Ty) : Bool := general.subst (general.matcher specific) = specific

/-- The parameter of a function type that follows this many others. -/
def Ty.parameter : Ty → Nat → Option Ty
  | .app (.app (.con c) s) t, n =>
    if c = "->" then match n with | 0 => some s | n + 1 => t.parameter n else none
  | _, _ => none

end AspectFun
