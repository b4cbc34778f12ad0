import Spec.Target

/-! What mayCflow and mustCflow claim of a guarded program, and settling its guards by that (TR §6.4). -/

namespace AspectFun.Optimisation

open Target

/-- The stacks of some place. There are none unless it is `reached`. -/
structure Bounds where
  reached : Bool
  may : List String
  must : List String
  deriving DecidableEq

def Bounds.Has (bounds : Bounds) (stack : Stack) : Prop := bounds.reached ∧ bounds.must ⊆ stack ∧ stack ⊆ bounds.may

/-- For the number of a guard: the stacks that it is tested under, and the condition that is left to test. -/
structure Site where
  bounds : Bounds
  settled : Condition

/-- The run gets to this state. -/
inductive Reaches (primitives : Primitives) (program : Program) : State Code Closure Wait → Prop
  | start : Reaches primitives program (.initial (program.constants.map (.top ·.2)) (.top program.main))
  | step : Reaches primitives program state → (language primitives program).step state = .inl next →
      Reaches primitives program next

def settle (sites : Nat → Site) : Code → Code
  | ⟨.test guard yes no, env, stack⟩ => ⟨.test ⟨guard.number, (sites guard.number).settled⟩ yes no, env, stack⟩
  | code => code

/-- `Target.run`, except that each guard tests its settled condition. -/
def runSettled (primitives : Primitives) (program : Program) (sites : Nat → Site) (fuel : Nat) : Option Outcome :=
  Language.run { language primitives program with eval := fun code => eval primitives program (settle sites code) }
    fuel (.initial (program.constants.map (.top ·.2)) (.top program.main))

/-- The work may look at any cell, but it calls no function, and its result has only cells that it made: its `own`.
So it is with arithmetic, comparison, `show` and output, and not with `cast`, maps, state or `IO`. -/
inductive FirstOrder : (own : Address → Prop) → Work → Prop
  | lit : FirstOrder own (.give (.lit literal))
  | con : (∀ cell ∈ cells, own cell) → FirstOrder own (.give (.con name cells))
  | fail : FirstOrder own (.fail message)
  | force : (∀ datum, FirstOrder own (next datum)) → FirstOrder own (.force cell next)
  | delay : FirstOrder own work → (∀ cell, FirstOrder (fun other => other = cell ∨ own other) (next cell)) →
      FirstOrder own (.delay work next)
  | write : FirstOrder own next → FirstOrder own (.write channel text next)

end AspectFun.Optimisation
