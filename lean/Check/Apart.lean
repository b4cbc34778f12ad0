import Spec.EA

/-! Whether a scope matches all instances of a type, or none: SCP's `wv`. -/

namespace AspectFun

def Ty.variables : Ty → List String
  | .var a => [a]
  | .con _ => []
  | .app s t => s.variables ++ t.variables
  | .hidden _ t => t.variables

/-- The equations with `a` replaced by `t`. -/
def eliminate (a : String) (t : Ty) (equations : List (Ty × Ty)) : List (Ty × Ty) :=
  equations.map fun (left, right) => (left.subst (update .var a t), right.subst (update .var a t))

/-- Whether unification fails within this many steps. -/
def unsolvable : Nat → List (Ty × Ty) → Bool
  | 0, _ | _, [] => false
  | fuel + 1, (left, right) :: rest =>
    if left = right then unsolvable fuel rest else
    match left, right with
    | .var a, t | t, .var a => a ∈ t.variables || unsolvable fuel (eliminate a t rest)
    | .app p q, .app s t => unsolvable fuel ((p, s) :: (q, t) :: rest)
    | .hidden m s, .hidden n t => m != n || unsolvable fuel ((s, t) :: rest)
    | _, _ => true

def Ty.renamed (side : Char) (type : Ty) : Ty := type.subst fun a => .var (a.push side)

/-- The types have no instance in common. Their variables are renamed apart first. -/
def Ty.apart (scope type : Ty) : Bool := unsolvable 1000000 [(scope.renamed 'l', type.renamed 'r')]

/-- Whether the first type generalises each instance of the second, if that is always the same. -/
def Ty.verdict (general type : Ty) : Option Bool :=
  if general.generalises type then some true else if general.apart type then some false else none

/-- What `inScope` says of every instance of the type, if that is always the same. -/
def verdict (scope : Ty) (position : Nat) (type : Ty) : Option Bool :=
  (type.parameter position).bind scope.verdict

/-- What `Calls.has` says of every instance of the call, if that is always the same. -/
def EA.Calls.verdict (calls : EA.Calls) (call : EA.JoinPoint) : Option Bool :=
  if calls.function = call.name then AspectFun.verdict calls.scope 0 call.type else some false

end AspectFun
