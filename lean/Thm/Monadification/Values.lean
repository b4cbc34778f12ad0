import Thm.Monadification.Fresh

/-! HOSC Theorem 2. The paper's relation "respects" is indexed here by steps, for `fix`, and defined on stacks. -/
namespace Monadification

abbrev Env := List (Name × Closure)
abbrev Stack := List Frame

def Halts (state : State) (c : Const) : Prop := ∃ fuel, run fuel state = some c

/-- The first state halts as the second does. -/
def Leads (one other : State) : Prop := ∀ c, Halts other c → Halts one c

theorem run_step (h : step a = some b) : run (n + 1) a = run n b := by
  rw [run, h]; rfl
  rintro _ _ rfl; simp [step] at h

theorem Leads.refl : Leads a a := fun _ => id
theorem Leads.trans (h : Leads a b) (g : Leads b c) : Leads a c := fun v halts => h v (g v halts)
theorem Leads.step (h : step a = some b) : Leads a b := fun _ ⟨n, halts⟩ => ⟨n + 1, by rwa [run_step h]⟩
theorem Leads.var {env : Env} (h : env.lookup x = some c) : Leads (⟨.var x, env⟩, s) (c, s) :=
  .step (by simp [Monadification.step, h])

/-- If the source halts within `k` steps, the target halts with the same constant. -/
def Follows (k : Nat) (source target : State) : Prop := ∀ n ≤ k, ∀ c, run n source = some c → Halts target c

theorem Follows.target (h : Leads a b) (g : Follows k source b) : Follows k source a :=
  fun n le c halts => h c (g n le c halts)

theorem Follows.source (h : step a = some b) (g : ∀ j < k, Follows j b other) : Follows k a other
  | 0, _, _, halts => by simp [run] at halts
  | n + 1, le, c, halts => g n le n (Nat.le_refl n) c (run_step h ▸ halts)

theorem Follows.both (h : step a = some b) (h' : step a' = some b') (g : ∀ j < k, Follows j b b') : Follows k a a' :=
  .target (.step h') (.source h g)

theorem Follows.stuck (h : step (a, frame :: s) = none) : Follows k (a, frame :: s) other := by
  intro n _ c halts
  cases n <;> simp [run, h] at halts

/-- A closure, perhaps with arguments, that waits for the rest of the stack. -/
abbrev Source := Stack → State
abbrev Rel := Nat → Source → Closure → Prop

/-- Terms respect each other if they do alike on related stacks. -/
def Respects (stacks : Nat → Stack → Stack → Prop) : Rel :=
  fun k x y => ∀ j ≤ k, ∀ s s', stacks j s s' → Follows j (x s) (y, s')

/-- Stacks that do alike on a value and on the `return` of a related one. -/
def Awaits (values : Rel) (k : Nat) (s s' : Stack) : Prop :=
  ∀ j ≤ k, ∀ x e env, values j x ⟨e, env⟩ → Follows j (x s) (⟨.ret e, env⟩, s')

def Same : Rel :=
  fun _ x y => ∃ c env, x = (⟨.const c, env⟩, ·) ∧ ∀ s, ∃ env', Leads (y, s) (⟨.const c, env'⟩, s)

def Stacks (ρ : Nat → Rel) : Ty → Nat → Stack → Stack → Prop
  | .base _ => Awaits Same
  | .var a => Awaits (ρ a)
  | .fn p r => fun k s s' => ∃ x y rest rest', s = .argument x :: rest ∧ s' = .argument y :: rest' ∧
      Respects (Stacks ρ p) k (x, ·) y ∧ Stacks ρ r k rest rest'

def Values (ρ : Nat → Rel) : Ty → Rel
  | .base _ => Same
  | .var a => ρ a
  | t => Respects (Stacks ρ t)

theorem Respects.down (h : Respects S k x y) (le : j ≤ k := by omega) : Respects S j x y :=
  fun i le' => h i (by omega)

theorem Respects.now (h : Respects S k x y) (g : S k s s') : Follows k (x s) (y, s') := h k (Nat.le_refl k) s s' g

theorem Respects.name {env : Env} (h : Respects S k x y) (found : env.lookup z = some y) :
    Respects S k x ⟨.var z, env⟩ := fun j le s s' g => .target (.var found) (h j le s s' g)

theorem Stacks.down {t : Ty} (h : Stacks ρ t k s s') (le : j ≤ k := by omega) : Stacks ρ t j s s' := by
  induction t generalizing s s' with
  | base | var => exact fun i le' => h i (by omega)
  | fn _ _ _ ih =>
    obtain ⟨x, y, _, _, rfl, rfl, argument, rest⟩ := h
    exact ⟨x, y, _, _, rfl, rfl, argument.down, ih rest⟩

theorem Stacks.congr {t : Ty} (h : ∀ a ∈ t.vars, ρ a = ρ' a) : Stacks ρ t = Stacks ρ' t := by
  induction t <;> simp_all [Stacks, Ty.vars]

theorem Stacks.atomic {t : Ty} (h : t.atomic) : Stacks ρ t = Awaits (Values ρ t) := by
  cases t <;> simp_all [Stacks, Values, Ty.atomic]

theorem Values.function {t : Ty} (h : ¬ t.atomic) : Values ρ t = Respects (Stacks ρ t) := by
  cases t <;> simp_all [Values, Ty.atomic]

/-- `bindUnder` takes its arguments and runs the action. Then `rest` finds arguments as good as those. -/
theorem bindUnder_runs (m : Term) (t : Ty) {n} (rest : Term) (env : Env) {s s'} (hv : v < n) (h : Stacks ρ t k s s') :
    ∃ env' next below, Agree n env env' ∧
      Leads (⟨bindUnder n m (.made v) rest t, env⟩, s') (⟨m, env'⟩, .bound next :: below) ∧
      ∀ y, ∃ s'', Stacks ρ t k s s'' ∧ Leads (next, .argument y :: below) (⟨rest, (.made v, y) :: env'⟩, s'') := by
  induction t generalizing n rest env s s' with
  | base | var => exact ⟨env, _, _, .refl, .step rfl, fun _ => ⟨s', h, .step rfl⟩⟩
  | fn p r _ ih =>
    obtain ⟨x, y, _, _, rfl, rfl, argument, others⟩ := h
    obtain ⟨env', next, below, agree, first, later⟩ :=
      ih (n := n + 1) (.app rest (.var (.made n))) ((.made n, y) :: env) (by omega) others
    refine ⟨env', next, below, (Agree.fresh (m := n)).trans agree, (Leads.step rfl).trans first, fun z => ?_⟩
    obtain ⟨_, others, leads⟩ := later z
    refine ⟨_, ⟨x, _, _, _, rfl, rfl, argument.name ?_, others⟩, leads.trans (.step rfl)⟩
    rw [lookup_cons, if_neg (by simp; omega), agree.last]

/-- The term respects the source, whatever fresh names are added. -/
def Ever (S : Nat → Stack → Stack → Prop) (k n : Nat) (x : Source) (e : Term) (env : Env) : Prop :=
  ∀ env', Agree n env env' → Respects S k x ⟨e, env'⟩

/-- The step of HOSC Lemma 3 at a function type, for `pos` and `neg` alike. -/
theorem wrapped {before after : Nat → Term → Term} (h : Ever (Stacks ρ (.fn p r)) k n x e env)
    (parameter : ∀ k n x e env, Ever (Stacks ρ' p') k n x e env → Ever (Stacks ρ p) k n x (before n e) env)
    (result : ∀ k n x e env, Ever (Stacks ρ r) k n x e env → Ever (Stacks ρ' r') k n x (after n e) env) :
    Ever (Stacks ρ' (.fn p' r')) k n x
      (.lam (.made n) (after (n + 1) (.app e (before (n + 1) (.var (.made n)))))) env := by
  rintro env' agree j le _ _ ⟨u, y, s, s', rfl, rfl, argument, rest⟩
  refine .target (.step rfl) ((result j _ (fun s => x (.argument u :: s)) _ _ ?_ _ .refl).now rest)
  refine fun env'' g i le' s s' rest => .target (.step rfl) ?_
  refine h env'' ((agree.trans (m := n) .fresh).trans g) i (by omega) _ _ ⟨u, _, _, _, rfl, rfl, ?_, rest⟩
  exact (parameter j _ _ _ _ (fun _ g => argument.name g.last) _ g).down

/-- HOSC Lemma 3. -/
theorem coercion_values (S : Nat → Ty) (ρ : Nat → Rel) (t : Ty) :
    (∀ k n x e env, Ever (Stacks (fun a => Values ρ (S a)) t) k n x e env →
      Ever (Stacks ρ (t.subst S)) k n x (pos S n e t) env) ∧
    (∀ k n x e env, Ever (Stacks ρ (t.subst S)) k n x e env →
      Ever (Stacks (fun a => Values ρ (S a)) t) k n x (neg S n e t) env) := by
  induction t with
  | base => exact ⟨fun _ _ _ _ _ => id, fun _ _ _ _ _ => id⟩
  | fn p r ihp ihr =>
    exact ⟨fun _ _ _ _ _ h => wrapped (before := (neg S · · p)) (after := (pos S · · r)) h ihp.2 ihr.1,
      fun _ _ _ _ _ h => wrapped (before := (pos S · · p)) (after := (neg S · · r)) h ihp.1 ihr.2⟩
  | var a =>
    by_cases atomic : (S a).atomic
    · simp [pos, neg, flatten, atomic, Ty.subst, Stacks, Stacks.atomic atomic]
    · simp only [pos, neg, flatten, atomic, Ty.subst, Stacks, Values.function atomic]
      refine ⟨fun k n x e env h env' agree j le s s' stacks => ?_, fun k n x e env h env' agree j le s s' awaits => ?_⟩
      · obtain ⟨env'', next, below, g, first, later⟩ :=
          bindUnder_runs e (S a) (.var (.made n)) env' (Nat.lt_succ_self n) stacks
        refine .target first (h env'' (agree.trans g) j le _ _ fun i le' z e' inner value => ?_)
        obtain ⟨_, stacks, leads⟩ := later ⟨e', inner⟩
        exact .target ((Leads.step rfl).trans leads) ((value.name List.lookup_cons_self).now stacks.down)
      · exact awaits j (Nat.le_refl j) x e env' (h env' agree).down

/-- Each name's closures respect each other, at every instance of its scheme. -/
def Related (ρ : Nat → Rel) (k : Nat) (Γ : Context) (env env' : Env) : Prop :=
  ∀ x as t, Γ.lookup x = some (as, t) → ∃ u y, env.lookup (.given x) = some u ∧ env'.lookup (.given x) = some y ∧
    ∀ ρ', (∀ a ∈ t.vars, a ∉ as → ρ' a = ρ a) → Respects (Stacks ρ' t) k (u, ·) y

theorem Related.down (h : Related ρ k Γ env env') (le : j ≤ k := by omega) : Related ρ j Γ env env' := by
  intro x as t found
  obtain ⟨u, y, source, target, all⟩ := h x as t found
  exact ⟨u, y, source, target, fun ρ' same => (all ρ' same).down⟩

theorem Related.agree (h : Related ρ k Γ env env') (g : Agree n env' env'') : Related ρ k Γ env env'' := by
  intro x
  rw [g (.given x) trivial]
  exact h x

theorem Related.made (h : Related ρ k Γ env env') : Related ρ k Γ env ((.made n, y) :: env') := h.agree (n := n) .fresh

theorem Related.cons (h : Related ρ k Γ env env')
    (new : ∀ ρ', (∀ a ∈ t.vars, a ∉ as → ρ' a = ρ a) → Respects (Stacks ρ' t) k (u, ·) y) :
    Related ρ k ((x, as, t) :: Γ) ((.given x, u) :: env) ((.given x, y) :: env') := by
  intro z bs s found
  rw [lookup_cons] at found
  split at found
  · cases found; subst z; exact ⟨u, y, by simp, by simp, new⟩
  · simpa [lookup_cons, *] using h z bs s found

theorem Related.mono (h : Related ρ k Γ env env') (new : Respects (Stacks ρ t) k (u, ·) y) :
    Related ρ k ((x, [], t) :: Γ) ((.given x, u) :: env) ((.given x, y) :: env') :=
  h.cons fun ρ' same => by rwa [Stacks.congr (ρ' := ρ) (by simpa using same)]

theorem op_runs {env : Env} (left : ∀ s, ∃ env', Leads (l, s) (⟨.const (.int i), env'⟩, s))
    (right : ∀ s, ∃ env', Leads (r, s) (⟨.const (.int j), env'⟩, s)) :
    Leads (⟨.op o (.var (.made 0)) (.var (.made 1)), (.made 1, r) :: (.made 0, l) :: env⟩, s)
      (⟨.const (o.apply i j), []⟩, s) :=
  (Leads.step rfl).trans <| (Leads.step rfl).trans <| (left _).choose_spec.trans <| (Leads.step rfl).trans <|
    (Leads.step rfl).trans <| (right _).choose_spec.trans (.step rfl)

/-- HOSC Lemma 5. -/
theorem respects (h : Monadifies .repaired Γ e t e') : ∀ {ρ k env env' s s'}, Related ρ k Γ env env' →
    Stacks ρ t k s s' → Follows k (⟨e, env⟩, s) (⟨e', env'⟩, s') := by
  induction h with intro ρ k env env' s s' related stacks
  | const => exact stacks k (Nat.le_refl k) (_, ·) _ _ ⟨_, _, rfl, fun _ => ⟨_, .refl⟩⟩
  | var S found fixed =>
    obtain ⟨u, y, source, target, all⟩ := related _ _ _ found
    have value := all (fun a => Values ρ (S a)) fun a _ free => by simp [fixed a free, Values]
    refine .source (b := (u, s)) (by simp [step, source]) fun j _ => ?_
    exact (coercion_values S ρ _).1 k 0 _ _ env' (fun _ g => value.name ((g (.given _) trivial).trans target)) _ .refl
      j (by omega) _ _ stacks.down
  | op _ _ l r =>
    refine .both rfl rfl fun j _ => l related.down ?_
    rintro j₁ _ _ _ _ ⟨c, _, rfl, left⟩
    cases c with | bool => exact .stuck rfl | int a => ?_
    refine .target ((Leads.step rfl).trans (.step rfl)) (.both rfl rfl fun j₂ _ => r related.down.made ?_)
    rintro j₃ _ _ _ _ ⟨c, _, rfl, right⟩
    cases c with | bool => exact .stuck rfl | int b => ?_
    refine .target (.step rfl) (.both rfl rfl fun j₄ _ => ?_)
    exact stacks j₄ (by omega) (_, ·) _ _ ⟨_, _, rfl, fun _ => ⟨_, op_runs left right⟩⟩
  | lam _ body =>
    obtain ⟨u, y, _, _, rfl, rfl, argument, rest⟩ := stacks
    exact .both rfl rfl fun j _ => body (related.mono argument).down rest.down
  | app _ _ f a =>
    exact .both rfl rfl fun j _ => f related.down
      ⟨_, _, _, _, rfl, rfl, fun i _ _ _ stacks => a related.down stacks, stacks.down⟩
  | @ite _ _ c' _ t y' _ n' _ _ _ c y n =>
    obtain ⟨env'', next, below, g, first, later⟩ :=
      bindUnder_runs c' t (.ite (.var (.made 0)) y' n') env' Nat.one_pos stacks
    refine .target first (.source rfl fun j _ => c (related.agree g).down ?_)
    rintro i _ _ test inner ⟨b, _, rfl, value⟩
    cases b with | int => exact .stuck rfl | bool b => ?_
    obtain ⟨_, stacks, leads⟩ := later ⟨test, inner⟩
    refine .target ((Leads.step rfl).trans <| leads.trans <| (Leads.step rfl).trans <| (Leads.step rfl).trans <|
      (value _).choose_spec) (.both rfl rfl fun _ _ => ?_)
    cases b
    · exact n (related.agree g).made.down stacks.down
    · exact y (related.agree g).made.down stacks.down
  | letIn as _ general _ bound body =>
    refine .both rfl rfl fun j _ => body (related.cons fun ρ' same => ?_).down stacks.down
    rw [Stacks.congr (ρ' := fun a => if a ∈ as then ρ' a else ρ a) (by grind)]
    refine fun i _ _ _ stacks => bound (Related.down (k := k) fun z bs u found => ?_) stacks
    obtain ⟨_, _, source, target, all⟩ := related z bs u found
    refine ⟨_, _, source, target, fun ρ'' same => all ρ'' fun a occurs free => (same a occurs free).trans (if_neg ?_)⟩
    exact fun mem => general a mem ⟨z, bs, u, mem_of_lookup found, occurs, free⟩
  | fix _ body =>
    induction k using Nat.strongRecOn generalizing s s' with | _ k again => ?_
    exact .both rfl rfl fun j _ =>
      body (related.down.mono fun i _ _ _ stacks => again i (by omega) related.down stacks) stacks.down
  | seq | set => intro n _ c halts; cases n <;> simp [run, step] at halts

theorem values_kept (h : Monadifies .repaired [] e (.base b) e') : Evaluates e c → Evaluates (runIdentity e') c := by
  rintro ⟨fuel, halts⟩
  refine Follows.target (a := (⟨runIdentity e', []⟩, [])) (.step rfl)
    (respects h (ρ := fun _ => Same) (fun _ _ _ found => by cases found) ?_) fuel (Nat.le_refl _) c halts
  rintro j _ _ _ _ ⟨d, _, rfl, value⟩
  refine .target ((Leads.step rfl).trans <| (Leads.step rfl).trans <| (Leads.step rfl).trans (value _).choose_spec) ?_
  intro n _ c halts
  exact ⟨n, by cases n <;> simp_all [run]⟩

end Monadification
