import Spec.Woven
import Check.Conditions
import Check.Instances

/-! The rules of static weaving (SCP Figs. 7 to 9) as a judgement on a certificate. They need no type checking. -/

namespace AspectFun

open Woven

structure Certificate where
  source : EA.Program
  woven : Woven.Program
  marks : Marks

def Woven.Program.item (program : Woven.Program) (name : String) : Option (Binding Item) :=
  program.items.find? (·.name = name)

def Woven.Predicate.subst (θ : Subst) (predicate : Predicate) : Predicate :=
  ⟨predicate.name, predicate.types.map (·.subst θ)⟩

def Woven.Predicate.variables (predicate : Predicate) : List String := predicate.types.flatMap (·.variables)

def Woven.Signature.variables (signature : Signature) : List String :=
  signature.reps ++ signature.predicates.flatMap (·.2.variables)

/-- (Var-A) is at the head, so that evaluating the release gets to a function. -/
def Woven.Release.isChain : Release → Bool
  | .chain .. => true
  | .delay release => release.isChain
  | _ => false

/-- The part of SCP's Γ that the compiler has passed. -/
structure Statics where
  reps : List String
  params : String → Option Predicate

def Statics.empty : Statics := ⟨[], fun _ => none⟩

def Statics.param (Δ : Statics) (name : String) (predicate : Predicate) : Statics :=
  { Δ with params := update Δ.params name predicate }

/-- (Pred) -/
def Statics.assume (Δ : Statics) (signature : Signature) : Statics :=
  signature.predicates.foldl (fun Δ each => Δ.param each.1 each.2) { Δ with reps := signature.reps ++ Δ.reps }

/-- Without whatever mentions these type variables, which are about to be bound anew. -/
def Statics.hide (Δ : Statics) (variables : List String) : Statics :=
  ⟨Δ.reps.filter (· ∉ variables), fun name => (Δ.params name).filter (·.variables.all (· ∉ variables))⟩

/-- With these type variables bound anew, to representations. -/
def Statics.represent (Δ : Statics) (variables : List String) : Statics := (Δ.hide variables).assume ⟨variables, []⟩

def Statics.represents (Δ : Statics) (types : List Ty) : Bool := types.all (·.variables.all (· ∈ Δ.reps))

inductive Kind
  | plain
  | generic (variables : List String) (signature : Signature)

def Kind.free : Kind → List String
  | .plain => []
  | .generic variables signature => signature.variables.filter (· ∉ variables)

/-- The part of SCP's Γ that has the program's local names. -/
abbrev Locals := String → Option Kind

def Locals.empty : Locals := fun _ => none

def Locals.plain (Γ : Locals) (names : List String) : Locals := extend Γ names id fun _ => some .plain

def Locals.group (Γ : Locals) (group : List (EA.Binding EA.Term × Binding Woven.Term)) : Locals :=
  extend Γ group (·.1.name) fun (source, woven) => some (.generic source.variables woven.signature)

def Locals.hide (Γ : Locals) (variables : List String) : Locals :=
  fun name => (Γ name).filter (·.free.all (· ∉ variables))

/-- The types for a method's variables and for those of the clause that it has at these type arguments. -/
def EA.Method.at (method : EA.Method) (clause : Clause EA.Implementation) (types : List Ty) : Subst :=
  let σ := unfixed.bind method.variables types
  σ.bind clause.variables (clause.variables.map (clause.head.matcher (method.subject.subst σ)))

mutual
/-- The release is the chain that the predicate asks for. -/
inductive Releases (c : Certificate) : Statics → Predicate → Release → Prop
  | param : Δ.params name = some predicate → Releases c Δ predicate (.param name)
  | delay : Releases c Δ predicate release → Releases c Δ predicate (.delay release)
  | force : Releases c Δ predicate release → Releases c Δ predicate (.force release)
  | knot : bound.isChain → Releases c (Δ.param name predicate) predicate bound →
      Releases c (Δ.param name predicate) predicate body → Releases c Δ predicate (.knot name bound body)
  | shared : c.woven.item name = some ⟨name', signature, .shared vars general release⟩ →
      general.subst (unfixed.bind vars types) = predicate →
      Passes c Δ signature (unfixed.bind vars types) reps arguments →
      Releases c Δ predicate (.shared name types reps arguments)
  | plain {d : EA.Definition} : c.source.definition name = some d → d.parameters = [] →
      c.woven.item name = some item → Passes c Δ item.signature (unfixed.bind d.variables types) reps arguments →
      Releases c Δ ⟨name, types⟩ (.chain name reps arguments [] more .nil)
  | chain {d : EA.Definition} : c.source.definition name = some d → d.parameters ≠ [] →
      marks = [] ∨ d.parameters.length = more + 1 →
      c.woven.item name = some ⟨name', signature, .definition cells parameters inner body⟩ →
      Passes c Δ signature (unfixed.bind d.variables types) reps arguments →
      c.marks.exact (d.toJoinPoint.subst (unfixed.bind d.variables types)) (inner ++ marks) →
      Chains c Δ c.source.advice.length (d.toJoinPoint.subst (unfixed.bind d.variables types)) c.source.advice links →
      Releases c Δ ⟨name, types⟩ (.chain name reps arguments marks more links)
  /-- A method whose instance is decided may become that instance. -/
  | resolved {m : EA.Method} : c.source.definition name = none → c.source.method name = some m →
      decidedClause (m.subject.subst (unfixed.bind m.variables types)) m.clauses = some clause →
      clause.body = .global target own → (c.source.definition target).isSome →
      Releases c Δ ⟨target, own.map (·.subst (m.at clause types))⟩ (.chain target reps arguments marks more links) →
      Releases c Δ ⟨name, types⟩ (.chain target reps arguments marks more links)
  | method {m : EA.Method} : c.source.definition name = none → c.source.method name = some m →
      c.woven.item name = some ⟨name', signature, .method subject clauses message⟩ →
      Passes c Δ signature (unfixed.bind m.variables types) reps arguments →
      keepsEnough (m.subject.subst (unfixed.bind m.variables types)) (m.clauses.zip clauses) →
      Releases c Δ ⟨name, types⟩ (.chain name reps arguments [] more .nil)

/-- (Rel): a use passes what the signature asks for at this instance. -/
inductive Passes (c : Certificate) : Statics → Signature → Subst → List Ty → List Release → Prop
  | mk : reps = signature.reps.map σ → Δ.represents reps → signature.predicates.length = arguments.length →
      (∀ each ∈ signature.predicates.zip arguments, Releases c Δ (each.1.2.subst σ) each.2) →
      Passes c Δ signature σ reps arguments

/-- The links are those of this advice that apply at the join point, with advice on advice up to this order. -/
inductive Chains (c : Certificate) : Statics → Nat → EA.JoinPoint → List EA.Advice → Links Release → Prop
  | nil : Chains c Δ order point [] .nil
  | skip {a : EA.Advice} : c.marks.selects a point [] ∨ a.verdict c.source.instances point.type = some false →
      Chains c Δ order point others links → Chains c Δ order point (a :: others) links
  | take {a : EA.Advice} {guard : Option Target.Guard} : a.verdict c.source.instances point.type = some true →
      c.marks.selects a point (guardCondition guard) → a.type.generalises point.type →
      c.woven.item a.name = some ⟨name', signature, .advice takesTjp parameter body⟩ →
      tjp = (if takesTjp then some point.title else none) →
      Passes c Δ signature (a.type.matcher point.type) reps arguments →
      Chains c Δ order (a.at point.type) c.source.advice inner → Chains c Δ (order + 1) point others rest →
      Chains c Δ (order + 1) point (a :: others) (.cons ⟨a.name, reps, arguments, tjp, guard⟩ inner rest)
end

/-- The lists are as long as each other, and agree on what labels their items. -/
abbrev Aligned (xs : List (κ × α)) (ys : List (κ × β)) : Prop := xs.map (·.1) = ys.map (·.1)

/-- `Γ ⊢ source ⇝ woven` -/
inductive Weaves (c : Certificate) : Locals → Statics → EA.Term → Woven.Term → Prop
  | var : Γ name = some .plain → Weaves c Γ Δ (.var name types) (.var name [] [])
  | generic : Γ name = some (.generic vars signature) → Passes c Δ signature (Subst.bind .var vars types) reps arguments →
      Weaves c Γ Δ (.var name types) (.var name reps arguments)
  | global : Releases c Δ ⟨name, types⟩ release → Weaves c Γ Δ (.global name types) (.release release)
  | constant : Weaves c Γ Δ (.constant name) (.constant name)
  | lit : Weaves c Γ Δ (.lit literal) (.lit literal)
  | con : es.length = ws.length → (∀ each ∈ es.zip ws, Weaves c Γ Δ each.1 each.2) →
      Weaves c Γ Δ (.con name es) (.con name ws)
  | prim : Δ.represents types → es.length = ws.length → (∀ each ∈ es.zip ws, Weaves c Γ Δ each.1 each.2) →
      Weaves c Γ Δ (.prim name types es) (.prim name types ws)
  | lam : Weaves c (Γ.plain [name]) Δ e w → Weaves c Γ Δ (.lam name e) (.lam name w)
  | app : Weaves c Γ Δ e₁ w₁ → Weaves c Γ Δ e₂ w₂ → Weaves c Γ Δ (.app e₁ e₂) (.app w₁ w₂)
  | letrec {Γ Γ' : Locals} : Aligned cells cells' → group.map (·.name) = group'.map (·.name) →
      Γ' = (Γ.plain (cells.map (·.1))).group (group.zip group') →
      (∀ each ∈ cells.zip cells', Weaves c Γ' Δ each.1.2 each.2.2) →
      (∀ each ∈ group.zip group',
        Weaves c (Γ'.hide each.1.variables) ((Δ.hide each.1.variables).assume each.2.signature) each.1.body each.2.body) →
      Weaves c Γ' Δ e w → Weaves c Γ Δ (.letrec cells group e) (.letrec cells' group' w)
  | case : Weaves c Γ Δ e w → Aligned es ws → (∀ each ∈ es.zip ws, Weaves c (Γ.plain each.1.1.fields) Δ each.1.2 each.2.2) →
      Weaves c Γ Δ (.case e es) (.case w ws)
  | seq : Weaves c Γ Δ e₁ w₁ → Weaves c (Γ.plain [name]) Δ e₂ w₂ → Weaves c Γ Δ (.seq name e₁ e₂) (.seq name w₁ w₂)
  | letType : Weaves c Γ Δ e₁ w₁ → Weaves c (Γ.hide [name]) (Δ.represent [name]) e₂ w₂ →
      Weaves c Γ Δ (.letType name e₁ e₂) (.letType name w₁ w₂)

/-- (Global) -/
inductive DefinitionWoven (c : Certificate) (d : EA.Definition) : Prop
  | mk : c.woven.item d.name = some ⟨name, signature, .definition cells d.parameters marks body⟩ → Aligned d.cells cells →
      (∀ each ∈ d.cells.zip cells,
        Weaves c (Locals.empty.plain (d.cells.map (·.1))) (Statics.empty.assume signature) each.1.2 each.2.2) →
      Weaves c ((Locals.empty.plain (d.cells.map (·.1))).plain d.parameters.reverse) (Statics.empty.assume signature)
        d.body body →
      DefinitionWoven c d

def adviceLocals (tjp : Bool) : Locals := (Locals.empty.plain (if tjp then ["tjp"] else [])).plain ["proceed"]

/-- (Adv) and (Adv-An) -/
inductive AdviceWoven (c : Certificate) (a : EA.Advice) : Prop
  | mk : c.woven.item a.name = some ⟨name, signature, .advice tjp a.parameter body⟩ →
      Weaves c ((adviceLocals tjp).plain [a.parameter]) (Statics.empty.assume signature) a.body body → AdviceWoven c a

inductive ClauseWoven (c : Certificate) (Δ : Statics) : Clause EA.Implementation → Option (Clause Woven.Term) → Prop
  | left : ClauseWoven c Δ clause none
  | constant : ClauseWoven c Δ ⟨vars, head, .constant name⟩ (some ⟨vars, head, .constant name⟩)
  | global : (c.source.definition name).isSome → Releases c (Δ.represent vars) ⟨name, types⟩ release →
      ClauseWoven c Δ ⟨vars, head, .global name types⟩ (some ⟨vars, head, .release release⟩)

inductive MethodWoven (c : Certificate) (m : EA.Method) : Prop
  | mk : c.woven.item m.name = some ⟨name, signature, .method m.subject clauses m.failure⟩ →
      (Statics.empty.assume signature).represents [m.subject] → m.clauses.length = clauses.length →
      (∀ each ∈ m.clauses.zip clauses, ClauseWoven c (Statics.empty.assume signature) each.1 each.2) → MethodWoven c m

def SharedWoven (c : Certificate) (item : Binding Item) : Prop :=
  ∀ vars predicate release, item.body = .shared vars predicate release →
    release.isChain ∧ Releases c (Statics.empty.assume item.signature) predicate release

structure Certificate.Valid (c : Certificate) : Prop where
  aligned : Aligned c.source.constants c.woven.constants
  constants : ∀ each ∈ c.source.constants.zip c.woven.constants, Weaves c .empty .empty each.1.2 each.2.2
  definitions : ∀ d ∈ c.source.definitions, DefinitionWoven c d
  methods : ∀ m ∈ c.source.methods, MethodWoven c m
  advice : ∀ a ∈ c.source.advice, AdviceWoven c a
  shared : ∀ item ∈ c.woven.items, SharedWoven c item
  main : Weaves c .empty .empty c.source.main c.woven.main

end AspectFun
