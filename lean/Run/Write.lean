import Lean.Data.Json
import Run.Cells
import Spec.Target

/-! Writing an expanded program and an outcome. `lean/README.md` has the format. -/

namespace AspectFun.Write

open Lean (Json toJson)

def list (items : List Json) : Json := .arr items.toArray

def tagged (tag : String) (parts : List Json) : Json := list (tag :: parts)

def type (type : Ty) : Json := spine type [] where
  spine : Ty → List Json → Json
    | .var name, [] => name
    | .var name, arguments | .con name, arguments => tagged name arguments
    | .hidden _ real, arguments => spine real arguments
    | .app head argument, arguments => spine head (spine argument [] :: arguments)

def name : Target.Name → Json
  | .user name => name
  | .param name => s!"%param {name}"
  | .rep name => s!"%rep {name}"
  | .function => "%function"
  | .rest => "%rest"
  | .argument => "%argument"

def literal : Literal → Json
  | .int value => tagged "int" [toJson value]
  | .double bits => tagged "double" [toJson bits.toNat]
  | .char code => tagged "char" [toJson code]
  | .text value => tagged "text" [value]
  | .type value => tagged "type" [type value]

partial def term : Target.Term → Json
  | .var x => tagged "var" [name x]
  | .global x => tagged "global" [x]
  | .constant x => tagged "constant" [x]
  | .lit value => literal value
  | .con x fields => tagged "con" [x, list (fields.map term)]
  | .prim x reps arguments => tagged "prim" [x, list (reps.map type), list (arguments.map term)]
  | .lam x body => tagged "lam" [name x, term body]
  | .app function argument => tagged "app" [term function, term argument]
  | .pass function x => tagged "pass" [term function, name x]
  | .staticLam x body => tagged "staticLam" [name x, term body]
  | .staticApp function argument => tagged "staticApp" [term function, term argument]
  | .repApp function rep => tagged "repApp" [term function, type rep]
  | .letrec cells statics body =>
    tagged "let" [list (cells.map fun (x, bound) => list [x, term bound]),
      list (statics.map fun (x, bound) => list [name x, term bound]), term body]
  | .case scrutinee alternatives =>
    tagged "case" [term scrutinee,
      list (alternatives.map fun (pattern, body) => list [toJson pattern.constructor, toJson pattern.fields, term body])]
  | .seq x first rest => tagged "seq" [name x, term first, term rest]
  | .enter marks body => tagged "enter" [toJson marks, term body]
  | .test guard yes no =>
    tagged "test" [.mkObj [("number", toJson guard.number), ("condition", toJson guard.condition)], term yes, term no]
  | .letType x first rest => tagged "letType" [x, term first, term rest]
  | .select rep clauses message =>
    let clause (each : Clause Target.Term) :=
      .mkObj [("variables", toJson each.variables), ("head", type each.head), ("body", term each.body)]
    tagged "select" [type rep, list (clauses.map clause), message]

def program (program : Target.Program) : Json :=
  let table (entries : List (String × Target.Term)) := list (entries.map fun (x, body) => list [x, term body])
  .mkObj [("constants", table program.constants), ("statics", table program.statics), ("main", term program.main)]

def outcome : Option Outcome → Json
  | none => .mkObj [("ending", "fuel")]
  | some ⟨output, ending⟩ =>
    .mkObj <| ("output", toJson output.reverse) :: match ending with
      | .value (some (.lit (.text shown))) => [("ending", "value"), ("value", shown)]
      | .value _ => [("ending", "value"), ("value", .null)]
      | .error message => [("ending", "error"), ("message", (Run.calledWith message).getD message)]
      | .stuck => [("ending", "stuck")]

end AspectFun.Write
