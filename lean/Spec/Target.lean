import Spec.Machine

/-! The target: an untyped lazy language without advice, whose stack is a set of marks (TR §6.3).

The program's own arguments, fields and bindings are evaluated by need. What the compiler passes is *static*: it is
evaluated by name, and a static function's body runs under the stack where it was written. A type is there only as a
representation that was passed, for a primitive such as `show` or for `select`, which looks up an instance of a class.
Neither is made from a chain. -/

namespace AspectFun.Target

/-- The program's names, advice parameters, type representations, and three that chain expansion binds. -/
inductive Name
  | user (name : String)
  | param (name : String)
  | rep (name : String)
  | function | rest | argument
  deriving DecidableEq

abbrev Stack := List String

/-- A disjunction of conjunctions of (mark, whether it must be on the stack). -/
abbrev Condition := List (List (String × Bool))

def Condition.holds (condition : Condition) (stack : Stack) : Bool :=
  condition.any (·.all fun (mark, on) => decide (mark ∈ stack) == on)

/-- The `number` only tells guards apart. -/
structure Guard where
  number : Nat
  condition : Condition

inductive Term
  | var (name : Name)
  | global (name : String)
  | constant (name : String)
  | lit (literal : Literal)
  | con (name : String) (fields : List Term)
  /-- A representation is written as a type, whose variables are `Name.rep`s. -/
  | prim (name : String) (reps : List Ty) (arguments : List Term)
  | lam (parameter : Name) (body : Term)
  | app (function argument : Term)
  /-- Application to the very cell that a parameter has. -/
  | pass (function : Term) (parameter : Name)
  | staticLam (parameter : Name) (body : Term)
  | staticApp (function argument : Term)
  | repApp (function : Term) (rep : Ty)
  | letrec (cells : List (String × Term)) (statics : List (Name × Term)) (body : Term)
  | case (scrutinee : Term) (alternatives : List (Pattern × Term))
  | seq (name : Name) (first rest : Term)
  | enter (marks : List String) (body : Term)
  | test (guard : Guard) (yes no : Term)
  | letType (name : String) (first rest : Term)
  | select (rep : Ty) (clauses : List (Clause Term)) (failure : String)

structure Program where
  constants : List (String × Term)
  statics : List (String × Term)
  main : Term

mutual
inductive Entry
  | unbound
  | cell (address : Address)
  | value (value : Value Closure)
  | rep (type : Ty)
  /-- A term that sees the recursive `group`. -/
  | static (term : Term) (group : List (Name × Term)) (env : Name → Entry) (stack : Stack)

inductive Closure
  | lam (parameter : Name) (body : Term) (env : Name → Entry)
  | static (parameter : Name) (body : Term) (env : Name → Entry) (stack : Stack)
end

abbrev Env := Name → Entry

def Env.empty : Env := fun _ => .unbound

def Env.cells (env : Env) (cells : List (String × Address)) : Env := extend env cells (.user ·.1) (.cell ·.2)

def Env.group (env : Env) (group : List (Name × Term)) (stack : Stack) : Env :=
  extend env group (·.1) (.static ·.2 group env stack)

def Env.reps (env : Env) : Subst := fun name => match env (.rep name) with | .rep type => type | _ => .unit

def Env.represent (env : Env) (names : List String) (types : List Ty) : Env :=
  extend env names .rep fun name => .rep (unfixed.bind names types name)

structure Code where
  term : Term
  env : Env
  stack : Stack

inductive Wait
  | argument (cell : Address) (stack : Stack)
  | static (entry : Entry)
  | case (alternatives : List (Pattern × Term)) (env : Env) (stack : Stack)
  | seq (name : Name) (rest : Code)
  | letType (name : String) (rest : Code)

def Entry.use : Entry → Option (Control Code Closure)
  | .cell address => some (.force address)
  | .value known => some (.ret known)
  | .static term group env stack => some (.eval ⟨term, Env.group env group stack, stack⟩)
  | .unbound | .rep _ => none

def Code.top (term : Term) : Code := ⟨term, .empty, []⟩

variable (primitives : Primitives) (program : Program)

def eval : Code → Address → Option (Move Code Closure Wait)
  | ⟨term, env, stack⟩, free =>
    let here (term : Term) : Code := ⟨term, env, stack⟩
    match term with
    | .var name => (env name).use.map ({ next := · })
    | .global name => (program.statics.lookup name).map fun term => { next := .eval (.top term) }
    | .constant name => some { next := .force ((program.constants.map (·.1)).idxOf name) }
    | .lit literal => some { next := .ret (.data (.lit literal)) }
    | .con name fields =>
      some { cells := fields.map here, next := .ret (.data (.con name (List.range' free fields.length))) }
    | .prim name reps arguments =>
      some { cells := arguments.map here
             next := .work (primitives name (reps.map (·.subst env.reps)) (List.range' free arguments.length)) }
    | .lam parameter body => some { next := .ret (.fn (.lam parameter body env)) }
    | .app function argument =>
      some { cells := [here argument], next := .eval (here function), wait := [.argument free stack] }
    | .pass function parameter =>
      match env parameter with
      | .cell address => some { next := .eval (here function), wait := [.argument address stack] }
      | _ => none
    | .staticLam parameter body => some { next := .ret (.fn (.static parameter body env stack)) }
    | .staticApp function argument =>
      some { next := .eval (here function), wait := [.static (.static argument [] env stack)] }
    | .repApp function rep => some { next := .eval (here function), wait := [.static (.rep (rep.subst env.reps))] }
    | .letrec cells statics body =>
      let env := (env.cells ((cells.map (·.1)).zipIdx free)).group statics stack
      some { cells := cells.map (⟨·.2, env, stack⟩), next := .eval ⟨body, env, stack⟩ }
    | .case scrutinee alternatives => some { next := .eval (here scrutinee), wait := [.case alternatives env stack] }
    | .seq name first rest => some { next := .eval (here first), wait := [.seq name (here rest)] }
    | .enter marks body => some { next := .eval ⟨body, env, marks ++ stack⟩ }
    | .test guard yes no => some { next := .eval (here (if guard.condition.holds stack then yes else no)) }
    | .letType name first rest => some { next := .eval (here first), wait := [.letType name (here rest)] }
    | .select rep clauses failure =>
      match lookUp clauses (rep.subst env.reps) with
      | some (clause, parts) => some { next := .eval ⟨clause.body, env.represent clause.variables parts, stack⟩ }
      | none => some { next := .work (.fail failure) }

def resume : Wait → Value Closure → Option (Control Code Closure)
  | .argument cell stack, .fn (.lam parameter body env) => some (.eval ⟨body, update env parameter (.cell cell), stack⟩)
  | .static entry, .fn (.static parameter body env stack) => some (.eval ⟨body, update env parameter entry, stack⟩)
  | .letType name rest, .data (.lit (.type type)) => some (.eval { rest with env := rest.env.represent [name] [type] })
  | .argument _ _, _ | .static _, _ | .letType _ _, _ => none
  | .case alternatives env stack, value =>
    alternatives.findSome? fun (pattern, body) =>
      (pattern.fit value.datum).map fun fields => .eval ⟨body, env.cells fields, stack⟩
  | .seq name rest, value => some (.eval { rest with env := update rest.env name (.value value) })

def language : Language Code Closure Wait :=
  ⟨eval primitives program, resume, fun code cell => .argument cell code.stack⟩

def run (fuel : Nat) : Option Outcome :=
  (language primitives program).run fuel (.initial (program.constants.map (.top ·.2)) (.top program.main))

end AspectFun.Target
