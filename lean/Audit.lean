import Lean
import Thm.Statements

/-! `lake env lean Audit.lean` fails if a theorem of `Thm.Statements` has a hole, and otherwise lists the theorems. -/
open Lean

def standard : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def moduleOf (env : Environment) (name : Name) : Name :=
  ((env.getModuleIdxFor? name).bind (env.header.moduleNames[·.toNat]?)).getD .anonymous

def isOurs (env : Environment) (name : Name) : Bool :=
  ![`Init, `Std, `Lean].contains (moduleOf env name).getRoot

/-- Why the compiled code of a constant might not be what the theorems speak of. `partial` makes it opaque. -/
def hole (env : Environment) (info : ConstantInfo) : Option String :=
  if info.isUnsafe then "unsafe"
  else if info.isPartial || info matches .opaqueInfo _ then "partial or opaque"
  else if (Compiler.getImplementedBy? env info.name).isSome || isExtern env info.name then "replaced when compiled"
  else none

def audit (final : Name) : CoreM Unit := do
  let env ← getEnv
  for used in ← collectAxioms final do
    unless standard.contains used do throwError "{final} depends on the axiom {used}"
  let mut seen : NameSet := {}
  let mut pending := [final]
  while !pending.isEmpty do
    let name := pending.head!
    pending := pending.tail
    if isOurs env name && !seen.contains name then
      seen := seen.insert name
      let info ← getConstInfo name
      if let some reason := hole env info then throwError "{final} depends on {name}, which is {reason}"
      pending := info.getUsedConstantsAsSet.toList ++ pending

run_meta do
  let env ← getEnv
  let some index := env.getModuleIdx? `Thm.Statements | throwError "there is no Thm.Statements"
  let finals := env.header.moduleData[index.toNat]!.constants.filter fun info =>
    info matches .thmInfo _ && !info.name.isInternalDetail
  if finals.isEmpty then throwError "Thm.Statements has no theorem"
  for info in finals do
    audit info.name
    IO.println s!"proved {info.name}"
