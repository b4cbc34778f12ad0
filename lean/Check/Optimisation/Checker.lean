import Check.Optimisation.Flow
import Check.Conditions

/-! The checker of may and must sets: TR Fig. 13, with a lambda's body in the context of its calls (erratum 10). -/

namespace AspectFun.Optimisation

open Target

/-- A term of the target, with the types that the checker cannot know from outside it. -/
inductive Annotated
  | var (name : String) (types : List Flow)
  | global (name : String) (types : List Flow)
  | constant (name : String)
  | lit (literal : Literal)
  | con (name : String) (hidden types : List Flow) (fields : List Annotated)
  | prim (name : String) (arguments : List (Flow × Annotated))
  | lam (static : Bool) (parameter : String) (body : Annotated)
  | app (static : Bool) (function : Annotated) (type : Flow) (argument : Annotated)
  | letrec (cells : List ((String × Flow) × Annotated)) (generic : List ((String × Scheme) × Annotated)) (body : Annotated)
  /-- Each alternative has the first of the variables that name its hidden types. -/
  | case (data : String) (types : List Flow) (scrutinee : Annotated) (alternatives : List ((Pattern × Nat) × Annotated))
  | seq (name : String) (type : Flow) (first rest : Annotated)
  | enter (mark : String) (body : Annotated)
  | test (guard : Guard) (yes no : Annotated)

abbrev Cells := List ((String × Flow) × Annotated)
abbrev Group := List ((String × Scheme) × Annotated)

structure Certificate where
  constructors : List (String × Constructor)
  invariant : List String
  primitives : List String
  constants : Cells
  statics : Group
  main : Annotated
  type : Flow
  sites : Array Site

def Annotated.erase : Annotated → Term
  | .var name _ => .var (.user name)
  | .global name _ => .global name
  | .constant name => .constant name
  | .lit literal => .lit literal
  | .con name _ _ fields => .con name (fields.map erase)
  | .prim name arguments => .prim name [] (arguments.map (·.2.erase))
  | .lam false parameter body => .lam (.user parameter) body.erase
  | .lam true parameter body => .staticLam (.user parameter) body.erase
  | .app false function _ argument => .app function.erase argument.erase
  | .app true function _ argument => .staticApp function.erase argument.erase
  | .letrec cells generic body =>
    .letrec (cells.map fun each => (each.1.1, each.2.erase))
      (generic.map fun each => (.user each.1.1, each.2.erase)) body.erase
  | .case _ _ scrutinee alternatives => .case scrutinee.erase (alternatives.map fun each => (each.1.1, each.2.erase))
  | .seq name _ first rest => .seq (.user name) first.erase rest.erase
  | .enter mark body => .enter [mark] body.erase
  | .test guard yes no => .test guard yes.erase no.erase
decreasing_by
  all_goals first
    | decreasing_tactic
    | have := List.sizeOf_lt_of_mem ‹_ ∈ _›
      cases ‹_ × Annotated›
      simp at *; omega

variable (c : Certificate)

/-- The guarded program that the certificate is about. -/
def Certificate.program : Program :=
  ⟨c.constants.map fun each => (each.1.1, each.2.erase), c.statics.map fun each => (each.1.1, each.2.erase), c.main.erase⟩

def Certificate.site (number : Nat) : Site := c.sites.getD number ⟨.never, []⟩

def Certificate.constructor (name : Option String) : Constructor :=
  (name.bind (c.constructors.lookup ·)).getD ⟨"", 0, []⟩

/-- The tests of these marks that every stack within the bounds passes. -/
def Bounds.known (bounds : Bounds) (marks : List String) : List (String × Bool) :=
  (marks.filter (· ∈ bounds.must)).map (·, true) ++ (marks.filter (· ∉ bounds.may)).map (·, false)

def Site.keeps (site : Site) (condition : Condition) : Bool :=
  let known := site.bounds.known condition.marks
  !site.bounds.reached || Condition.equivalent (site.settled.map (known ++ ·)) (condition.map (known ++ ·))

abbrev Context := List (String × Scheme)

def Context.avoids (Γ : Context) (variables : List Nat) : Bool := variables.isEmpty || Γ.all (·.2.avoids variables)

def plain (names : List (String × Flow)) : Context := names.map fun (name, type) => (name, ⟨[], type⟩)

/-- `check fuel Γ φ e t` is `Γ ⊢ e : t & φ`. The fuel bounds the depth of `e`. -/
def Certificate.check : Nat → Context → Bounds → Annotated → Flow → Bool
  | 0, _, _, _, _ => false
  | fuel + 1, Γ, φ, term, t =>
    let fits (found : Flow) := found.fits c.invariant true t
    match term with
    | .var name types => (Γ.lookup name).any fun scheme => fits (scheme.at types)
    | .global name types => (c.statics.find? (·.1.1 = name)).any fun each => fits (each.1.2.at types)
    | .constant name =>
      c.constants[(c.constants.map (·.1.1)).idxOf name]?.any fun each => each.1.2.variables.isEmpty && fits each.1.2
    | .lit _ => true
    | .con name hidden types fields =>
      let declared := (c.constructor name).at (Flow.list hidden).nth (Flow.list types).nth
      fits (.data (c.constructor name).data (.list types)) && fields.length = declared.length &&
        (fields.zip declared).all fun (field, type) => check fuel Γ φ field type
    | .prim name arguments => name ∈ c.primitives && arguments.all fun (type, argument) => check fuel Γ φ argument type
    | .lam static name body =>
      match t with
      | .fn parameter calls result => check fuel ((name, ⟨[], parameter⟩) :: Γ) (if static then φ else calls) body result
      | _ => false
    | .app static function type argument =>
      check fuel Γ φ function (.fn type (if static then .never else φ) t) && check fuel Γ φ argument type
    | .letrec cells generic body =>
      let outer := plain (cells.map (·.1)) ++ Γ
      let inner := generic.map (·.1) ++ outer
      cells.all (fun each => check fuel inner φ each.2 each.1.2) &&
        generic.all (fun each => outer.avoids each.1.2.variables && check fuel inner φ each.2 each.1.2.body) &&
        check fuel inner φ body t
    | .case data types scrutinee alternatives =>
      check fuel Γ φ scrutinee (.data data (.list types)) && alternatives.all fun ((pattern, first), body) =>
        let constructor := c.constructor pattern.constructor
        let declared := constructor.at (fun n => .var (first + n)) (Flow.list types).nth
        Context.avoids (("", ⟨[], .cons t (.list types)⟩) :: Γ) (List.range' first constructor.hidden) &&
          pattern.fields.length = declared.length && check fuel (plain (pattern.fields.zip declared) ++ Γ) φ body t
    | .seq name type first rest => check fuel Γ φ first type && check fuel ((name, ⟨[], type⟩) :: Γ) φ rest t
    | .enter mark body => check fuel Γ (φ.push mark) body t
    | .test guard yes no =>
      φ.within (c.site guard.number).bounds && (c.site guard.number).keeps guard.condition &&
        check fuel Γ φ yes t && check fuel Γ φ no t

def Certificate.closed (term : Annotated) (type : Flow) : Bool := c.check 100000000 [] .empty term type

def Certificate.constructorOk (constructor : Constructor) : Bool :=
  constructor.data ∈ c.invariant || constructor.fields.all (·.covariant c.invariant)

def Certificate.accepted : Bool :=
  c.constructors.all (c.constructorOk ·.2) && c.constants.all (fun each => c.closed each.2 each.1.2) &&
    c.statics.all (fun each => c.closed each.2 each.1.2.body) && c.closed c.main c.type

end AspectFun.Optimisation
