import Spec.Machine

/-! EA, the meaning of a program: it passes types, and weaves at run time (SCP Figs. 3 to 6, TR §6.1). -/

namespace AspectFun.EA

/-- `name = Λvariables. body`, which is evaluated afresh at each use. -/
structure Binding (Term : Type) where
  name : String
  variables : List String
  body : Term

inductive Term
  | var (name : String) (types : List Ty)
  | global (name : String) (types : List Ty)
  | constant (name : String)
  | lit (literal : Literal)
  | con (name : String) (fields : List Term)
  /-- `types` are those that the primitive looks at, as `show` does. -/
  | prim (name : String) (types : List Ty) (arguments : List Term)
  | lam (parameter : String) (body : Term)
  | app (function argument : Term)
  /-- Bindings without and with type variables, all in scope in each other. -/
  | letrec (cells : List (String × Term)) (generic : List (Binding Term)) (body : Term)
  | case (scrutinee : Term) (alternatives : List (Pattern × Term))
  /-- `set! name = first; rest` -/
  | seq (name : String) (first rest : Term)
  /-- `first` gives a type, which the type variable stands for in `rest`. This opens a constructor that hides one. -/
  | letType (name : String) (first rest : Term)

/-- A function or an advice at a type. `title` is its `tjp`, and `own` says whether `any` selects it. -/
structure JoinPoint where
  name : String
  title : String
  own : Bool
  type : Ty

def JoinPoint.subst (θ : Subst) (point : JoinPoint) : JoinPoint := { point with type := point.type.subst θ }

/-- `name = Λvariables. let cells in λparameters. body`. It is a join point if it has parameters. -/
structure Definition extends JoinPoint where
  variables : List String
  cells : List (String × Term)
  parameters : List String
  body : Term

/-- What a method is at one instance: a constant, or a definition at some types. -/
inductive Implementation
  | constant (name : String)
  | global (name : String) (types : List Ty)

/-- A method looks its instance up by the type that `subject` stands for. Without one it fails with this message. -/
structure Method where
  name : String
  variables : List String
  subject : Ty
  clauses : List (Clause Implementation)
  failure : String

/-- Classes, each with a type that must have an instance of it. -/
abbrev Context := List (String × Ty)

structure Instance where
  «class» : String
  head : Ty
  context : Context

/-- The calls `function(_ :: scope)`. Where no scope was written, it is a variable. -/
structure Calls where
  function : String
  scope : Ty
  deriving DecidableEq

/-- `+ cflow(calls)`, `- cflowbelow(calls)` and the like. -/
structure Cflow where
  positive : Bool
  below : Bool
  calls : Calls

/-- A name, or for no `target`, `any` without the `excluded`. -/
structure Pointcut where
  target : Option String
  excluded : List String
  cflows : List Cflow

/-- `λparameter. body` has the whole `type`. `scope` is about the parameter after the `leading` ones. -/
structure Advice where
  name : String
  title : String
  pointcuts : List Pointcut
  leading : Nat
  scope : Ty
  context : Context
  type : Ty
  parameter : String
  body : Term

/-- The `constants` have no type variables and are no join points; each is evaluated at most once. -/
structure Program where
  constants : List (String × Term)
  definitions : List Definition
  methods : List Method
  instances : List Instance
  advice : List Advice
  main : Term

def Program.definition (program : Program) (name : String) : Option Definition :=
  program.definitions.find? (·.name = name)

def Program.method (program : Program) (name : String) : Option Method := program.methods.find? (·.name = name)

/-! ## Choosing advice -/

/-- The calls whose bodies are being evaluated. -/
abbrev Stack := List JoinPoint

/-- Whether a scope is at least as general as the parameter at this position of a function type. -/
def inScope (scope : Ty) (position : Nat) (type : Ty) : Bool := (type.parameter position).any scope.generalises

/-- Whether a type has an instance of a class, within this depth of contexts. The first head that matches decides. -/
def hasInstance (instances : List Instance) : Nat → String → Ty → Bool
  | 0, _, _ => false
  | depth + 1, name, type =>
    (instances.find? fun each => each.class = name && each.head.generalises type).any fun found =>
      found.context.all fun (name, asked) => hasInstance instances depth name (asked.subst (found.head.matcher type))

/-- The search for an instance gives up, and answers no, past this many nested contexts. -/
def contextDepth : Nat := 100000

/-- Whether the types that a scope's variables match have the instances that its context asks for. -/
def Advice.inContext (advice : Advice) (instances : List Instance) (type : Ty) : Bool :=
  (type.parameter advice.leading).any fun parameter => advice.context.all fun (name, asked) =>
    hasInstance instances contextDepth name (asked.subst (advice.scope.matcher parameter))

def Calls.has (calls : Calls) (call : JoinPoint) : Bool := calls.function = call.name && inScope calls.scope 0 call.type

def Cflow.holds (cflow : Cflow) (point : JoinPoint) (stack : Stack) : Bool :=
  (if cflow.below then stack else point :: stack).any cflow.calls.has == cflow.positive

def Pointcut.names (pointcut : Pointcut) (point : JoinPoint) : Bool :=
  match pointcut.target with
  | some name => name = point.name
  | none => point.own && point.name ∉ pointcut.excluded

/-- JPMatch -/
def Pointcut.selects (pointcut : Pointcut) (point : JoinPoint) (stack : Stack) : Bool :=
  pointcut.names point && pointcut.cflows.all (·.holds point stack)

def Advice.applies (advice : Advice) (instances : List Instance) (point : JoinPoint) (stack : Stack) : Bool :=
  inScope advice.scope advice.leading point.type && advice.inContext instances point.type &&
    advice.pointcuts.any (·.selects point stack)

/-- Choose -/
def Program.choose (program : Program) (point : JoinPoint) (stack : Stack) : List Advice :=
  program.advice.filter (·.applies program.instances point stack)

/-! ## Evaluation -/

mutual
/-- What a local name stands for. -/
inductive Entry
  | unbound
  | cell (address : Address)
  | value (value : Value Closure)
  | generic (binding : Binding Term) (group : List (Binding Term)) (env : String → Entry) (θ : Subst) (stack : Stack)

/-- `λparameter more. body`. Its first application is the join point `label`, and its last one pushes `frame`. -/
structure Closure where
  parameter : String
  more : List String
  body : Term
  env : String → Entry
  θ : Subst
  label : Option JoinPoint
  frame : Option JoinPoint
end

abbrev Env := String → Entry

def Env.empty : Env := fun _ => .unbound

def Env.cells (env : Env) (cells : List (String × Address)) : Env := extend env cells (·.1) (.cell ·.2)

def Env.group (env : Env) (group : List (Binding Term)) (θ : Subst) (stack : Stack) : Env :=
  extend env group (·.name) (.generic · group env θ stack)

structure Code where
  term : Term
  env : Env
  θ : Subst
  stack : Stack

inductive Wait
  | argument (cell : Address) (stack : Stack)
  | case (alternatives : List (Pattern × Term)) (env : Env) (θ : Subst) (stack : Stack)
  | seq (name : String) (rest : Code)
  | letType (name : String) (rest : Code)

def Advice.at (advice : Advice) (type : Ty) : JoinPoint := ⟨advice.name, advice.title, false, type⟩

def Advice.around (advice : Advice) (point : JoinPoint) (proceed : Closure) : Closure :=
  let env := update (update Env.empty "tjp" (.value (.data (.lit (.text point.title))))) "proceed" (.value (.fn proceed))
  ⟨advice.parameter, [], advice.body, env, advice.type.matcher point.type, none, none⟩

/-- Trigger and Weave: the function within the chosen advice, each of which is triggered in turn. The number bounds
the order of advice on advice, so a cycle is stuck. So is advice whose type does not fit. -/
def Program.trigger (program : Program) (stack : Stack) : Nat → JoinPoint → Closure → Option Closure
  | 0, _, _ => none
  | order + 1, point, function =>
    (program.choose point stack).foldrM (init := function) fun advice proceed =>
      if advice.type.generalises point.type then
        program.trigger stack order (advice.at point.type) (advice.around point proceed)
      else none

/-- The application of a function whose advice has been chosen. -/
def Closure.enter (f : Closure) (cell : Address) (stack : Stack) : Control Code Closure :=
  let env := update f.env f.parameter (.cell cell)
  match f.more with
  | [] => .eval ⟨f.body, env, f.θ, f.frame.toList ++ stack⟩
  | parameter :: more => .ret (.fn ⟨parameter, more, f.body, env, f.θ, none, f.frame⟩)

variable (primitives : Primitives) (program : Program)

def Program.address (name : String) : Address := (program.constants.map (·.1)).idxOf name

def Definition.use (definition : Definition) (types : List Ty) (free : Address) : Move Code Closure Wait :=
  let θ := unfixed.bind definition.variables types
  let env := Env.empty.cells ((definition.cells.map (·.1)).zipIdx free)
  let point := definition.toJoinPoint.subst θ
  { cells := definition.cells.map (⟨·.2, env, θ, []⟩)
    next := match definition.parameters with
      | [] => .eval ⟨definition.body, env, θ, []⟩
      | parameter :: more => .ret (.fn ⟨parameter, more, definition.body, env, θ, point, point⟩) }

def Implementation.use (θ : Subst) (free : Address) : Implementation → Option (Move Code Closure Wait)
  | .constant name => some { next := .force (program.address name) }
  | .global name types => (program.definition name).map (·.use (types.map (·.subst θ)) free)

def Method.use (method : Method) (types : List Ty) (free : Address) : Option (Move Code Closure Wait) :=
  let θ := unfixed.bind method.variables types
  match lookUp method.clauses (method.subject.subst θ) with
  | some (clause, parts) => clause.body.use program (θ.bind clause.variables parts) free
  | none => some { next := .work (.fail method.failure) }

def eval : Code → Address → Option (Move Code Closure Wait)
  | ⟨term, env, θ, stack⟩, free =>
    let here (term : Term) : Code := ⟨term, env, θ, stack⟩
    match term with
    | .var name types =>
      match env name with
      | .unbound => none
      | .cell address => some { next := .force address }
      | .value value => some { next := .ret value }
      | .generic binding group outer θ₀ stack =>
        let θ₁ := θ₀.bind binding.variables (types.map (·.subst θ))
        some { next := .eval ⟨binding.body, Env.group outer group θ₀ stack, θ₁, stack⟩ }
    | .global name types =>
      match program.definition name with
      | some definition => definition.use (types.map (·.subst θ)) free
      | none => (program.method name).bind (·.use program (types.map (·.subst θ)) free)
    | .constant name => some { next := .force (program.address name) }
    | .lit literal => some { next := .ret (.data (.lit literal)) }
    | .con name fields =>
      some { cells := fields.map here, next := .ret (.data (.con name (List.range' free fields.length))) }
    | .prim name types arguments =>
      some { cells := arguments.map here
             next := .work (primitives name (types.map (·.subst θ)) (List.range' free arguments.length)) }
    | .lam parameter body => some { next := .ret (.fn ⟨parameter, [], body, env, θ, none, none⟩) }
    | .app function argument =>
      some { cells := [here argument], next := .eval (here function), wait := [.argument free stack] }
    | .letrec cells generic body =>
      let env := (env.cells ((cells.map (·.1)).zipIdx free)).group generic θ stack
      some { cells := cells.map (⟨·.2, env, θ, stack⟩), next := .eval ⟨body, env, θ, stack⟩ }
    | .case scrutinee alternatives => some { next := .eval (here scrutinee), wait := [.case alternatives env θ stack] }
    | .seq name first rest => some { next := .eval (here first), wait := [.seq name (here rest)] }
    | .letType name first rest => some { next := .eval (here first), wait := [.letType name (here rest)] }

def resume : Wait → Value Closure → Option (Control Code Closure)
  | .argument _ _, .data _ => none
  | .argument cell stack, .fn function =>
    match function.label with
    | none => some (function.enter cell stack)
    | some point =>
      (program.trigger stack (program.advice.length + 1) point { function with label := none }).map (·.enter cell stack)
  | .case alternatives env θ stack, value =>
    alternatives.findSome? fun (pattern, body) =>
      (pattern.fit value.datum).map fun fields => .eval ⟨body, env.cells fields, θ, stack⟩
  | .seq name rest, value => some (.eval { rest with env := update rest.env name (.value value) })
  | .letType name rest, .data (.lit (.type type)) => some (.eval { rest with θ := rest.θ.bind [name] [type] })
  | .letType _ _, _ => none

def language : Language Code Closure Wait :=
  ⟨eval primitives program, resume program, fun code cell => .argument cell code.stack⟩

def Code.top (term : Term) : Code := ⟨term, .empty, unfixed, []⟩

def run (fuel : Nat) : Option Outcome :=
  (language primitives program).run fuel (.initial (program.constants.map (.top ·.2)) (.top program.main))

end AspectFun.EA
