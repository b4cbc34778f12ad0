/-! Types, substitution and matching (SCP §3). -/

namespace AspectFun

/-- `Maybe Int` is `app (con "Maybe") (con "Int")`. A type that a constructor hid is abstract to advice: it is `hidden`
behind a name, and no scope has such a part. -/
inductive Ty
  | var (name : String)
  | con (name : String)
  | app (head argument : Ty)
  | hidden (name : String) (real : Ty)
  deriving DecidableEq, Inhabited

abbrev Subst := String → Ty

def Ty.unit : Ty := .con "()"

def Ty.subst (θ : Subst) : Ty → Ty
  | .var a => θ a
  | .con c => .con c
  | .app s t => .app (s.subst θ) (t.subst θ)
  | .hidden name t => .hidden name (t.subst θ)

def Ty.revealed : Ty → Ty
  | .app s t => .app s.revealed t.revealed
  | .hidden _ t => t.revealed
  | t => t

/-- A variable that nothing fixes is `()`. -/
def unfixed : Subst := fun _ => .unit

/-- `θ` with these types for these variables. -/
def Subst.bind (θ : Subst) (variables : List String) (types : List Ty) : Subst :=
  fun a => if a ∈ variables then types.getD (variables.idxOf a) .unit else θ a

/-- The part of the second type that stands where the first has this variable. -/
def Ty.part (a : String) : Ty → Ty → Option Ty
  | .var b, t => if a = b then some t else none
  | .app p q, .app s t => (p.part a s).or (q.part a t)
  | .hidden _ p, .hidden _ t | p, .hidden _ t => p.part a t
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

/-- One instance of a method. The `variables` are those of its `head`. -/
structure Clause (Body : Type) where
  variables : List String
  head : Ty
  body : Body

/-- The first clause whose head matches the type, with a type for each of its variables. Unlike advice, a method sees
the real type behind a hidden one. -/
def lookUp (clauses : List (Clause Body)) (type : Ty) : Option (Clause Body × List Ty) :=
  (clauses.find? (·.head.generalises type.revealed)).map fun clause => (clause, clause.variables.map (clause.head.matcher type))

end AspectFun
