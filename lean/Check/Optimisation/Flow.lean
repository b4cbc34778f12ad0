import Spec.Optimisation

/-! The annotated types of TR §6.4.2. They only follow functions to their calls: nothing else need be well typed. -/

namespace AspectFun.Optimisation

def Bounds.empty : Bounds := ⟨true, [], []⟩

def Bounds.never : Bounds := ⟨false, [], []⟩

def Bounds.push (bounds : Bounds) (mark : String) : Bounds := ⟨bounds.reached, mark :: bounds.may, mark :: bounds.must⟩

def Bounds.within (inner outer : Bounds) : Bool :=
  !inner.reached || outer.reached && inner.may.all (· ∈ outer.may) && outer.must.all (· ∈ inner.must)

inductive Flow
  /-- The type of what holds no function. It is below every other. -/
  | inert
  | var (number : Nat)
  /-- A function, with the stacks that it is called under. -/
  | fn (parameter : Flow) (calls : Bounds) (result : Flow)
  /-- The `arguments` are made by `cons`. -/
  | data (name : String) (arguments : Flow)
  | cons (first rest : Flow)
  deriving DecidableEq, Inhabited

namespace Flow

def list (types : List Flow) : Flow := types.foldr cons inert

def nth : Flow → Nat → Flow
  | cons first _, 0 => first
  | cons _ rest, n + 1 => rest.nth n
  | _, _ => inert

def subst (θ : Nat → Flow) : Flow → Flow
  | inert => inert
  | var a => θ a
  | fn parameter calls result => fn (parameter.subst θ) calls (result.subst θ)
  | data name arguments => data name (arguments.subst θ)
  | cons first rest => cons (first.subst θ) (rest.subst θ)

def variables : Flow → List Nat
  | inert => []
  | var a => [a]
  | fn one _ other | cons one other => one.variables ++ other.variables
  | data _ arguments => arguments.variables

/-- (SubT1), upwards or downwards. A function can flow into an `invariant` data type as well as out of it. -/
def fits (invariant : List String) (up : Bool) : Flow → Flow → Bool
  | fn parameter calls result, fn parameter' calls' result' =>
    (if up then calls'.within calls else calls.within calls') &&
      fits invariant (!up) parameter parameter' && fits invariant up result result'
  | data name arguments, data name' arguments' =>
    name = name' && if name ∈ invariant then arguments = arguments' else fits invariant up arguments arguments'
  | cons first rest, cons first' rest' => fits invariant up first first' && fits invariant up rest rest'
  | one, other => one = other

def covariant (invariant : List String) : Flow → Bool
  | inert | var _ => true
  | fn .. => false
  | data name arguments => name ∉ invariant && arguments.covariant invariant
  | cons first rest => first.covariant invariant && rest.covariant invariant

end Flow

/-- In the fields, the variables below `hidden` are the hidden types, and the rest the data type's parameters. -/
structure Constructor where
  data : String
  hidden : Nat
  fields : List Flow

def Constructor.at (constructor : Constructor) (hidden arguments : Nat → Flow) : List Flow :=
  constructor.fields.map (·.subst fun a => if a < constructor.hidden then hidden a else arguments (a - constructor.hidden))

structure Scheme where
  variables : List Nat
  body : Flow

def Scheme.at (scheme : Scheme) (types : List Flow) : Flow :=
  scheme.body.subst fun a => if a ∈ scheme.variables then types.getD (scheme.variables.idxOf a) .inert else .var a

def Scheme.avoids (scheme : Scheme) (variables : List Nat) : Bool :=
  scheme.body.variables.all fun a => a ∈ scheme.variables || a ∉ variables

end AspectFun.Optimisation
