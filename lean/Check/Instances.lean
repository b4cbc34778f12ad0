import Check.Apart

/-! Which instance of a class a type has, where that is the same for all types of its variables. -/

namespace AspectFun

open EA

/-- One answer that is surely false settles a conjunction. -/
def allVerdict (answers : List (Option Bool)) : Option Bool :=
  if answers.contains (some false) then some false else if answers.contains none then none else some true

/-- The first instance of the class whose head matches, if those before it never do. -/
def firstInstance (name : String) (type : Ty) : List Instance → Option (Option Instance)
  | [] => some none
  | each :: rest =>
    match if each.class = name then each.head.verdict type else some false with
    | some true => some each
    | some false => firstInstance name type rest
    | none => none

def instanceVerdict (instances : List Instance) : Nat → String → Ty → Option Bool
  | 0, _, _ => none
  | depth + 1, name, type =>
    match firstInstance name type instances with
    | none => none
    | some none => some false
    | some (some found) =>
      allVerdict (found.context.map fun (name, asked) =>
        instanceVerdict instances depth name (asked.subst (found.head.matcher type)))

/-- Whether the scope matches every instance of the function type and its context holds there, or that is never so. -/
def EA.Advice.verdict (advice : Advice) (instances : List Instance) (type : Ty) : Option Bool :=
  (type.parameter advice.leading).bind fun parameter =>
    (advice.scope.verdict parameter).bind fun matched =>
      if matched then
        allVerdict (advice.context.map fun (name, asked) =>
          instanceVerdict instances contextDepth name (asked.subst (advice.scope.matcher parameter)))
      else some false

def Clause.always (clause : Clause Body) (type : Ty) : Bool :=
  clause.head.generalises type && clause.head.revealed = clause.head

def Clause.never (clause : Clause Body) (type : Ty) : Bool := clause.head.apart type.revealed

/-- The clause that every instance of the type has. -/
def decidedClause (type : Ty) : List (Clause Body) → Option (Clause Body)
  | [] => none
  | clause :: rest => if clause.always type then clause else if clause.never type then decidedClause type rest else none

/-- No instance of the type has a clause that the weaver left out. -/
def keepsEnough (type : Ty) : List (Clause Body × Option Kept) → Bool
  | [] => true
  | (clause, some _) :: rest => keepsEnough type rest || clause.always type
  | (clause, none) :: rest => clause.never type && keepsEnough type rest

end AspectFun
