import Lean.Data.Json
import Check.Rules

/-! Reading a certificate. `lean/README.md` has the format. -/

namespace AspectFun.Read

open Lean (Json)

abbrev Reader (α : Type) := Json → Except String α

def wrong (what : String) (json : Json) : Except String α :=
  let text := json.compress
  .error s!"expected {what}, found {if text.length > 60 then s!"{text.take 60}..." else text}"

def string : Reader String
  | .str text => .ok text
  | json => wrong "a string" json

def bool : Reader Bool
  | .bool value => .ok value
  | json => wrong "true or false" json

def int : Reader Int
  | .num ⟨value, 0⟩ => .ok value
  | json => wrong "an integer" json

def nat : Reader Nat
  | .num ⟨.ofNat value, 0⟩ => .ok value
  | json => wrong "a natural number" json

def list (item : Reader α) : Reader (List α)
  | .arr items => items.toList.mapM item
  | json => wrong "a list" json

def option (item : Reader α) : Reader (Option α)
  | .null => .ok none
  | json => some <$> item json

def pair (first : Reader α) (second : Reader β) : Reader (α × β)
  | .arr #[x, y] => return (← first x, ← second y)
  | json => wrong "a pair" json

def field (json : Json) (key : String) (read : Reader α) : Except String α :=
  match json.getObjVal? key with
  | .ok value => read value
  | .error _ => wrong s!"an object with the key \"{key}\"" json

/-- The tag and the parts of `["tag", part, ...]`. -/
def tagged (what : String) (json : Json) : Except String (String × List Json) :=
  match json with
  | .arr items => match items.toList with
    | .str tag :: parts => .ok (tag, parts)
    | _ => wrong what json
  | _ => wrong what json

partial def type : Reader Ty
  | .str name => .ok (.var name)
  | .arr #[.str "%hidden", .str name] => .ok (.hidden name (.var name))
  | .arr #[.str "%Apply", head, argument] => return .app (← type head) (← type argument)
  | json => do
    let (name, arguments) ← tagged "a type" json
    return (← arguments.mapM type).foldl .app (.con name)

def literal (json : Json) : Except String Literal := do
  match ← tagged "a term" json with
  | ("int", [value]) => .int <$> int value
  | ("double", [bits]) => return .double (← nat bits).toUInt64
  | ("char", [code]) => .char <$> nat code
  | ("text", [value]) => .text <$> string value
  | _ => wrong "a term" json

def alternative (body : Reader α) : Reader (Pattern × α)
  | .arr #[constructor, fields, rest] => return (⟨← option string constructor, ← list string fields⟩, ← body rest)
  | json => wrong "an alternative" json

def clause (body : Reader α) (json : Json) : Except String (Clause α) :=
  return ⟨← field json "variables" (list string), ← field json "head" type, ← field json "body" body⟩

/-! ## The source -/

partial def source (json : Json) : Except String EA.Term := do
  let binding (json : Json) : Except String (EA.Binding EA.Term) :=
    return ⟨← field json "name" string, ← field json "variables" (list string), ← field json "body" source⟩
  match ← tagged "a term" json with
  | ("var", [name, types]) => return .var (← string name) (← list type types)
  | ("global", [name, types]) => return .global (← string name) (← list type types)
  | ("constant", [name]) => return .constant (← string name)
  | ("con", [name, fields]) => return .con (← string name) (← list source fields)
  | ("prim", [name, types, arguments]) => return .prim (← string name) (← list type types) (← list source arguments)
  | ("lam", [parameter, body]) => return .lam (← string parameter) (← source body)
  | ("app", [function, argument]) => return .app (← source function) (← source argument)
  | ("let", [cells, generic, body]) =>
    return .letrec (← list (pair string source) cells) (← list binding generic) (← source body)
  | ("case", [scrutinee, alternatives]) => return .case (← source scrutinee) (← list (alternative source) alternatives)
  | ("seq", [name, first, rest]) => return .seq (← string name) (← source first) (← source rest)
  | ("letType", [name, first, rest]) => return .letType (← string name) (← source first) (← source rest)
  | _ => .lit <$> literal json

def definition (json : Json) : Except String EA.Definition :=
  return {
    name := ← field json "name" string, title := ← field json "title" string, own := ← field json "own" bool
    type := ← field json "type" type, variables := ← field json "variables" (list string)
    cells := ← field json "cells" (list (pair string source)), parameters := ← field json "parameters" (list string)
    body := ← field json "body" source }

def implementation (json : Json) : Except String EA.Implementation := do
  match ← source json with
  | .constant name => return .constant name
  | .global name types => return .global name types
  | _ => wrong "a top-level name" json

def method (json : Json) : Except String EA.Method :=
  return ⟨← field json "name" string, ← field json "variables" (list string), ← field json "subject" type,
    ← field json "clauses" (list (clause implementation)), ← field json "failure" string⟩

def context : Reader EA.Context := list (pair string type)

def «instance» (json : Json) : Except String EA.Instance :=
  return ⟨← field json "class" string, ← field json "head" type, ← field json "context" context⟩

def calls (json : Json) : Except String EA.Calls := return ⟨← field json "function" string, ← field json "scope" type⟩

def cflow (json : Json) : Except String EA.Cflow :=
  return ⟨← field json "positive" bool, ← field json "below" bool, ← calls json⟩

def pointcut (json : Json) : Except String EA.Pointcut :=
  return ⟨← field json "target" (option string), ← field json "excluded" (list string), ← field json "cflows" (list cflow)⟩

def advice (json : Json) : Except String EA.Advice :=
  return {
    name := ← field json "name" string, title := ← field json "title" string
    pointcuts := ← field json "pointcuts" (list pointcut), leading := ← field json "leading" nat
    scope := ← field json "scope" type, context := ← field json "context" context, type := ← field json "type" type
    parameter := ← field json "parameter" string, body := ← field json "body" source }

def sourceProgram (json : Json) : Except String EA.Program :=
  return ⟨← field json "constants" (list (pair string source)), ← field json "definitions" (list definition),
    ← field json "methods" (list method), ← field json "instances" (list «instance»),
    ← field json "advice" (list advice), ← field json "main" source⟩

/-! ## The woven program -/

def predicate (json : Json) : Except String Woven.Predicate :=
  return ⟨← field json "name" string, ← field json "types" (list type)⟩

def guard (json : Json) : Except String Target.Guard :=
  return ⟨← field json "number" nat, ← field json "condition" (list (list (pair string bool)))⟩

def binding (body : Reader α) (json : Json) : Except String (Woven.Binding α) :=
  return ⟨← field json "name" string,
    ⟨← field json "reps" (list string), ← field json "predicates" (list (pair string predicate))⟩, ← field json "body" body⟩

partial def links (release : Reader Woven.Release) (json : Json) : Except String (Woven.Links Woven.Release) := do
  (← list pure json).foldrM (init := .nil) fun json rest =>
    return .cons
      ⟨← field json "advice" string, ← field json "reps" (list type), ← field json "arguments" (list release),
        ← field json "tjp" (option string), ← field json "guard" (option guard)⟩
      (← field json "links" (links release)) rest

partial def release (json : Json) : Except String Woven.Release := do
  match ← tagged "a release" json with
  | ("param", [name]) => return .param (← string name)
  | ("chain", [name, reps, arguments, marks, more, chain]) =>
    return .chain (← string name) (← list type reps) (← list release arguments) (← list string marks) (← nat more)
      (← links release chain)
  | ("knot", [name, bound, body]) => return .knot (← string name) (← release bound) (← release body)
  | ("shared", [name, types, reps, arguments]) =>
    return .shared (← string name) (← list type types) (← list type reps) (← list release arguments)
  | ("delay", [inner]) => return .delay (← release inner)
  | ("force", [inner]) => return .force (← release inner)
  | _ => wrong "a release" json

partial def woven (json : Json) : Except String Woven.Term := do
  match ← tagged "a term" json with
  | ("var", [name, reps, arguments]) => return .var (← string name) (← list type reps) (← list release arguments)
  | ("release", [use]) => return .release (← release use)
  | ("constant", [name]) => return .constant (← string name)
  | ("con", [name, fields]) => return .con (← string name) (← list woven fields)
  | ("prim", [name, reps, arguments]) => return .prim (← string name) (← list type reps) (← list woven arguments)
  | ("lam", [parameter, body]) => return .lam (← string parameter) (← woven body)
  | ("app", [function, argument]) => return .app (← woven function) (← woven argument)
  | ("let", [cells, generic, body]) =>
    return .letrec (← list (pair string woven) cells) (← list (binding woven) generic) (← woven body)
  | ("case", [scrutinee, alternatives]) => return .case (← woven scrutinee) (← list (alternative woven) alternatives)
  | ("seq", [name, first, rest]) => return .seq (← string name) (← woven first) (← woven rest)
  | ("letType", [name, first, rest]) => return .letType (← string name) (← woven first) (← woven rest)
  | _ => .lit <$> literal json

def item (json : Json) : Except String Woven.Item := do
  match ← tagged "an item" json with
  | ("definition", [cells, parameters, marks, body]) =>
    return .definition (← list (pair string woven) cells) (← list string parameters) (← list string marks) (← woven body)
  | ("advice", [tjp, parameter, body]) => return .advice (← bool tjp) (← string parameter) (← woven body)
  | ("shared", [variables, general, body]) => return .shared (← list string variables) (← predicate general) (← release body)
  | ("method", [subject, clauses, message]) =>
    return .method (← type subject) (← list (option (clause woven)) clauses) (← string message)
  | _ => wrong "an item" json

def wovenProgram (json : Json) : Except String Woven.Program :=
  return ⟨← field json "constants" (list (pair string woven)), ← field json "items" (list (binding item)),
    ← field json "main" woven⟩

def certificate (json : Json) : Except String Certificate := do
  unless (← field json "version" nat) = 1 do throw "this checker reads version 1"
  let mark (json : Json) := return (← calls json, ← field json "mark" string)
  return ⟨← field json "source" sourceProgram, ← field json "woven" wovenProgram, ← field json "marks" (list mark)⟩

end AspectFun.Read
