import Thm.Optimisation.Subtyping

/-! The types of what the machine holds. `H` has the type of each cell of the heap. -/

namespace AspectFun.Optimisation

open Target

variable (c : Certificate) (H : List Flow)

def Cell (address : Address) (t : Flow) : Prop := ∃ s, H[address]? = some s ∧ Sub c.invariant s t

inductive Fields : List Address → List Flow → Prop
  | nil : Fields [] []
  | cons : Cell c H address t → Fields addresses ts → Fields (address :: addresses) (t :: ts)

def Certificate.Checks (Γ : Context) (φ : Bounds) (e : Annotated) (t : Flow) : Prop := ∃ fuel, c.check fuel Γ φ e t

def Certificate.GroupOk (Γ : Context) (φ : Bounds) (group : Group) : Prop :=
  ∀ each ∈ group, Γ.avoids each.1.2.variables ∧ c.Checks (group.map (·.1) ++ Γ) φ each.2 each.1.2.body

def Group.erase (group : Group) : List (Name × Term) := group.map fun each => (.user each.1.1, each.2.erase)

/-- The instances of a scheme, when its free variables are as `θ` says. -/
def Scheme.Has (scheme : Scheme) (θ : Nat → Flow) (t : Flow) : Prop :=
  ∃ θ' : Nat → Flow, (∀ a ∈ scheme.body.variables, a ∉ scheme.variables → θ' a = θ a) ∧ t = scheme.body.subst θ'

inductive Typed : Entry → Flow → Prop
  | cell : Cell c H address t → Typed (.cell address) t
  | lit : Typed (.value (.data (.lit literal))) t
  | inert : (∀ cell ∈ cells, Cell c H cell .inert) → Typed (.value (.data (.con name cells))) t
  | con {name : String} : Fields c H cells ((c.constructor name).at hidden arguments.nth) →
      Sub c.invariant (.data (c.constructor name).data arguments) t → Typed (.value (.data (.con name cells))) t
  | lam {Γ : Context} {env : Env} : (∀ x scheme s, Γ.lookup x = some scheme → scheme.Has θ s → Typed (env (.user x)) s) →
      c.Checks ((name, ⟨[], p⟩) :: Γ) φ e r → Sub c.invariant (.fn (p.subst θ) φ (r.subst θ)) t →
      Typed (.value (.fn (.lam (.user name) e.erase env))) t
  | staticLam {Γ : Context} {env : Env} :
      (∀ x scheme s, Γ.lookup x = some scheme → scheme.Has θ s → Typed (env (.user x)) s) →
      c.Checks ((name, ⟨[], p⟩) :: Γ) φ e r → φ.Has stack → Sub c.invariant (.fn (p.subst θ) calls (r.subst θ)) t →
      Typed (.value (.fn (.static (.user name) e.erase env stack))) t
  | static {Γ : Context} {env : Env} {group : Group} :
      (∀ x scheme s, Γ.lookup x = some scheme → scheme.Has θ s → Typed (env (.user x)) s) →
      c.GroupOk Γ φ group → c.Checks (group.map (·.1) ++ Γ) φ e r → φ.Has stack → Sub c.invariant (r.subst θ) t →
      Typed (.static e.erase group.erase env stack) t

def EnvTyped (θ : Nat → Flow) (Γ : Context) (env : Env) : Prop :=
  ∀ x scheme s, Γ.lookup x = some scheme → scheme.Has θ s → Typed c H (env (.user x)) s

inductive ControlTyped : Control Code Closure → Flow → Prop
  | eval : EnvTyped c H θ Γ env → c.Checks Γ φ e r → φ.Has stack → Sub c.invariant (r.subst θ) t →
      ControlTyped (.eval ⟨e.erase, env, stack⟩) t
  | ret : Typed c H (.value value) t → ControlTyped (.ret value) t
  | force : Cell c H address t → ControlTyped (.force address) t
  | work : FirstOrder (Cell c H · .inert) work → ControlTyped (.work work) t

variable {c H}

/-! ## A larger type, or a larger heap -/

theorem Cell.sub : Cell c H address s → Sub c.invariant s t → Cell c H address t
  | ⟨_, found, below⟩, sub => ⟨_, found, below.trans sub⟩

theorem Cell.grow : Cell c H address t → Cell c (H ++ more) address t
  | ⟨s, found, below⟩ => ⟨s, by grind, below⟩

theorem Fields.grow (h : Fields c H cells ts) : Fields c (H ++ more) cells ts := by
  induction h with
  | nil => exact .nil
  | cons cell _ ih => exact .cons cell.grow ih

theorem Fields.fresh (ts : List Flow) : Fields c (H ++ ts) (List.range' H.length ts.length) ts := by
  induction ts generalizing H with
  | nil => exact .nil
  | cons t ts ih => exact .cons ⟨t, by simp, .refl⟩ (by simpa using ih (H := H ++ [t]))

theorem Fields.sub {ts : List α} {f g : α → Flow} (h : Fields c H cells (ts.map f))
    (each : ∀ t ∈ ts, Sub c.invariant (f t) (g t)) : Fields c H cells (ts.map g) := by
  induction ts generalizing cells with
  | nil => exact h
  | cons t ts ih => cases h with | cons cell rest => exact .cons (cell.sub (each t (by simp))) (ih rest (by grind))

theorem Fields.inert (h : ∀ cell ∈ cells, Cell c H cell .inert) (same : cells.length = ts.length) :
    Fields c H cells ts := by
  induction cells generalizing ts with cases ts <;> simp at same
  | nil => exact .nil
  | cons cell _ ih => exact .cons ((h cell (by simp)).sub .inert) (ih (by grind) same)

theorem Typed.sub (h : Typed c H entry s) (sub : Sub c.invariant s t) : Typed c H entry t := by
  cases h with
  | cell cell => exact .cell (cell.sub sub)
  | lit => exact .lit
  | inert each => exact .inert each
  | con fields below => exact .con fields (below.trans sub)
  | lam env checks below => exact .lam env checks (below.trans sub)
  | staticLam env checks has below => exact .staticLam env checks has (below.trans sub)
  | static env group checks has below => exact .static env group checks has (below.trans sub)

theorem Typed.grow (h : Typed c H entry t) : Typed c (H ++ more) entry t := by
  induction h with
  | cell cell => exact .cell cell.grow
  | lit => exact .lit
  | inert each => exact .inert fun cell mem => (each cell mem).grow
  | con fields below => exact .con fields.grow below
  | lam _ checks below env => exact .lam env checks below
  | staticLam _ checks has below env => exact .staticLam env checks has below
  | static _ group checks has below env => exact .static env group checks has below

theorem EnvTyped.grow (h : EnvTyped c H θ Γ env) : EnvTyped c (H ++ more) θ Γ env :=
  fun x scheme s found has => (h x scheme s found has).grow

theorem FirstOrder.mono (h : FirstOrder own work) (more : ∀ cell, own cell → own' cell) : FirstOrder own' work := by
  induction h generalizing own' with
  | lit => exact .lit
  | con each => exact .con fun cell mem => more _ (each cell mem)
  | fail => exact .fail
  | force _ next => exact .force fun datum => next datum more
  | delay _ _ first next => exact .delay (first more) fun cell => next cell fun _ => Or.imp_right (more _)
  | write _ next => exact .write (next more)

theorem ControlTyped.sub (h : ControlTyped c H next s) (sub : Sub c.invariant s t) : ControlTyped c H next t := by
  cases h with
  | eval env checks has below => exact .eval env checks has (below.trans sub)
  | ret value => exact .ret (value.sub sub)
  | force cell => exact .force (cell.sub sub)
  | work first => exact .work first

theorem ControlTyped.grow (h : ControlTyped c H next t) : ControlTyped c (H ++ more) next t := by
  cases h with
  | eval env checks has below => exact .eval env.grow checks has below
  | ret value => exact .ret value.grow
  | force cell => exact .force cell.grow
  | work first => exact .work (first.mono fun _ => Cell.grow)

/-! ## Environments -/

theorem Scheme.has_at (scheme : Scheme) : scheme.Has θ ((scheme.at types).subst θ) :=
  ⟨_, fun a _ free => by simp [free, Flow.subst], Flow.subst_subst _⟩

theorem EnvTyped.nil : EnvTyped c H θ [] env := fun _ _ _ found => by cases found

theorem EnvTyped.cons (h : EnvTyped c H θ Γ env) (new : ∀ s, scheme.Has θ s → Typed c H entry s) :
    EnvTyped c H θ ((name, scheme) :: Γ) (update env (.user name) entry) := by
  intro x other s found has
  by_cases same : x = name
  · simp_all [update]
  · simpa [update, same] using h x other s (by grind) has

theorem EnvTyped.plain (h : EnvTyped c H θ Γ env) (new : Typed c H entry (t.subst θ)) :
    EnvTyped c H θ ((name, ⟨[], t⟩) :: Γ) (update env (.user name) entry) :=
  h.cons fun _ ⟨_, same, s⟩ => by rwa [s, Flow.subst_congr (θ' := θ) (by simpa using same)]

theorem EnvTyped.cells {cells : List Address} {names : List String} {ts : List Flow} (h : EnvTyped c H θ Γ env)
    (new : Fields c H cells (ts.map (·.subst θ))) :
    EnvTyped c H θ (Optimisation.plain (names.zip ts) ++ Γ) (env.cells (names.zip cells)) := by
  induction names generalizing cells ts with
  | nil => exact h
  | cons name names ih =>
    cases ts with
    | nil => cases new; exact h
    | cons t ts => cases new with | cons cell rest => exact (ih rest).plain (.cell cell)

/-- The types of an environment do not depend on the variables that it avoids. -/
theorem EnvTyped.avoid (h : EnvTyped c H θ Γ env) (avoids : Γ.avoids as) (same : ∀ a ∉ as, θ' a = θ a) :
    EnvTyped c H θ' Γ env := by
  rintro x scheme _ found ⟨θ'', agree, rfl⟩
  refine h x scheme _ found ⟨θ'', fun a occurs free => (agree a occurs free).trans (same a ?_), rfl⟩
  obtain ⟨_, _, rfl, _⟩ := List.lookup_eq_some_iff.mp found
  simp [Context.avoids, Scheme.avoids] at avoids
  grind

theorem EnvTyped.group {group : Group} (h : EnvTyped c H θ Γ env) (ok : c.GroupOk Γ φ group) (has : φ.Has stack) :
    EnvTyped c H θ (group.map (·.1) ++ Γ) (env.group group.erase stack) := by
  suffices ∀ part : Group, part ⊆ group →
      EnvTyped c H θ (part.map (·.1) ++ Γ) (extend env part.erase (·.1) (.static ·.2 group.erase env stack)) from
    this group (List.Subset.refl _)
  intro part included
  induction part with
  | nil => exact h
  | cons each rest ih =>
    refine (ih (by grind)).cons (name := each.1.1) (scheme := each.1.2) ?_
    rintro _ ⟨θ', agree, rfl⟩
    obtain ⟨avoids, checks⟩ := ok each (by grind)
    rw [Flow.subst_congr (θ' := fun a => if a ∈ each.1.2.variables then θ' a else θ a) (by grind)]
    exact .static (h.avoid avoids (θ' := fun a => if a ∈ each.1.2.variables then θ' a else θ a) (by grind)) ok checks has .refl

theorem Typed.use (h : Typed c H entry t) (used : entry.use = some next) : ControlTyped c H next t := by
  cases entry <;> simp only [Entry.use, Option.some.injEq, reduceCtorEq] at used <;> subst used
  · cases h with | cell cell => exact .force cell
  · exact .ret h
  · cases h with | static env ok checks has below => exact .eval (EnvTyped.group env ok has) checks has below

end AspectFun.Optimisation
