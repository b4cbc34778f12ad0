import Check.Optimisation.Checker
import Run.Guarded
import Run.Read

/-! Reading and checking the certificate of one round of the cflow analyses. `lean/README.md` has the format. -/

namespace AspectFun.Run.Bounds

open Lean (Json)
open Read Optimisation

def bounds (json : Json) : Except String Optimisation.Bounds :=
  return ⟨← field json "reached" bool, ← field json "may" (list string), ← field json "must" (list string)⟩

def entry (table : Array α) (json : Json) : Except String α := do
  table[← nat json]?.elim (wrong "the number of an earlier entry" json) pure

def flow (contexts : Array Optimisation.Bounds) (earlier : Array Flow) (json : Json) : Except String Flow := do
  match ← tagged "an annotated type" json with
  | ("var", [number]) => return .var (← nat number)
  | ("fn", [parameter, calls, result]) =>
    return .fn (← entry earlier parameter) (← entry contexts calls) (← entry earlier result)
  | ("data", [name, arguments]) => return .data (← string name) (.list (← list (entry earlier) arguments))
  | _ => wrong "an annotated type" json

variable (type : Reader Flow)

def cell (term : Reader α) (json : Json) : Except String ((String × Flow) × α) :=
  return ((← field json "name" string, ← field json "type" type), ← field json "body" term)

def generic (term : Reader α) (json : Json) : Except String ((String × Scheme) × α) := do
  let ((name, body), bound) ← cell type term json
  return ((name, ⟨← field json "variables" (list nat), body⟩), bound)

partial def annotated (type : Reader Flow) (json : Json) : Except String Annotated := do
  let term := annotated type
  let branch (json : Json) := do
    let (first, pattern, body) ← pair nat (alternative term) json
    return ((pattern, first), body)
  match ← tagged "a term" json with
  | ("var", [name, types]) => return .var (← string name) (← list type types)
  | ("global", [name, types]) => return .global (← string name) (← list type types)
  | ("constant", [name]) => return .constant (← string name)
  | ("con", [name, hidden, types, fields]) =>
    return .con (← string name) (← list type hidden) (← list type types) (← list term fields)
  | ("prim", [name, arguments]) => return .prim (← string name) (← list (pair type term) arguments)
  | ("lam", [static, parameter, body]) => return .lam (← bool static) (← string parameter) (← term body)
  | ("app", [static, function, parameter, argument]) =>
    return .app (← bool static) (← term function) (← type parameter) (← term argument)
  | ("let", [cells, group, body]) =>
    return .letrec (← list (cell type term) cells) (← list (generic type term) group) (← term body)
  | ("case", [data, types, scrutinee, alternatives]) =>
    return .case (← string data) (← list type types) (← term scrutinee) (← list branch alternatives)
  | ("seq", [name, bound, first, rest]) => return .seq (← string name) (← type bound) (← term first) (← term rest)
  | ("enter", [mark, body]) => return .enter (← string mark) (← term body)
  | ("test", [test, yes, no]) => return .test (← Read.guard test) (← term yes) (← term no)
  | _ => .lit <$> literal json

def certificate (json : Json) : Except String Optimisation.Certificate := do
  let contexts := (← field json "contexts" (list bounds)).toArray
  let types ← (← field json "types" (list pure)).foldlM (fun earlier each => earlier.push <$> flow contexts earlier each) #[]
  let type := entry types
  let constructor (json : Json) : Except String (String × Optimisation.Constructor) :=
    return (← field json "name" string,
      ⟨← field json "data" string, ← field json "hidden" nat, ← field json "fields" (list type)⟩)
  let site (json : Json) : Except String Site :=
    return ⟨← field json "context" (entry contexts), ← field json "settled" (list (list (pair string bool)))⟩
  return {
    constructors := ← field json "fields" (list constructor), invariant := ← field json "invariant" (list string)
    primitives := ← field json "primitives" (list string)
    constants := ← field json "constants" (list (cell type (annotated type)))
    statics := ← field json "statics" (list (generic type (annotated type)))
    main := ← field json "main" (annotated type), type := ← field json "type" type
    sites := (← field json "sites" (list site)).toArray }

/-- What `aspectfun-check` demands of a round. -/
def accepts (c : Optimisation.Certificate) : Bool := c.primitives.all (· ∈ firstOrder) && c.accepted

def reason (c : Optimisation.Certificate) : String :=
  let wrong := (c.constants.filter fun each => !c.closed each.2 each.1.2).map (·.1.1) ++
    (c.statics.filter fun each => !c.closed each.2 each.1.2.body).map (·.1.1)
  if let some name := c.primitives.find? (· ∉ firstOrder) then s!"the proof does not cover the primitive `{name}`"
  else if !c.constructors.all (c.constructorOk ·.2) then "a data type that holds functions is not marked as invariant"
  else s!"in `{wrong.headD "main"}`: a stack may be outside its may and must sets, or a guard is settled wrongly"

def check (json : Json) : Except String Unit := do
  let c ← (certificate json).mapError (s!"not a round of the analyses: {·}")
  unless accepts c do throw (reason c)

end AspectFun.Run.Bounds
