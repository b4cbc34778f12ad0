import Check.Rules
import Thm.Matching
import Thm.Simulation

/-! What the compiler passes. Each advice parameter holds a release of its predicate at the run-time types, and
evaluating that gets to a chain. Nothing here mentions a state of EA. -/

namespace AspectFun

open Woven Target

theorem extend_other [DecidableEq α] {f : α → β} {key : γ → α} (other : ∀ item ∈ items, x ≠ key item) :
    extend f items key entry x = f x := by
  induction items <;> simp_all [extend, update]

theorem expandAll_eq (releases : List Release) : expandAll releases = releases.map (·.expand) := by
  induction releases <;> simp [expandAll, *]

/-- A certificate that follows the rules, and the primitives to run it with. -/
structure Setting extends Certificate where
  valid : toCertificate.Valid
  primitives : Primitives

abbrev Setting.target (c : Setting) := Target.language c.primitives c.woven.expand

/-- The two environments have the same advice parameters and representations. -/
def SameStatics (env env' : Env) : Prop := (∀ x, env' (.param x) = env (.param x)) ∧ ∀ a, env' (.rep a) = env (.rep a)

/-- The entry is an advice parameter for this predicate. -/
inductive Supplies (c : Setting) : Predicate → Entry → Prop
  | passed {Δ : Statics} {env : Env} : Releases c.toCertificate Δ predicate release →
      (∀ a ∈ Δ.reps, env (.rep a) = .rep (θ a)) → (∀ x p, Δ.params x = some p → Supplies c (p.subst θ) (env (.param x))) →
      Supplies c (predicate.subst θ) (.static release.expand [] env stack)
  | knot {Δ : Statics} {env : Env} : release.isChain → Releases c.toCertificate (Δ.param name predicate) predicate release →
      (∀ a ∈ Δ.reps, env (.rep a) = .rep (θ a)) → (∀ x p, Δ.params x = some p → Supplies c (p.subst θ) (env (.param x))) →
      Supplies c (predicate.subst θ) (.static release.expand [(.param name, release.expand)] env stack)

/-- The environment has all that `Δ` assumes, at the run-time types `θ` (SCP's Definition 4). -/
structure Provides (c : Setting) (Δ : Statics) (θ : Subst) (env : Env) : Prop where
  reps : ∀ a ∈ Δ.reps, env (.rep a) = .rep (θ a)
  params : ∀ x p, Δ.params x = some p → Supplies c (p.subst θ) (env (.param x))

variable {c : Setting} {Δ : Statics} {θ : Subst} {env : Env}

theorem Woven.Predicate.subst_subst (p : Predicate) (σ θ : Subst) :
    (p.subst σ).subst θ = p.subst fun a => (σ a).subst θ := by
  simp [subst, Ty.subst_subst]

theorem Woven.Predicate.subst_congr {p : Predicate} (same : ∀ a ∈ p.variables, σ a = θ a) : p.subst σ = p.subst θ :=
  congrArg _ (List.map_congr_left fun t member => Ty.subst_congr fun a h => same a (List.mem_flatMap.mpr ⟨t, member, h⟩))

namespace Provides

theorem empty : Provides c .empty θ env := ⟨nofun, nofun⟩

theorem same (provides : Provides c Δ θ env) (same : SameStatics env env') : Provides c Δ θ env' :=
  ⟨fun a => same.2 a ▸ provides.reps a, fun x => same.1 x ▸ provides.params x⟩

theorem update (provides : Provides c Δ θ env) {name : Name} {entry : Entry}
    (other : (∀ x, .param x ≠ name) ∧ ∀ a, .rep a ≠ name := by simp) : Provides c Δ θ (update env name entry) :=
  provides.same (by simp [SameStatics, AspectFun.update, other])

theorem cells (provides : Provides c Δ θ env) : Provides c Δ θ (env.cells new) :=
  provides.same (by simp [SameStatics, Env.cells, extend_other])

theorem param (provides : Provides c Δ θ env) (supplies : Supplies c (p.subst θ) entry) :
    Provides c (Δ.param name p) θ (AspectFun.update env (.param name) entry) := by
  refine ⟨by simpa [AspectFun.update, Statics.param] using provides.reps, fun x q found => ?_⟩
  by_cases same : x = name <;> simp [Statics.param, AspectFun.update, same] at found ⊢
  · exact found ▸ supplies
  · exact provides.params x q found

theorem hide (provides : Provides c Δ θ env) : Provides c (Δ.hide vars) (θ.bind vars types) env := by
  constructor
  · intro a member
    simp [Statics.hide] at member
    simp [Subst.bind, member, provides.reps]
  · intro x p found
    simp [Statics.hide, Option.filter_eq_some_iff] at found
    rw [Predicate.subst_congr (θ := θ) fun a member => by simp [Subst.bind, found.2 a member]]
    exact provides.params x p found.1

theorem represent (provides : Provides c Δ θ env) :
    Provides c (Δ.represent vars) (θ.bind vars types) (env.represent vars types) := by
  have bound (names : List String) (entry : String → Entry) (a) :
      extend env names .rep entry (.rep a) = if a ∈ names then entry a else env (.rep a) := by
    induction names with
    | nil => rfl
    | cons b _ ih => by_cases a = b <;> simp_all [extend, AspectFun.update]
  have hidden := provides.hide (vars := vars) (types := types)
  refine ⟨fun a member => ?_, fun x => by rw [Env.represent, extend_other (by simp)]; exact hidden.params x⟩
  rw [Env.represent, bound]
  split
  · simp [Subst.bind, *]
  · exact hidden.reps a ((List.mem_append.mp member).resolve_left ‹_›)

theorem represents (provides : Provides c Δ θ env) (known : Δ.represents types) :
    types.map (·.subst env.reps) = types.map (·.subst θ) := by
  simp [Statics.represents] at known
  exact List.map_congr_left fun t member => Ty.subst_congr fun a h => by simp [Env.reps, provides.reps a (known t member a h)]

end Provides

/-- The representations and predicates that a signature asks for at these types. -/
def Woven.Signature.at (signature : Signature) (θ : Subst) : List Ty × List Predicate :=
  (signature.reps.map θ, signature.predicates.map (·.2.subst θ))

/-- Arguments for them are waiting. -/
def Given (c : Setting) (wanted : List Ty × List Predicate) (waits : List Wait) : Prop :=
  ∃ entries, All₂ (Supplies c) wanted.2 entries ∧ waits = wanted.1.map (.static <| .rep ·) ++ entries.map .static

theorem Passes.push (passes : Passes c.toCertificate Δ signature σ reps arguments) (provides : Provides c Δ θ env)
    (head : Target.Term) (stack : Stack) : ∃ waits, Given c (signature.at fun a => (σ a).subst θ) waits ∧
      c.target.Silent (.eval ⟨applyStatics head reps (expandAll arguments), env, stack⟩) [] (.eval ⟨head, env, stack⟩) waits := by
  have pushReps (reps : List Ty) (head ws) : c.target.Silent (.eval ⟨reps.foldl .repApp head, env, stack⟩) ws
      (.eval ⟨head, env, stack⟩) ((reps.map (·.subst env.reps)).map (.static <| .rep ·) ++ ws) := by
    induction reps generalizing head with
    | nil => exact .refl
    | cons _ _ ih => exact (ih _).trans (.eval (fun _ => rfl) .refl)
  have pushArguments (terms : List Target.Term) (head) : c.target.Silent (.eval ⟨terms.foldl .staticApp head, env, stack⟩) []
      (.eval ⟨head, env, stack⟩) ((terms.map (.static · [] env stack)).map .static) := by
    induction terms generalizing head with
    | nil => exact .refl
    | cons _ _ ih => exact (ih _).trans (.eval (fun _ => rfl) .refl)
  cases passes with | mk same known counts each
  refine ⟨_, ⟨(expandAll arguments).map (.static · [] env stack), ?_, ?_⟩, (pushArguments ..).trans (pushReps ..)⟩
  · rw [expandAll_eq, List.map_map]
    refine (All₂.of_zip (R := fun p a => Releases _ Δ (p.2.subst σ) a) counts each).map fun p _ releases => ?_
    exact Predicate.subst_subst .. ▸ .passed releases provides.reps provides.params
  · rw [provides.represents known, same]
    simp [Signature.at]

theorem Given.pop {signature : Signature} (given : Given c (signature.at θ) waits) (provides : Provides c Δ θ env)
    (body : Target.Term) (stack : Stack) : ∃ env', Provides c (Δ.assume signature) θ env' ∧
      (∀ x, env' (.user x) = env (.user x)) ∧
      c.target.Silent (.eval ⟨signature.abstract body, env, stack⟩) waits (.eval ⟨body, env', stack⟩) [] := by
  have popReps (names : List String) (body ws) (env : Env) : ∃ env' : Env,
      (∀ x, env' x = match x with | .rep a => if a ∈ names then .rep (θ a) else env x | _ => env x) ∧
      c.target.Silent (.eval ⟨names.foldr (.staticLam <| .rep ·) body, env, stack⟩)
        ((names.map θ).map (.static <| .rep ·) ++ ws) (.eval ⟨body, env', stack⟩) ws := by
    induction names generalizing env with
    | nil => exact ⟨env, fun x => by cases x <;> rfl, .refl⟩
    | cons a _ ih =>
      obtain ⟨env', has, silent⟩ := ih (update env (.rep a) (.rep (θ a)))
      exact ⟨env', fun x => by rw [has]; cases x <;> grind [update], .eval (fun _ => rfl) (.resume rfl silent)⟩
  have popPredicates (predicates : List (String × Predicate)) {entries Δ env} (provides : Provides c Δ θ env)
      (all : All₂ (Supplies c) (predicates.map (·.2.subst θ)) entries) : ∃ env',
      Provides c (predicates.foldl (fun Δ each => Δ.param each.1 each.2) Δ) θ env' ∧ (∀ x, env' (.user x) = env (.user x)) ∧
      c.target.Silent (.eval ⟨predicates.foldr (.staticLam <| .param ·.1) body, env, stack⟩) (entries.map .static)
        (.eval ⟨body, env', stack⟩) [] := by
    induction predicates generalizing entries Δ env with
    | nil => cases all; exact ⟨env, provides, fun _ => rfl, .refl⟩
    | cons first _ ih =>
      cases all with | cons supplies rest
      obtain ⟨env', provides, users, silent⟩ := ih (provides.param (name := first.1) supplies) rest
      exact ⟨env', provides, by simpa [update] using users, .eval (fun _ => rfl) (.resume rfl silent)⟩
  obtain ⟨entries, all, rfl⟩ := given
  obtain ⟨env₁, has, first⟩ := popReps signature.reps _ _ env
  have provides₁ : Provides c { Δ with reps := signature.reps ++ Δ.reps } θ env₁ :=
    ⟨fun a member => by have := provides.reps a; grind, fun x => by simpa [has] using provides.params x⟩
  obtain ⟨env₂, provides₂, users, second⟩ := popPredicates _ provides₁ all
  exact ⟨env₂, provides₂, by simp [users, has], first.trans second⟩

/-- A top-level name with its static arguments gets to its right side. -/
theorem Passes.enter (passes : Passes c.toCertificate Δ item.signature σ reps arguments) (provides : Provides c Δ θ env)
    (found : c.woven.item name = some item) (stack : Stack) :
    ∃ env', Provides c (Statics.empty.assume item.signature) (fun a => (σ a).subst θ) env' ∧
      c.target.Silent (.eval ⟨applyStatics (.global name) reps (expandAll arguments), env, stack⟩) []
        (.eval ⟨item.body.expand, env', []⟩) [] := by
  obtain ⟨waits, given, push⟩ := passes.push provides (.global name) stack
  obtain ⟨env', provides', _, pop⟩ := given.pop (env := .empty) .empty item.body.expand []
  have expanded : c.woven.expand.statics.lookup name = some (item.signature.abstract item.body.expand) := by
    revert found
    simp only [Program.item, Program.expand]
    induction c.woven.items <;> grind
  exact ⟨env', provides', push.trans (.eval (wait := []) (fun _ => by simp [language, eval, expanded, Code.top]) pop)⟩

/-- Evaluation gets to a chain for the predicate. -/
inductive Lands (c : Setting) (wanted : Predicate) (start : Control Code Closure) : Prop
  | mk {release : Release} {Δ θ env stack predicate} : release.isChain → Releases c.toCertificate Δ predicate release →
      Provides c Δ θ env → predicate.subst θ = wanted →
      c.target.Silent start [] (.eval ⟨release.expand, env, stack⟩) [] → Lands c wanted start

theorem Lands.after (lands : Lands c wanted later) (silent : c.target.Silent start [] later []) : Lands c wanted start :=
  have ⟨chain, releases, provides, same, rest⟩ := lands
  ⟨chain, releases, provides, same, silent.trans rest⟩

theorem use_silent {entry : Entry} (usable : entry.use = some next) (holds : env name = entry) :
    c.target.Silent (.eval ⟨.var name, env, stack⟩) [] next [] :=
  .eval (wait := []) (fun _ => by simp [language, eval, holds, usable]) .refl

def Entry.Lands (c : Setting) (wanted : Predicate) (entry : Entry) : Prop :=
  ∃ next, entry.use = some next ∧ AspectFun.Lands c wanted next

theorem Releases.lands_of_params {Δ : Statics} {env : Env} : ∀ {release}, Releases c.toCertificate Δ predicate release →
    Provides c Δ θ env → (∀ x p, Δ.params x = some p → Entry.Lands c (p.subst θ) (env (.param x))) →
    Lands c (predicate.subst θ) (.eval ⟨release.expand, env, stack⟩)
  | .chain .., releases, provides, _ => ⟨rfl, releases, provides, rfl, .refl⟩
  | .param _, .param found, _, params =>
    have ⟨_, usable, lands⟩ := params _ _ found
    lands.after (use_silent usable rfl)
  | .delay _, .delay releases, provides, params | .force _, .force releases, provides, params => by
    rw [Release.expand]; exact releases.lands_of_params provides params
  | .knot name bound body, .knot guarded tied releases, provides, params => by
    have inner := provides.param (name := name) (.knot (stack := stack) guarded tied provides.reps provides.params)
    refine (releases.lands_of_params inner fun x p found => ?_).after (.eval (wait := []) (fun _ => rfl) .refl)
    by_cases same : x = name <;> simp [Statics.param, update, same] at found ⊢
    · exact ⟨_, rfl, guarded, tied, inner, found ▸ rfl, .refl⟩
    · exact params x p found
  | .shared _ _ _ _, .shared found same passes, provides, _ => by
    obtain ⟨chain, releases⟩ := c.valid.shared _ (List.mem_of_find?_eq_some found) _ _ _ rfl
    obtain ⟨_, provides, silent⟩ := Passes.enter (item := ⟨_, _, _⟩) passes provides found stack
    exact ⟨chain, releases, provides, by rw [← same, Predicate.subst_subst], silent⟩

theorem Supplies.lands (supplies : Supplies c wanted entry) : Entry.Lands c wanted entry := by
  induction supplies with
  | passed releases reps params ih => exact ⟨_, rfl, releases.lands_of_params ⟨reps, params⟩ ih⟩
  | knot chain releases reps params =>
    exact ⟨_, rfl, chain, releases, Provides.param ⟨reps, params⟩ (.knot chain releases reps params), rfl, .refl⟩

/-- No release goes round for ever: this is where `let F = F` would fail. -/
theorem Releases.lands (releases : Releases c.toCertificate Δ predicate release) (provides : Provides c Δ θ env) :
    Lands c (predicate.subst θ) (.eval ⟨release.expand, env, stack⟩) :=
  releases.lands_of_params provides fun x p found => (provides.params x p found).lands

end AspectFun
