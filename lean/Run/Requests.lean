import Check.Weaving
import Run.Bounds
import Run.Read
import Run.Write

/-! What `aspectfun-check` can be asked about a certificate. -/

namespace AspectFun.Run

open Lean (Json)
open Read

def constructor (json : Json) : Except String Constructor :=
  return ⟨← field json "name" string, ← field json "title" string, ← field json "position" nat,
    ← field json "parameters" (list string), (field json "hidden" (list string)).toOption.getD [],
    ← field json "fields" (list type), ← field json "infix" (option nat)⟩

def primitivesOf (json : Json) : Except String Primitives := primitives <$> field json "constructors" (list constructor)

/-- Accepts the certificate, or says why not. -/
def check (json : Json) : Except String Unit := do
  let _ ← (← (certificate json).mapError (s!"not a certificate: {·}")).check

def verdict : Except String Unit → Json
  | .ok _ => .mkObj [("accepted", true)]
  | .error why => .mkObj [("accepted", false), ("reason", why)]

def answer (request : String) (fuel : Nat) (json : Json) : Except String Json := do
  let expanded (_ : Unit) := Woven.Program.expand <$> field json "woven" wovenProgram
  match request with
  | "check" => return verdict (check json)
  | "bounds" => return verdict (Bounds.check json)
  | "settled" =>
    let c ← Bounds.certificate json
    let primitives := guardedPrimitives (← field json "constructors" (list constructor))
    return Write.outcome (Optimisation.runSettled primitives c.program c.site fuel)
  | "ea" => return Write.outcome (EA.run (← primitivesOf json) (← field json "source" sourceProgram) fuel)
  | "target" => return Write.outcome (Target.run (← primitivesOf json) (← expanded ()) fuel)
  | "expand" => return Write.program (← expanded ())
  | _ => throw s!"there is no request \"{request}\""

end AspectFun.Run
