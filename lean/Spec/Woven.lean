import Spec.Target

/-! Woven programs, and their expansion into the target (SCP §4.4 and Fig. 10, TR §6.3). -/

namespace AspectFun.Woven

open Target (Guard)

/-- `name{types}`: an advised name whose chain is wanted. -/
structure Predicate where
  name : String
  types : List Ty
  deriving DecidableEq

/-- What a binding takes from the compiler: representations of some type variables, then advice parameters. -/
structure Signature where
  reps : List String
  predicates : List (String × Predicate)

/-- One advice of a chain, with what it is passed and its guard. -/
structure Link (Release : Type) where
  advice : String
  reps : List Ty
  arguments : List Release
  tjp : Option String
  guard : Option Guard

/-- A chain's links, outermost first. Each has the `inner` links that advise it. -/
inductive Links (Release : Type)
  | nil
  | cons (link : Link Release) (inner rest : Links Release)

/-- What a use of a top-level name becomes. -/
inductive Release
  /-- (Var-P) -/
  | param (name : String)
  /-- (Var-A) and (Rel): `<name reps arguments, {links}>`. A call, which takes `more` arguments after the first, puts
  the `marks` of type-scoped `cflow`s on the stack. -/
  | chain (name : String) (reps : List Ty) (arguments : List Release) (marks : List String) (more : Nat)
      (links : Links Release)
  /-- (Rel-F): `let name = bound in body` -/
  | knot (name : String) (bound body : Release)
  /-- A use of a release that is made once for the whole program. -/
  | shared (name : String) (types reps : List Ty) (arguments : List Release)
  /-- `λ(). release` and `release ()`, which keep an engine from sharing an alias. By name they do nothing. -/
  | delay (release : Release)
  | force (release : Release)

structure Binding (Term : Type) where
  name : String
  signature : Signature
  body : Term

inductive Term
  | var (name : String) (reps : List Ty) (arguments : List Release)
  | release (release : Release)
  | constant (name : String)
  | lit (literal : Literal)
  | con (name : String) (fields : List Term)
  | prim (name : String) (reps : List Ty) (arguments : List Term)
  | lam (parameter : String) (body : Term)
  | app (function argument : Term)
  | letrec (cells : List (String × Term)) (generic : List (Binding Term)) (body : Term)
  | case (scrutinee : Term) (alternatives : List (Pattern × Term))
  | seq (name : String) (first rest : Term)
  | letType (name : String) (first rest : Term)

/-- The right side of a top-level name. -/
inductive Item
  /-- `let cells in λparameters. enter marks body` -/
  | definition (cells : List (String × Term)) (parameters marks : List String) (body : Term)
  /-- `λtjp proceed parameter. body`, where `tjp` may be left out. -/
  | advice (tjp : Bool) (parameter : String) (body : Term)
  /-- The release of `predicate` for all types in place of the `variables`. -/
  | shared (variables : List String) (predicate : Predicate) (release : Release)
  /-- The look-up of an instance. One with predicates is `none`: it is released at each use instead. -/
  | method (subject : Ty) (clauses : List (Option (Clause Term))) (failure : String)

structure Program where
  constants : List (String × Term)
  items : List (Binding Item)
  main : Term

/-! ## Expansion -/

def applyStatics (head : Target.Term) (reps : List Ty) (arguments : List Target.Term) : Target.Term :=
  arguments.foldl .staticApp (reps.foldl .repApp head)

def Signature.abstract (signature : Signature) (body : Target.Term) : Target.Term :=
  signature.reps.foldr (.staticLam <| .rep ·) (signature.predicates.foldr (.staticLam <| .param ·.1) body)

/-- `function`, with the marks on the stack from its last argument on. -/
def marked (marks : List String) : Nat → Target.Term
  | 0 => .lam .argument (.enter marks (.pass (.var .function) .argument))
  | more + 1 => .lam .argument (.seq .function (.pass (.var .function) .argument) (marked marks more))

def Links.guarded : Links Release → Bool
  | .nil => false
  | .cons link inner rest => link.guard.isSome || inner.guarded || rest.guarded

def withTjp (advice : Target.Term) : Option String → Target.Term
  | none => advice
  | some title => .staticApp advice (.lit (.text title))

/-- `advised rest`, or where the guard fails, `rest`. -/
def underGuard (advised : Target.Term → Target.Term) (rest : Target.Term) : Option Guard → Target.Term
  | none => advised rest
  | some guard => .staticApp (.staticLam .rest (.test guard (advised (.var .rest)) (.var .rest))) rest

mutual
def Release.expand : Release → Target.Term
  | .param name => .var (.param name)
  | .chain name reps arguments marks more links =>
    let function := applyStatics (.global name) reps (expandAll arguments)
    match marks, links with
    | [], .nil => function
    | _, _ =>
      let advised := proceedApply links (if marks = [] then .var .function else marked marks more)
      -- Guards wait for the argument: they test the stack of the call, not that of the mention.
      .seq .function function (if links.guarded then .lam .argument (.pass advised .argument) else advised)
  | .knot name bound body => .letrec [] [(.param name, bound.expand)] body.expand
  | .shared name _ reps arguments => applyStatics (.global name) reps (expandAll arguments)
  | .delay release | .force release => release.expand

def expandAll : List Release → List Target.Term
  | [] => []
  | release :: rest => release.expand :: expandAll rest

/-- Each advice applied to what it proceeds to, which for the last is `function`. -/
def proceedApply : Links Release → Target.Term → Target.Term
  | .nil, function => function
  | .cons ⟨name, reps, arguments, tjp, guard⟩ inner rest, function =>
    let advice := withTjp (applyStatics (.global name) reps (expandAll arguments)) tjp
    underGuard (fun proceed => proceedApply inner (.staticApp advice proceed)) (proceedApply rest function) guard
end

def Term.expand : Term → Target.Term
  | .var name reps arguments => applyStatics (.var (.user name)) reps (expandAll arguments)
  | .release use => use.expand
  | .constant name => .constant name
  | .lit literal => .lit literal
  | .con name fields => .con name (fields.map expand)
  | .prim name reps arguments => .prim name reps (arguments.map expand)
  | .lam parameter body => .lam (.user parameter) body.expand
  | .app function argument => .app function.expand argument.expand
  | .letrec cells generic body =>
    .letrec (cells.map fun cell => (cell.1, cell.2.expand))
      (generic.map fun binding => (.user binding.name, binding.signature.abstract binding.body.expand)) body.expand
  | .case scrutinee alternatives => .case scrutinee.expand (alternatives.map fun each => (each.1, each.2.expand))
  | .seq name first rest => .seq (.user name) first.expand rest.expand
  | .letType name first rest => .letType name first.expand rest.expand
decreasing_by
  all_goals first
    | decreasing_tactic
    | have := List.sizeOf_lt_of_mem ‹_ ∈ _›
      first | cases ‹_ × Term› | cases ‹Binding Term›
      simp at *; omega

def expandClauses (clauses : List (Option (Clause Term))) : List (Clause Target.Term) :=
  clauses.filterMap (·.map fun clause => ⟨clause.variables, clause.head, clause.body.expand⟩)

def Item.expand : Item → Target.Term
  | .definition cells parameters marks body =>
    .letrec (cells.map fun cell => (cell.1, cell.2.expand)) [] <|
      if parameters = [] then body.expand else parameters.foldr (.lam <| .user ·) (.enter marks body.expand)
  | .advice tjp parameter body =>
    let advice := .staticLam (.user "proceed") (.lam (.user parameter) body.expand)
    if tjp then .staticLam (.user "tjp") advice else advice
  | .shared _ _ release => release.expand
  | .method subject clauses failure => .select subject (expandClauses clauses) failure

def Program.expand (program : Program) : Target.Program where
  constants := program.constants.map fun constant => (constant.1, constant.2.expand)
  statics := program.items.map fun item => (item.name, item.signature.abstract item.body.expand)
  main := program.main.expand

end AspectFun.Woven
