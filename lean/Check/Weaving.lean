import Check.Rules

/-! The checker of weaving certificates. It gives a derivation by the rules of `Check/Rules.lean`, or says why not. -/

namespace AspectFun

open Woven

-- The newer elaborator of `do` cannot bind a proof in a pattern.
set_option backward.do.legacy true

structure Proof (claim : Prop) : Type where
  down : claim

abbrev Checked (claim : Prop) : Type := Except String (Proof claim)

@[macro_inline] def require (claim : Prop) [Decidable claim] (otherwise : String) : Checked claim :=
  if holds : claim then .ok ⟨holds⟩ else .error otherwise

def checkAll {α : Type} {claim : α → Prop} (check : ∀ x, Checked (claim x)) : (xs : List α) → Checked (∀ x ∈ xs, claim x)
  | [] => .ok ⟨nofun⟩
  | x :: xs => do
    let ⟨first⟩ ← check x
    let ⟨rest⟩ ← checkAll check xs
    return ⟨List.forall_mem_cons.mpr ⟨first, rest⟩⟩

def inside (name : String) : Checked claim → Checked claim
  | .ok holds => .ok holds
  | .error why => .error s!"in `{name}`: {why}"

def tooDeep : Checked claim := .error "the certificate is nested too deeply"

variable (c : Certificate)

/-- Whether evaluating the name may do work, as an alias or a method does. What stands for it must then be under `delay`, or an engine that passes
advice parameters by need would share that work, which EA repeats at each use. -/
def Certificate.isAlias (name : String) : Bool := (c.source.definition name).all (!·.cells.isEmpty)

def checkPasses (check : ∀ predicate (_delayed : Bool) release, Checked (Releases c Δ predicate release))
    (user : String) (signature : Signature) (σ : Subst) (reps : List Ty) (arguments : List Release) :
    Checked (Passes c Δ signature σ reps arguments) := do
  let ⟨same⟩ ← require _ s!"`{user}` is passed the representations of other types than it is used at"
  let ⟨known⟩ ← require _ s!"`{user}` is passed the representation of a type variable that has none"
  let ⟨counts⟩ ← require _ s!"`{user}` is not passed one argument for each of its predicates"
  let ⟨each⟩ ← checkAll (fun each => check (each.1.2.subst σ) (c.isAlias each.1.2.name) each.2)
    (signature.predicates.zip arguments)
  return ⟨.mk same known counts each⟩

def checkChain (check : ∀ predicate (_delayed : Bool) release, Checked (Releases c Δ predicate release))
    (order : Nat) (point : EA.JoinPoint) (checkInner : ∀ point links, Checked (Chains c Δ (order - 1) point c.source.advice links)) :
    ∀ advice links, Checked (Chains c Δ order point advice links)
  | [], .nil => .ok ⟨.nil⟩
  | [], .cons link .. => .error s!"advice `{link.advice}` is out of place in the chain of `{point.name}`"
  | a :: others, links =>
    let skip (_ : Unit) : Checked (Chains c Δ order point (a :: others) links) := do
      let ⟨never⟩ ← require _ s!"advice `{a.name}` may apply to `{point.name}`, but is not at its place in the chain"
      let ⟨rest⟩ ← checkChain check order point checkInner others links
      return ⟨.skip never rest⟩
    match shape : links with
    | .nil => shape ▸ skip ()
    | .cons ⟨name, reps, arguments, tjp, guard⟩ inner rest =>
      if named : name = a.name then
        match found : c.woven.item a.name with
        | some ⟨_, signature, .advice takesTjp _ _⟩ => do
          let ⟨ranked⟩ ← require (order ≠ 0) s!"advice `{name}` advises itself"
          let ⟨scope⟩ ← require (a.verdict c.source.instances point.type = some true)
            s!"the scope of advice `{name}` does not match every instance of this use of `{point.name}`"
          let ⟨selects⟩ ← require (c.marks.selects a point (guardCondition guard))
            s!"the pointcuts of advice `{name}` do not select `{point.name}` just when its guard holds"
          let ⟨fits⟩ ← require (a.type.generalises point.type) s!"the type of advice `{name}` does not fit `{point.name}`"
          let ⟨titled⟩ ← require (tjp = if takesTjp then some point.title else none) s!"advice `{name}` gets the wrong `tjp`"
          let ⟨passes⟩ ← checkPasses c check name signature (a.type.matcher point.type) reps arguments
          let ⟨inner⟩ ← checkInner (a.at point.type) inner
          let ⟨rest⟩ ← checkChain check order point checkInner others rest
          return ⟨by
            obtain ⟨lower, rfl⟩ := Nat.exists_eq_succ_of_ne_zero ranked
            exact named ▸ .take scope selects fits found titled passes inner rest⟩
        | _ => .error s!"the woven program has no advice `{name}`"
      else shape ▸ skip ()

def checkLinks (check : ∀ predicate (_delayed : Bool) release, Checked (Releases c Δ predicate release)) :
    ∀ order point links, Checked (Chains c Δ order point c.source.advice links)
  | 0, point, links => checkChain c check 0 point (fun _ _ => tooDeep) _ links
  | order + 1, point, links => checkChain c check (order + 1) point (checkLinks check order) _ links

/-- A use of a name that is no definition. -/
def checkMethodUse (check : ∀ predicate (_delayed : Bool) release, Checked (Releases c Δ predicate release))
    (wanted : String) (types : List Ty) (undefined : c.source.definition wanted = none) (name reps arguments marks more links) :
    Checked (Releases c Δ ⟨wanted, types⟩ (.chain name reps arguments marks more links)) :=
  match declared : c.source.method wanted with
  | none => .error s!"there is no definition `{wanted}`"
  | some m =>
    let subject := m.subject.subst (unfixed.bind m.variables types)
    if same : name = wanted then
      match found : c.woven.item wanted, marks, links with
      | some ⟨_, signature, .method _ clauses _⟩, [], .nil => do
        let ⟨passes⟩ ← checkPasses c check wanted signature (unfixed.bind m.variables types) reps arguments
        let ⟨enough⟩ ← require (keepsEnough subject (m.clauses.zip clauses))
          s!"a use of `{wanted}` may look up an instance that needs advice parameters"
        return ⟨by subst same; exact .method undefined declared found passes enough⟩
      | _, _, _ => .error s!"`{wanted}` is not woven as a method"
    else
      match decided : decidedClause subject m.clauses with
      | some ⟨vars, head, .global target own⟩ => do
        let ⟨same⟩ ← require (name = target ∧ (c.source.definition target).isSome)
          s!"`{name}` is not the instance of this use of `{wanted}`"
        let ⟨releases⟩ ← check ⟨target, own.map (·.subst (m.at ⟨vars, head, .global target own⟩ types))⟩ false
          (.chain target reps arguments marks more links)
        return ⟨same.1 ▸ .resolved undefined declared decided rfl same.2 releases⟩
      | _ => .error s!"`{name}` is not the instance of every use of `{wanted}` here"

/-- `delayed` says whether a function of `()` is wanted. -/
def checkRelease : Nat → ∀ Δ predicate (_delayed : Bool) release, Checked (Releases c Δ predicate release)
  | 0, _, _, _, _ => tooDeep
  | fuel + 1, Δ, ⟨wanted, types⟩, delayed, release =>
    let expect (isDelayed : Bool) := require (delayed = isDelayed) s!"a release of `{wanted}` is wrongly delayed or shared"
    match release with
    | .param name => do
      let _ ← expect (c.isAlias wanted)
      let ⟨assumed⟩ ← require _ s!"`{name}` is not an advice parameter for this use of `{wanted}`"
      return ⟨.param assumed⟩
    | .delay release => do
      let _ ← expect true
      return ⟨.delay (← checkRelease fuel Δ _ false release).down⟩
    | .force release => do
      let _ ← expect false
      return ⟨.force (← checkRelease fuel Δ _ true release).down⟩
    | .knot name bound body => do
      let ⟨guarded⟩ ← require bound.isChain s!"the knot `{name}` has no chain under it"
      let ⟨bound⟩ ← checkRelease fuel (Δ.param name ⟨wanted, types⟩) _ (c.isAlias wanted) bound
      let ⟨body⟩ ← checkRelease fuel (Δ.param name ⟨wanted, types⟩) _ delayed body
      return ⟨.knot guarded bound body⟩
    | .shared name instance' reps arguments =>
      match found : c.woven.item name with
      | some ⟨_, signature, .shared vars general _⟩ => do
        let _ ← expect (vars.isEmpty && c.isAlias wanted)
        let ⟨same⟩ ← require (general.subst (unfixed.bind vars instance') = ⟨wanted, types⟩)
          s!"`{name}` is not a release of this use of `{wanted}`"
        let ⟨passes⟩ ← checkPasses c (checkRelease fuel Δ) name signature _ reps arguments
        return ⟨.shared found same passes⟩
      | _ => .error s!"the woven program has no shared release `{name}`"
    | .chain name reps arguments marks more links =>
      match defined : c.source.definition wanted, found : c.woven.item wanted with
      | none, _ => do
        let _ ← expect false
        checkMethodUse c (checkRelease fuel Δ) wanted types defined name reps arguments marks more links
      | some d, some ⟨_, signature, .definition _ _ inner _⟩ => do
        let _ ← expect false
        let ⟨same⟩ ← require (name = wanted) s!"a use of `{wanted}` has become `{name}`"
        let σ := unfixed.bind d.variables types
        let ⟨passes⟩ ← checkPasses c (checkRelease fuel Δ) name signature σ reps arguments
        if plain : d.parameters = [] then
          match marks, links with
          | [], .nil => return ⟨by subst same; exact .plain defined plain found passes⟩
          | _, _ => .error s!"`{name}` is no join point, but has advice or marks"
        else
          let ⟨arity⟩ ← require (marks = [] ∨ d.parameters.length = more + 1)
            s!"the marks of `{name}` are not put on at its last parameter"
          let ⟨exact⟩ ← require (c.marks.exact (d.toJoinPoint.subst σ) (inner ++ marks))
            s!"a call of `{name}` does not put on the stack the marks of just the `cflow`s that count it"
          let ⟨links⟩ ← checkLinks c (checkRelease fuel Δ) c.source.advice.length (d.toJoinPoint.subst σ) links
          return ⟨by subst same; exact .chain defined plain arity found passes exact links⟩
      | _, _ => .error s!"`{wanted}` is not woven as a definition"

def depth : Nat := 100000000

def checkTerm : Nat → ∀ Γ Δ source woven, Checked (Weaves c Γ Δ source woven)
  | 0, _, _, _, _ => tooDeep
  | fuel + 1, Γ, Δ, source, woven =>
    let differs := "the woven program differs from the source in more than its advice"
    match source, woven with
    | .var name _, .var name' reps arguments => do
      let ⟨same⟩ ← require (name = name') s!"a use of `{name}` has become `{name'}`"
      match kind : Γ name, reps, arguments with
      | some .plain, [], [] => return ⟨same ▸ .var kind⟩
      | some (.generic _ signature), reps, arguments =>
        return ⟨same ▸ .generic kind (← checkPasses c (checkRelease c depth Δ) name signature _ reps arguments).down⟩
      | _, _, _ => .error s!"`{name}` is not bound as it is used"
    | .global name types, .release release =>
      return ⟨.global (← checkRelease c depth Δ ⟨name, types⟩ false release).down⟩
    | .constant name, .constant name' => do
      let ⟨same⟩ ← require (name = name') s!"a use of `{name}` has become `{name'}`"
      return ⟨same ▸ .constant⟩
    | .lit literal, .lit literal' => do
      let ⟨same⟩ ← require (literal = literal') differs
      return ⟨same ▸ .lit⟩
    | .con name es, .con name' ws => do
      let ⟨same⟩ ← require (name = name' ∧ es.length = ws.length) differs
      let ⟨each⟩ ← checkAll (fun each => checkTerm fuel Γ Δ each.1 each.2) (es.zip ws)
      return ⟨same.1 ▸ .con same.2 each⟩
    | .prim name types es, .prim name' reps ws => do
      let ⟨same⟩ ← require (name = name' ∧ types = reps ∧ es.length = ws.length) differs
      let ⟨known⟩ ← require (Δ.represents types) s!"`{name}` is used at a type variable that has no representation"
      let ⟨each⟩ ← checkAll (fun each => checkTerm fuel Γ Δ each.1 each.2) (es.zip ws)
      return ⟨same.1 ▸ same.2.1 ▸ .prim known same.2.2 each⟩
    | .lam name e, .lam name' w => do
      let ⟨same⟩ ← require (name = name') differs
      return ⟨same ▸ .lam (← checkTerm fuel (Γ.plain [name]) Δ e w).down⟩
    | .app e₁ e₂, .app w₁ w₂ => return ⟨.app (← checkTerm fuel Γ Δ e₁ w₁).down (← checkTerm fuel Γ Δ e₂ w₂).down⟩
    | .letrec cells group e, .letrec cells' group' w => do
      let ⟨same⟩ ← require (Aligned cells cells' ∧ group.map (·.name) = group'.map (·.name)) differs
      let Γ' := (Γ.plain (cells.map (·.1))).group (group.zip group')
      let ⟨plain⟩ ← checkAll (fun each => checkTerm fuel Γ' Δ each.1.2 each.2.2) (cells.zip cells')
      let ⟨generic⟩ ← checkAll (fun each => checkTerm fuel (Γ'.hide each.1.variables)
        ((Δ.hide each.1.variables).assume each.2.signature) each.1.body each.2.body) (group.zip group')
      return ⟨.letrec same.1 same.2 rfl plain generic (← checkTerm fuel Γ' Δ e w).down⟩
    | .case e es, .case w ws => do
      let ⟨same⟩ ← require (Aligned es ws) differs
      let ⟨scrutinee⟩ ← checkTerm fuel Γ Δ e w
      let ⟨each⟩ ← checkAll (fun each => checkTerm fuel (Γ.plain each.1.1.fields) Δ each.1.2 each.2.2) (es.zip ws)
      return ⟨.case scrutinee same each⟩
    | .seq name e₁ e₂, .seq name' w₁ w₂ => do
      let ⟨same⟩ ← require (name = name') differs
      return ⟨same ▸ .seq (← checkTerm fuel Γ Δ e₁ w₁).down (← checkTerm fuel (Γ.plain [name]) Δ e₂ w₂).down⟩
    | .letType name e₁ e₂, .letType name' w₁ w₂ => do
      let ⟨same⟩ ← require (name = name') differs
      let ⟨first⟩ ← checkTerm fuel Γ Δ e₁ w₁
      return ⟨same ▸ .letType first (← checkTerm fuel (Γ.hide [name]) (Δ.represent [name]) e₂ w₂).down⟩
    | _, _ => .error differs

def checkDefinition (d : EA.Definition) : Checked (DefinitionWoven c d) := inside d.name <|
  match found : c.woven.item d.name with
  | some ⟨_, signature, .definition cells parameters _ body⟩ => do
    let ⟨same⟩ ← require (parameters = d.parameters ∧ Aligned d.cells cells) "the woven definition binds other names"
    let Γ := Locals.empty.plain (d.cells.map (·.1))
    let Δ := Statics.empty.assume signature
    let ⟨each⟩ ← checkAll (fun each => checkTerm c depth Γ Δ each.1.2 each.2.2) (d.cells.zip cells)
    return ⟨.mk (same.1 ▸ found) same.2 each (← checkTerm c depth (Γ.plain d.parameters.reverse) Δ d.body body).down⟩
  | _ => .error "the woven program lacks this definition"

def checkAdvice (a : EA.Advice) : Checked (AdviceWoven c a) := inside a.name <|
  match found : c.woven.item a.name with
  | some ⟨_, signature, .advice tjp parameter body⟩ => do
    let ⟨same⟩ ← require (parameter = a.parameter) "the woven advice binds another name"
    let Γ := (adviceLocals tjp).plain [a.parameter]
    return ⟨.mk (same ▸ found) (← checkTerm c depth Γ (Statics.empty.assume signature) a.body body).down⟩
  | _ => .error "the woven program lacks this advice"

def checkClause (Δ : Statics) : ∀ source woven, Checked (ClauseWoven c Δ source woven)
  | _, none => .ok ⟨.left⟩
  | ⟨vars, head, .constant name⟩, some ⟨vars', head', .constant name'⟩ => do
    let ⟨same⟩ ← require (vars = vars' ∧ head = head' ∧ name = name') s!"the clause for `{name}` has changed"
    return ⟨same.1 ▸ same.2.1 ▸ same.2.2 ▸ .constant⟩
  | ⟨vars, head, .global name types⟩, some ⟨vars', head', .release release⟩ => do
    let ⟨same⟩ ← require (vars = vars' ∧ head = head' ∧ (c.source.definition name).isSome) s!"the clause for `{name}` has changed"
    return ⟨same.1 ▸ same.2.1 ▸ .global same.2.2 (← checkRelease c depth (Δ.represent vars) ⟨name, types⟩ false release).down⟩
  | _, _ => .error "a clause has changed"

def checkMethod (m : EA.Method) : Checked (MethodWoven c m) := inside m.name <|
  match found : c.woven.item m.name with
  | some ⟨_, signature, .method subject clauses message⟩ => do
    let ⟨same⟩ ← require (subject = m.subject ∧ message = m.failure ∧ m.clauses.length = clauses.length)
      "the woven method looks up other instances"
    let ⟨known⟩ ← require ((Statics.empty.assume signature).represents [m.subject]) "the class's type has no representation"
    let ⟨each⟩ ← checkAll (fun each => checkClause c (Statics.empty.assume signature) each.1 each.2) (m.clauses.zip clauses)
    return ⟨.mk (same.1 ▸ same.2.1 ▸ found) known same.2.2 each⟩
  | _ => .error "the woven program lacks this method"

def checkShared : ∀ item, Checked (SharedWoven c item)
  | ⟨name, signature, .shared vars predicate release⟩ => inside name do
    let ⟨guarded⟩ ← require release.isChain "a shared release has no chain under it"
    let delayed := vars.isEmpty && c.isAlias predicate.name
    let ⟨releases⟩ ← checkRelease c depth (Statics.empty.assume signature) predicate delayed release
    return ⟨fun _ _ _ same => by cases same; exact ⟨guarded, releases⟩⟩
  | ⟨_, _, .definition ..⟩ | ⟨_, _, .advice ..⟩ | ⟨_, _, .method ..⟩ => .ok ⟨fun _ _ _ same => by cases same⟩

def Certificate.check : Checked c.Valid := do
  let ⟨aligned⟩ ← require _ "the woven program has other constants than the source"
  let ⟨definitions⟩ ← checkAll (checkDefinition c) _
  let ⟨methods⟩ ← checkAll (checkMethod c) _
  let ⟨advice⟩ ← checkAll (checkAdvice c) _
  let ⟨shared⟩ ← checkAll (checkShared c) _
  let ⟨constants⟩ ← checkAll (fun each => inside each.1.1 (checkTerm c depth .empty .empty each.1.2 each.2.2))
    (c.source.constants.zip c.woven.constants)
  let ⟨main⟩ ← inside "main" (checkTerm c depth .empty .empty _ _)
  return ⟨⟨aligned, constants, definitions, methods, advice, shared, main⟩⟩

def Certificate.accepted : Bool := c.check.isOk

end AspectFun
