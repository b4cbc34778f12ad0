import Spec.Types

/-! Call by need: the heap, the primitives and the observations that EA and the aspect-free target have in common. -/

namespace AspectFun

abbrev Address := Nat

inductive Literal
  | int (value : Int)
  | double (bits : UInt64)
  | char (code : Nat)
  /-- A packed string, which the primitive `unpack` makes a list of. -/
  | text (value : String)
  /-- What a constructor holds for a type that it hides. -/
  | type (value : Ty)
  deriving DecidableEq

/-- A first-order value in weak head normal form. -/
inductive Datum
  | lit (literal : Literal)
  | con (name : String) (fields : List Address)
  deriving DecidableEq

inductive Value (Fn : Type)
  | data (datum : Datum)
  | fn (function : Fn)

/-- All that a primitive or an observer sees of a value: nothing, of a function. -/
def Value.datum : Value Fn → Option Datum
  | .data datum => some datum
  | .fn _ => none

/-- What a primitive can do. -/
inductive Work
  | give (datum : Datum)
  /-- Gives the value of a cell. -/
  | jump (cell : Address)
  /-- Gives `function argument`, under the stack where the unevaluated cell `site` was written. -/
  | call (site function argument : Address)
  | fail (message : String)
  | attempt (work : Work) (handler : String → Work)
  | force (cell : Address) (next : Option Datum → Work)
  | delay (work : Work) (next : Address → Work)
  | write (channel text : String) (next : Work)
  | get (key : String) (next : Option Address → Work)
  | set (key : String) (cell : Address) (next : Work)

/-- The meaning of each primitive, given the types that it takes and its delayed arguments. The theorems hold for
every such table; `Run/` has AspectFun's. -/
abbrev Primitives := String → List Ty → List Address → Work

/-- The left side of an alternative. Without a constructor it is the default. -/
structure Pattern where
  constructor : Option String
  fields : List String
  deriving DecidableEq

/-- The names that a pattern binds, if the value fits it. -/
def Pattern.fit (pattern : Pattern) : Option Datum → Option (List (String × Address))
  | some (.con name cells) =>
    if pattern = ⟨none, []⟩ then some []
    else if pattern.constructor = some name ∧ pattern.fields.length = cells.length then some (pattern.fields.zip cells)
    else none
  | _ => none

/-- The function with one more entry. -/
def update {α β : Type} [DecidableEq α] (f : α → β) (x : α) (y : β) : α → β := fun z => if z = x then y else f z

/-- The function with an entry for each item of a list. -/
def extend {α β γ : Type} [DecidableEq α] (f : α → β) (items : List γ) (key : γ → α) (entry : γ → β) : α → β :=
  items.foldr (fun item g => update g (key item) (entry item)) f

/-- What the machine is doing, and also what a cell holds. `Code` is a term with all that it closes over. -/
inductive Control (Code Fn : Type)
  | eval (code : Code)
  | ret (value : Value Fn)
  | force (cell : Address)
  | work (work : Work)

/-- A rule of evaluation allocates `cells` and goes on with `next`, whose value goes to those that `wait`. -/
structure Move (Code Fn Wait : Type) where
  next : Control Code Fn
  wait : List Wait := []
  cells : List Code := []

/-- A language is its rules, which give `none` for a stuck term. -/
structure Language (Code Fn Wait : Type) where
  /-- The address is the first that is free. -/
  eval : Code → Address → Option (Move Code Fn Wait)
  resume : Wait → Value Fn → Option (Control Code Fn)
  /-- Waiting to apply a function to a cell, under the stack of this code. -/
  argument : Code → Address → Wait

inductive Frame (Wait : Type)
  | wait (wait : Wait)
  | store (cell : Address)
  | work (next : Option Datum → Work)
  | handler (handler : String → Work)

structure State (Code Fn Wait : Type) where
  control : Control Code Fn
  frames : List (Frame Wait) := []
  heap : Array (Control Code Fn)
  variables : List (String × Address) := []
  /-- Channels and texts, the latest first. -/
  output : List (String × String) := []

inductive Ending
  | value (datum : Option Datum)
  | error (message : String)
  | stuck
  deriving DecidableEq

structure Outcome where
  output : List (String × String)
  ending : Ending
  deriving DecidableEq

variable {Code Fn Wait : Type} (language : Language Code Fn Wait)

/-- What a cell holds while it is being evaluated. -/
def loop : Control Code Fn := .work (.fail "<<loop>>: a value is needed to compute itself")

/-- The next state, or else how the run ends. -/
def Language.step : State Code Fn Wait → State Code Fn Wait ⊕ Outcome
  | ⟨control, frames, heap, variables, output⟩ =>
    match control with
    | .eval code =>
      match language.eval code heap.size with
      | some move =>
        .inl ⟨move.next, move.wait.map .wait ++ frames, heap.appendList (move.cells.map .eval), variables, output⟩
      | none => .inr ⟨output, .stuck⟩
    | .ret value =>
      match frames with
      | [] => .inr ⟨output, .value value.datum⟩
      | .store cell :: frames => .inl ⟨.ret value, frames, heap.setIfInBounds cell (.ret value), variables, output⟩
      | .work next :: frames => .inl ⟨.work (next value.datum), frames, heap, variables, output⟩
      | .handler _ :: frames => .inl ⟨.ret value, frames, heap, variables, output⟩
      | .wait wait :: frames =>
        match language.resume wait value with
        | some next => .inl ⟨next, frames, heap, variables, output⟩
        | none => .inr ⟨output, .stuck⟩
    | .force cell =>
      match heap[cell]? with
      | some content => .inl ⟨content, .store cell :: frames, heap.setIfInBounds cell loop, variables, output⟩
      | none => .inr ⟨output, .stuck⟩
    | .work (.give datum) => .inl ⟨.ret (.data datum), frames, heap, variables, output⟩
    | .work (.jump cell) => .inl ⟨.force cell, frames, heap, variables, output⟩
    | .work (.call site function argument) =>
      match heap[site]? with
      | some (.eval code) =>
        .inl ⟨.force function, .wait (language.argument code argument) :: frames, heap, variables, output⟩
      | _ => .inr ⟨output, .stuck⟩
    | .work (.fail message) =>
      match frames with
      | [] => .inr ⟨output, .error message⟩
      | .handler handler :: frames => .inl ⟨.work (handler message), frames, heap, variables, output⟩
      | .store cell :: frames => .inl ⟨control, frames, heap.setIfInBounds cell control, variables, output⟩
      | _ :: frames => .inl ⟨control, frames, heap, variables, output⟩
    | .work (.attempt work handler) => .inl ⟨.work work, .handler handler :: frames, heap, variables, output⟩
    | .work (.force cell next) => .inl ⟨.force cell, .work next :: frames, heap, variables, output⟩
    | .work (.delay work next) => .inl ⟨.work (next heap.size), frames, heap.push (.work work), variables, output⟩
    | .work (.write channel text next) => .inl ⟨.work next, frames, heap, variables, (channel, text) :: output⟩
    | .work (.get key next) => .inl ⟨.work (next (variables.lookup key)), frames, heap, variables, output⟩
    | .work (.set key cell next) => .inl ⟨.work next, frames, heap, (key, cell) :: variables, output⟩

/-- The outcome within this many steps, or `none` if the fuel runs out. -/
def Language.run : Nat → State Code Fn Wait → Option Outcome
  | 0, _ => none
  | fuel + 1, state =>
    match language.step state with
    | .inl next => run fuel next
    | .inr outcome => some outcome

/-- The state that evaluates `main`, with a cell for each top-level constant. -/
def State.initial (constants : List Code) (main : Code) : State Code Fn Wait :=
  { control := .eval main, heap := (constants.map .eval).toArray }

/-- An observation is a finished run's output, and its value or error. A stuck run has none. -/
def Observes (run : Nat → Option Outcome) (outcome : Outcome) : Prop :=
  outcome.ending ≠ .stuck ∧ ∃ fuel, run fuel = some outcome

end AspectFun
