import Thm.Weaving.Stacks
import Thm.Weaving.Statics

/-! How a state of EA corresponds to one of the target. It takes the place of SCP's Definitions 2 to 6, and is well
founded because it is about terms, not about what they evaluate to. -/

namespace AspectFun

open Woven

/-- Applying the function to its parameters, one at a time, gets to this body with these marks pushed. -/
def Takes (c : Setting) (body : Target.Term) (marks : List String) : String → List String → Target.Env → Target.Closure → Prop
  | x, [], env, f => ∀ cell stack,
    c.target.Answers (.argument cell stack) (.fn f) (.eval ⟨body, update env (.user x) (.cell cell), marks ++ stack⟩)
  | x, y :: more, env, f => ∀ cell, ∃ g, Takes c body marks y more (update env (.user x) (.cell cell)) g ∧
    ∀ stack, c.target.Answers (.argument cell stack) (.fn f) (.ret (.fn g))

def Yields (c : Setting) (entry : Target.Entry) (value : Value Target.Closure) : Prop :=
  ∃ next, entry.use = some next ∧ c.target.Silent next [] (.ret value) []

/-- A `Kind` at run-time types. A generic binding is known by what it must be passed at each instance. -/
abbrev Need := Option (List Ty → List Ty × List Predicate)

def Kind.at (θ : Subst) : Kind → Need
  | .plain => none
  | .generic vars signature => some fun types => signature.at (θ.bind vars types)

abbrev Group := List (EA.Binding EA.Term × Binding Woven.Term)

def expandGroup (group : Group) : List (Target.Name × Target.Term) :=
  group.map fun each => (.user each.2.name, each.2.signature.abstract each.2.body.expand)

def Group.Woven (c : Setting) (Γ : Locals) (Δ : Statics) (group : Group) : Prop :=
  ∀ each ∈ group, each.1.name = each.2.name ∧ Weaves c.toCertificate ((Γ.group group).hide each.1.variables)
    ((Δ.hide each.1.variables).assume each.2.signature) each.1.body each.2.body

/-- An argument, and the two stacks under which a function is applied to it. -/
structure Application (c : Setting) where
  cell : Address
  calls : EA.Stack
  stack : Target.Stack
  track : c.marks.Track calls stack

mutual
inductive EntryRel (c : Setting) : Need → EA.Entry → Target.Entry → Prop
  | cell : EntryRel c none (.cell address) (.cell address)
  | data : Yields c entry (.data datum) → EntryRel c none (.value (.data datum)) entry
  | fn : Yields c entry (.fn f') → FnRel c f f' → EntryRel c none (.value (.fn f)) entry
  | generic {Γ : Locals} {group : Group} {env env' θ Δ calls stack each} : each ∈ group → group.Woven c Γ Δ →
      (∀ x kind, Γ x = some kind → EntryRel c (kind.at θ) (env x) (env' (.user x))) → Provides c Δ θ env' →
      c.marks.Track calls stack →
      EntryRel c (some fun types => each.2.signature.at (θ.bind each.1.variables types))
        (.generic each.1 (group.map (·.1)) env θ calls)
        (.static (each.2.signature.abstract each.2.body.expand) (expandGroup group) env' stack)

/-- Functions whose advice has been chosen. -/
inductive PlainRel (c : Setting) : EA.Closure → Target.Closure → Prop
  | mk {Γ : Locals} {frame : Option EA.JoinPoint} {x more body w env env' θ Δ marks f} :
      Weaves c.toCertificate (Γ.plain (x :: more).reverse) Δ body w →
      (∀ x kind, Γ x = some kind → EntryRel c (kind.at θ) (env x) (env' (.user x))) → Provides c Δ θ env' →
      Takes c w.expand marks x more env' f →
      (∀ calls stack, c.marks.Track calls stack → c.marks.Track (frame.toList ++ calls) (marks ++ stack)) →
      PlainRel c ⟨x, more, body, env, θ, none, frame⟩ f

/-- Under each stack, applying the target's function is applying one that corresponds to what Trigger gives. -/
inductive FnRel (c : Setting) : EA.Closure → Target.Closure → Prop
  | plain : PlainRel c f f' → FnRel c f f'
  | labelled {f : EA.Closure} (g : Application c → EA.Closure) (g' : Application c → Target.Closure) : f.label = some point →
      (∀ call, c.source.trigger call.calls (c.source.advice.length + 1) point { f with label := none } = some (g call)) →
      (∀ call, PlainRel c (g call) (g' call)) →
      (∀ call next, c.target.Answers (.argument call.cell call.stack) (.fn (g' call)) next →
        c.target.Answers (.argument call.cell call.stack) (.fn f') next) →
      FnRel c f f'
end

def EnvRel (c : Setting) (Γ : Locals) (θ : Subst) (env : EA.Env) (env' : Target.Env) : Prop :=
  ∀ x kind, Γ x = some kind → EntryRel c (kind.at θ) (env x) (env' (.user x))

inductive CodeRel (c : Setting) : EA.Code → Target.Code → Prop
  | mk {w : Woven.Term} : Weaves c.toCertificate Γ Δ e w → EnvRel c Γ θ env env' → Provides c Δ θ env' →
      c.marks.Track calls stack → CodeRel c ⟨e, env, θ, calls⟩ ⟨w.expand, env', stack⟩

inductive WaitRel (c : Setting) : EA.Wait → Target.Wait → Prop
  | argument : c.marks.Track calls stack → WaitRel c (.argument cell calls) (.argument cell stack)
  | case {Γ : Locals} {ws : List (Pattern × Woven.Term)} :
      All₂ (fun e w => e.1 = w.1 ∧ Weaves c.toCertificate (Γ.plain e.1.fields) Δ e.2 w.2) es ws →
      EnvRel c Γ θ env env' → Provides c Δ θ env' → c.marks.Track calls stack →
      WaitRel c (.case es env θ calls) (.case (ws.map fun w => (w.1, w.2.expand)) env' stack)
  | seq {Γ : Locals} {w : Woven.Term} : Weaves c.toCertificate (Γ.plain [x]) Δ e w → EnvRel c Γ θ env env' →
      Provides c Δ θ env' → c.marks.Track calls stack →
      WaitRel c (.seq x ⟨e, env, θ, calls⟩) (.seq (.user x) ⟨w.expand, env', stack⟩)
  | letType {Γ : Locals} {Δ : Statics} {w : Woven.Term} : Weaves c.toCertificate (Γ.hide [a]) (Δ.represent [a]) e w →
      EnvRel c Γ θ env env' → Provides c Δ θ env' → c.marks.Track calls stack →
      WaitRel c (.letType a ⟨e, env, θ, calls⟩) (.letType a ⟨w.expand, env', stack⟩)

abbrev ControlRel (c : Setting) := Control.Rel (CodeRel c) (FnRel c)

variable {c : Setting} {Γ : Locals}

theorem Provides.group {group : Group} (provides : Provides c Δ θ env) : Provides c Δ θ (env.group (expandGroup group) stack) :=
  provides.same ⟨fun _ => extend_other (List.forall_mem_map.mpr (by simp)), fun _ => extend_other (List.forall_mem_map.mpr (by simp))⟩

theorem Woven.Signature.at_congr {signature : Signature} (same : ∀ a ∈ signature.variables, σ a = θ a) :
    signature.at σ = signature.at θ := by
  simp only [variables, List.mem_append, List.mem_flatMap] at same
  exact Prod.ext (List.map_congr_left fun a member => same a (.inl member))
    (List.map_congr_left fun p member => Predicate.subst_congr fun a h => same a (.inr ⟨p, member, h⟩))

namespace EnvRel

theorem empty : EnvRel c .empty θ env env' := nofun

theorem update (rel : EnvRel c Γ θ env env') (new : EntryRel c (kind.at θ) entry entry') :
    EnvRel c (update Γ x (some kind)) θ (update env x entry) (update env' (.user x) entry') := fun y _ found => by
  by_cases same : y = x <;> simp [AspectFun.update, same] at found ⊢
  · exact found ▸ new
  · exact rel y _ found

theorem plain (rel : EnvRel c Γ θ env env') (new : EntryRel c none entry entry') :
    EnvRel c (Γ.plain [x]) θ (AspectFun.update env x entry) (AspectFun.update env' (.user x) entry') :=
  rel.update (kind := .plain) new

theorem cells (rel : EnvRel c Γ θ env env') (new : List (String × Address)) :
    EnvRel c (Γ.plain (new.map (·.1))) θ (env.cells new) (env'.cells new) := by
  induction new with
  | nil => exact rel
  | cons _ _ ih => exact ih.plain .cell

theorem allocated (rel : EnvRel c Γ θ env env') (names : List String) (free : Address) :
    EnvRel c (Γ.plain names) θ (env.cells (names.zipIdx free)) (env'.cells (names.zipIdx free)) := by
  simpa using rel.cells (names.zipIdx free)

theorem group {group : Group} (rel : EnvRel c Γ θ env env') (provides : Provides c Δ θ env')
    (track : c.marks.Track calls stack) (woven : group.Woven c Γ Δ) :
    EnvRel c (Γ.group group) θ (env.group (group.map (·.1)) θ calls) (env'.group (expandGroup group) stack) := by
  have part (some : Group) (within : some ⊆ group) : EnvRel c (Γ.group some) θ
      (extend env (some.map (·.1)) (·.name) (.generic · (group.map (·.1)) env θ calls))
      (extend env' (expandGroup some) (·.1) (.static ·.2 (expandGroup group) env' stack)) := by
    induction some with
    | nil => exact rel
    | cons each _ ih =>
      obtain ⟨member, within⟩ := List.cons_subset.mp within
      have := (ih within).update (x := each.1.name) (kind := .generic ..) (.generic member woven rel provides track)
      simp only [expandGroup, List.map_cons, ← (woven each member).1]
      exact this
  exact part group (List.Subset.refl _)

theorem hide (rel : EnvRel c Γ θ env env') : EnvRel c (Γ.hide vars) (θ.bind vars types) env env' := fun x kind found => by
  simp [Locals.hide, Option.filter_eq_some_iff] at found
  have same : kind.at (θ.bind vars types) = kind.at θ := by
    cases kind with
    | plain => rfl
    | generic own signature =>
      refine congrArg some (funext fun _ => Signature.at_congr fun a member => ?_)
      have := found.2 a
      grind [Subst.bind, Kind.free]
  exact same ▸ rel x kind found.1

end EnvRel

theorem EntryRel.value (rel : Value.Rel (FnRel c) known known') : EntryRel c none (.value known) (.value known') := by
  cases rel with
  | data => exact .data ⟨_, rfl, .refl⟩
  | fn rel => exact .fn ⟨_, rfl, .refl⟩ rel

theorem PlainRel.unlabelled (rel : PlainRel c f f') : f.label = none := by
  cases rel; rfl

theorem PlainRel.lam {w : Woven.Term} (weaves : Weaves c.toCertificate (Γ.plain [x]) Δ e w) (rel : EnvRel c Γ θ env env')
    (provides : Provides c Δ θ env') : PlainRel c ⟨x, [], e, env, θ, none, none⟩ (.lam (.user x) w.expand env') :=
  .mk (marks := []) weaves rel provides (fun _ _ => ⟨_, rfl, .refl⟩) fun _ _ => id

theorem PlainRel.enter (rel : PlainRel c f f') (track : c.marks.Track calls stack) (cell : Address) :
    ∃ next, c.target.Answers (.argument cell stack) (.fn f') next ∧ ControlRel c (f.enter cell calls) next := by
  cases rel with | @mk Γ _ x more _ _ _ _ _ _ _ _ weaves rel provides takes frame
  have rel := EnvRel.plain (x := x) rel (.cell (address := cell))
  cases more with
  | nil => exact ⟨_, takes cell stack, .eval (.mk weaves rel provides.update (frame _ _ track))⟩
  | cons y more =>
    obtain ⟨g, takes, answers⟩ := takes cell
    have order : Γ.plain (x :: y :: more).reverse = (Γ.plain [x]).plain (y :: more).reverse := by
      rw [List.reverse_cons]; exact List.foldr_append
    exact ⟨_, answers stack, .ret (.fn (.plain (.mk (order ▸ weaves) rel provides.update takes frame)))⟩

end AspectFun
