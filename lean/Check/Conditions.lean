import Spec.Target
import Check.Apart

/-! The condition on the marks under which pointcuts select a join point (TR §6.2), and comparing two conditions. -/

namespace AspectFun

open EA Target

/-- The mark that the woven program has for the calls of each `cflow`. -/
abbrev Marks := List (Calls × String)

/-- One `cflow` at a join point: a constant if the join point's own call settles it, or else a test. -/
def Marks.cflow (marks : Marks) (point : JoinPoint) (cflow : Cflow) : Option Condition :=
  match if cflow.below then some false else cflow.calls.verdict point with
  | none => none
  | some true => some (if cflow.positive then [[]] else [])
  | some false => (marks.find? (·.1 = cflow.calls)).map fun (_, mark) => [[(mark, cflow.positive)]]

def Marks.cflows (marks : Marks) (point : JoinPoint) : List Cflow → Option Condition
  | [] => some [[]]
  | cflow :: rest => do
    let first ← marks.cflow point cflow
    let others ← marks.cflows point rest
    first.flatMap fun tests => others.map (tests ++ ·)

def Marks.condition (marks : Marks) (point : JoinPoint) : List Pointcut → Option Condition
  | [] => some []
  | pointcut :: rest => do
    let first ← if pointcut.names point then marks.cflows point pointcut.cflows else some []
    let others ← marks.condition point rest
    first ++ others

namespace Target.Condition

def marks (condition : Condition) : List String := condition.flatMap (·.map (·.1))

/-- What is left to test once this test is known to pass. -/
def assume (condition : Condition) (test : String × Bool) : Condition :=
  (condition.filter ((test.1, !test.2) ∉ ·)).map (·.filter (· ≠ test))

/-- The condition holds on every stack. A mark that is tested one way only needs no case split: it may as well fail. -/
def valid : Nat → Condition → Bool
  | 0, _ => false
  | fuel + 1, condition =>
    let tests := condition.flatten
    [] ∈ condition || match tests.find? fun (mark, on) => (mark, !on) ∉ tests, tests with
      | some test, _ => valid fuel (condition.filter (test ∉ ·))
      | none, (mark, _) :: _ => valid fuel (assume condition (mark, true)) && valid fuel (assume condition (mark, false))
      | none, [] => false

def implies (first second : Condition) : Bool :=
  first.all fun tests =>
    tests.any (fun (mark, on) => (mark, !on) ∈ tests) || valid (second.flatten.length + 1) (tests.foldl assume second)

def equivalent (first second : Condition) : Bool := implies first second && implies second first

end Target.Condition

/-- The advice's pointcuts select every instance of the join point just when the condition holds. -/
def Marks.selects (marks : Marks) (advice : Advice) (point : JoinPoint) (condition : Condition) : Bool :=
  (marks.condition point advice.pointcuts).any (Condition.equivalent · condition)

/-- Every instance of the call has these marks, and no others. -/
def Marks.exact (marks : Marks) (call : JoinPoint) (pushed : List String) : Bool :=
  marks.all fun (calls, mark) => calls.verdict call == some (decide (mark ∈ pushed))

def guardCondition : Option Guard → Condition
  | none => [[]]
  | some guard => guard.condition

end AspectFun
