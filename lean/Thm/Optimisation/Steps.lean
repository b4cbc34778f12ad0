import Thm.Optimisation.Typing

/-! Each step of an accepted program keeps its state typed, so each guard is tested within its bounds. -/

namespace AspectFun.Optimisation

open Target

variable (c : Certificate) (H : List Flow)

/-- What the checker asks of an alternative. -/
def Certificate.AlternativeOk (Γ : Context) (φ : Bounds) (types : List Flow) (t : Flow) :
    (Pattern × Nat) × Annotated → Prop
  | ((pattern, first), body) =>
    let constructor := c.constructor pattern.constructor
    let declared := constructor.at (fun n => .var (first + n)) (Flow.list types).nth
    Context.avoids (("", ⟨[], .cons t (.list types)⟩) :: Γ) (List.range' first constructor.hidden) ∧
      pattern.fields.length = declared.length ∧ c.Checks (plain (pattern.fields.zip declared) ++ Γ) φ body t

/-- Given a value of the first type, it goes on to one of the second. -/
inductive WaitTyped : Wait → Flow → Flow → Prop
  | argument : Cell c H address p → φ.Has stack → WaitTyped (.argument address stack) (.fn p φ r) r
  | static : Typed c H entry p → WaitTyped (.static entry) (.fn p φ r) r
  | case {alternatives : List _} : EnvTyped c H θ Γ env → φ.Has stack →
      (∀ each ∈ alternatives, c.AlternativeOk Γ φ types t each) →
      WaitTyped (.case (alternatives.map fun each => (each.1.1, each.2.erase)) env stack)
        (.data data ((Flow.list types).subst θ)) (t.subst θ)
  | seq : EnvTyped c H θ Γ env → φ.Has stack → c.Checks ((name, ⟨[], s⟩) :: Γ) φ e t →
      WaitTyped (.seq (.user name) ⟨e.erase, env, stack⟩) (s.subst θ) (t.subst θ)

inductive FramesTyped : List (Frame Wait) → Flow → Prop
  | nil : FramesTyped [] t
  | wait : WaitTyped c H wait s r → Sub c.invariant r t → FramesTyped frames t → FramesTyped (.wait wait :: frames) s
  | store : H[address]? = some s → Sub c.invariant s t → FramesTyped frames t → FramesTyped (.store address :: frames) s
  | work : (∀ datum, FirstOrder (Cell c H · .inert) (next datum)) → FramesTyped frames t →
      FramesTyped (.work next :: frames) s

/-- The cells have these types. -/
def Holds (cells : List (Control Code Closure)) (types : List Flow) : Prop :=
  cells.length = types.length ∧ ∀ (i : Nat) cell t, cells[i]? = some cell → types[i]? = some t → ControlTyped c H cell t

structure StateTyped (state : State Code Closure Wait) : Prop where
  constants : c.constants.map (·.1.2) <+: H
  heap : Holds c H state.heap.toList H
  /-- A primitive may ask for a cell that there is not, and the next step is then stuck. -/
  control : (∃ t, ControlTyped c H state.control t ∧ FramesTyped c H state.frames t) ∨
    ∃ address, state.control = .force address ∧ H.length ≤ address

variable {c H}

theorem WaitTyped.grow (h : WaitTyped c H wait s t) : WaitTyped c (H ++ more) wait s t := by
  cases h with
  | argument cell has => exact .argument cell.grow has
  | static entry => exact .static entry.grow
  | case env has each => exact .case env.grow has each
  | seq env has checks => exact .seq env.grow has checks

theorem FramesTyped.grow (h : FramesTyped c H frames t) : FramesTyped c (H ++ more) frames t := by
  induction h with
  | nil => exact .nil
  | wait wait sub _ ih => exact .wait wait.grow sub ih
  | store found sub _ ih => exact .store (by grind) sub ih
  | work next _ ih => exact .work (fun datum => (next datum).mono fun _ => Cell.grow) ih

theorem Holds.map {items : List α} (each : ∀ x ∈ items, ControlTyped c H (f x) (g x)) :
    Holds c H (items.map f) (items.map g) := ⟨by simp, by grind⟩

theorem Holds.append (old : Holds c H cells H) (new : Holds c (H ++ more) others more) :
    Holds c (H ++ more) (cells ++ others) (H ++ more) := by
  refine ⟨by simp [old.1, new.1], fun i cell t found typed => ?_⟩
  rw [List.getElem?_append] at found typed
  rw [old.1] at found
  split at found
  · exact (old.2 i cell t found (by grind)).grow
  · exact new.2 _ cell t found (by grind)

theorem Certificate.constructor_ok (accepted : c.accepted) : c.constructorOk (c.constructor name) := by
  simp only [Certificate.accepted, Bool.and_eq_true, List.all_eq_true] at accepted
  unfold constructor
  cases found : name.bind (c.constructors.lookup ·) with
  | none => simp [constructorOk]
  | some constructor =>
    obtain ⟨_, _, found⟩ := Option.bind_eq_some_iff.mp found
    obtain ⟨_, _, split, _⟩ := List.lookup_eq_some_iff.mp found
    exact accepted.1.1.1 (_, constructor) (by rw [split]; exact List.mem_append_right _ List.mem_cons_self)

/-- The fields of a value have the types that its data type gives them, for some hidden types. -/
theorem Typed.fields {name : String} (accepted : c.accepted) (h : Typed c H (.value (.data (.con name cells))) (.data data types))
    (count : cells.length = (c.constructor name).fields.length) :
    ∃ hidden, Fields c H cells ((c.constructor name).at hidden types.nth) := by
  cases h with
  | inert each => exact ⟨fun _ => .inert, .inert each (by simpa [Constructor.at])⟩
  | con fields below =>
    rename_i hidden _
    obtain ⟨_, same, sub, fixed⟩ := below.of_data rfl
    cases same
    have ok := c.constructor_ok (name := name) accepted
    simp only [Certificate.constructorOk, Bool.or_eq_true, decide_eq_true_eq, List.all_eq_true] at ok
    obtain invariant | covariant := ok
    · exact ⟨_, fixed invariant ▸ fields⟩
    · refine ⟨hidden, fields.sub fun t mem => .covariant (covariant t mem) fun a => ?_⟩
      split
      · exact .refl
      · exact sub.nth _

theorem alternative_typed (accepted : c.accepted) (env : EnvTyped c H θ Γ names) (has : φ.Has stack)
    (ok : c.AlternativeOk Γ φ types t ((pattern, first), body))
    (value : Typed c H (.value v) (.data data ((Flow.list types).subst θ))) (fit : pattern.fit v.datum = some fields) :
    ControlTyped c H (.eval ⟨body.erase, names.cells fields, stack⟩) (t.subst θ) := by
  obtain ⟨avoids, count, checks⟩ := ok
  obtain (_ | ⟨name, cells⟩) | _ := v <;> simp only [Value.datum, Pattern.fit, reduceCtorEq] at fit
  split at fit
  · cases fit; subst pattern; exact .eval env checks has .refl
  split at fit <;> cases fit
  rename_i same
  rw [same.1] at avoids count checks
  obtain ⟨hidden, typed⟩ := value.fields accepted (by simpa [Constructor.at, same.2] using count)
  generalize c.constructor (some name) = constructor at *
  let θ' a := if a ∈ List.range' first constructor.hidden then hidden (a - first) else θ a
  have ⟨outer, own⟩ : Context.avoids Γ (List.range' first constructor.hidden) ∧
      (Flow.cons t (.list types)).subst θ' = (Flow.cons t (.list types)).subst θ := by
    refine ⟨by grind [Context.avoids], Flow.subst_congr fun a occurs => if_neg ?_⟩
    simp [Context.avoids, Scheme.avoids] at avoids
    grind
  simp only [Flow.subst, Flow.cons.injEq] at own
  refine .eval ((env.avoid outer (θ' := θ') fun _ free => if_neg free).cells ?_) checks has (own.1 ▸ .refl)
  rw [Constructor.at_subst, ← Flow.nth_subst, own.2]
  refine typed.sub fun field _ => ?_
  rw [Flow.subst_congr (t := field) (θ' := fun a => if a < constructor.hidden then
    (Flow.var (first + a)).subst θ' else ((Flow.list types).subst θ).nth (a - constructor.hidden))]
  · exact .refl
  · intro a _
    split <;> simp [Flow.subst, θ', *]

theorem resume_typed (accepted : c.accepted) (h : WaitTyped c H wait s t) (value : Typed c H (.value v) s)
    (resumed : resume wait v = some next) : ControlTyped c H next t := by
  cases h with
  | argument cell has =>
    cases value <;> simp only [resume, Option.some.injEq, reduceCtorEq] at resumed
    next env checks below =>
      obtain ⟨_, _, _, same, p, calls, r⟩ := below.of_fn rfl
      cases same
      exact resumed ▸ .eval (EnvTyped.plain env (.cell (cell.sub p))) checks (calls _ has) r
  | static entry =>
    cases value <;> simp only [resume, Option.some.injEq, reduceCtorEq] at resumed
    next env checks has below =>
      obtain ⟨_, _, _, same, p, _, r⟩ := below.of_fn rfl
      cases same
      exact resumed ▸ .eval (EnvTyped.plain env (entry.sub p)) checks has r
  | seq env has checks => cases resumed; exact .eval (env.plain value) checks has .refl
  | case env has each =>
    obtain ⟨_, erased, fits⟩ := List.exists_of_findSome?_eq_some (by simpa only [resume] using resumed)
    obtain ⟨alternative, mem, rfl⟩ := List.mem_map.mp erased
    obtain ⟨fields, fit, rfl⟩ := Option.map_eq_some_iff.mp fits
    exact alternative_typed accepted env has (each _ mem) value fit

/-- The move allocates cells of the types `more`, and ends in a value of the type `t`. -/
def MoveTyped (c : Certificate) (H : List Flow) (move : Move Code Closure Wait) (t : Flow) : Prop :=
  ∃ more, Holds c (H ++ more) (move.cells.map .eval) more ∧
    ((move.wait = [] ∧ ControlTyped c (H ++ more) move.next t) ∨
      ∃ wait s, move.wait = [wait] ∧ ControlTyped c (H ++ more) move.next s ∧ WaitTyped c (H ++ more) wait s t)

theorem MoveTyped.next {next} (h : ControlTyped c H next t) : MoveTyped c H { next } t :=
  ⟨[], ⟨rfl, by simp⟩, .inl ⟨rfl, h.grow⟩⟩

theorem MoveTyped.waiting {next wait} (h : ControlTyped c H next s) (g : WaitTyped c H wait s t) :
    MoveTyped c H { next, wait := [wait] } t := ⟨[], ⟨rfl, by simp⟩, .inr ⟨_, _, rfl, h.grow, g.grow⟩⟩

def Certificate.FirstOrder (c : Certificate) (primitives : Primitives) : Prop :=
  ∀ name ∈ c.primitives, ∀ types cells, Optimisation.FirstOrder (fun _ => False) (primitives name types cells)

theorem eval_typed (accepted : c.accepted) (first : c.FirstOrder primitives) (constants : c.constants.map (·.1.2) <+: H)
    (env : EnvTyped c H θ Γ names) (checks : c.Checks Γ φ e t) (has : φ.Has stack)
    (moves : eval primitives c.program ⟨e.erase, names, stack⟩ H.length = some move) : MoveTyped c H move (t.subst θ) := by
  obtain ⟨_ | fuel, checks⟩ := checks
  · cases checks
  have here {more e t} (checks : c.check fuel Γ φ e t) :
      ControlTyped c (H ++ more) (.eval ⟨e.erase, names, stack⟩) (t.subst θ) := .eval env.grow ⟨_, checks⟩ has .refl
  cases e with simp only [Certificate.check, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq,
    Option.any_eq_true] at checks
  | var name types =>
    obtain ⟨scheme, found, fits⟩ := checks
    simp only [Annotated.erase, eval, Option.map_eq_some_iff] at moves
    obtain ⟨_, used, rfl⟩ := moves
    exact .next (((env _ _ _ found scheme.has_at).sub (.of_fits fits)).use used)
  | global name types =>
    obtain ⟨each, found, fits⟩ := checks
    have : c.program.statics.lookup name = some each.2.erase := by
      simp only [Certificate.program]
      generalize c.statics = statics at found
      induction statics <;> grind
    simp only [Annotated.erase, eval, this] at moves
    cases moves
    simp only [Certificate.accepted, Bool.and_eq_true, List.all_eq_true] at accepted
    have sub := Sub.of_fits (θ := θ) fits
    rw [Scheme.at, Flow.subst_subst] at sub
    exact .next (.eval .nil ⟨_, accepted.1.2 each (List.mem_of_find?_eq_some found)⟩ Bounds.empty_has sub)
  | constant name =>
    obtain ⟨each, found, closed, fits⟩ := checks
    simp only [Annotated.erase, eval, Certificate.program, List.map_map] at moves
    cases moves
    obtain ⟨_, rfl⟩ := constants
    refine .next (.force (Cell.grow ⟨each.1.2, by rw [List.getElem?_map]; exact congrArg (Option.map _) found, ?_⟩))
    have same : each.1.2.subst θ = each.1.2 := by
      generalize each.1.2 = s at closed
      induction s <;> simp_all [Flow.subst, Flow.variables]
    exact same ▸ Sub.of_fits fits
  | lit => simp only [Annotated.erase] at moves; cases moves; exact .next (.ret .lit)
  | con name hidden types fields =>
    obtain ⟨⟨fits, count⟩, each⟩ := checks
    simp only [Annotated.erase] at moves
    cases moves
    refine ⟨((c.constructor name).at (Flow.list hidden).nth (Flow.list types).nth).map (·.subst θ),
      ⟨by simpa using count, fun i _ _ cell type => ?_⟩, .inl ⟨rfl, .ret (.con
        (hidden := fun n => ((Flow.list hidden).nth n).subst θ) ?_ (Sub.of_fits (θ := θ) fits))⟩⟩
    · simp only [List.map_map, List.getElem?_map, Option.map_eq_some_iff] at cell type
      obtain ⟨field, cell, rfl⟩ := cell
      obtain ⟨s, type, rfl⟩ := type
      exact here (each (field, s) (List.mem_of_getElem? (List.getElem?_zip_eq_some.mpr ⟨cell, type⟩)))
    · rw [Flow.nth_subst, ← Constructor.at_subst, List.length_map, count]
      simpa only [List.length_map] using Fields.fresh (c := c) (H := H) (List.map (Flow.subst θ) _)
  | prim name arguments =>
    simp only [Annotated.erase] at moves
    cases moves
    refine ⟨arguments.map (·.1.subst θ), ?_, .inl ⟨rfl, .work ((first name checks.1 _ _).mono nofun)⟩⟩
    simp only [List.map_map]
    exact .map fun each mem => here (checks.2 each mem)
  | lam static name body =>
    cases t <;> simp only [reduceCtorEq] at checks
    cases static <;> simp only [Annotated.erase] at moves <;> cases moves
    · exact .next (.ret (.lam env ⟨_, checks⟩ .refl))
    · exact .next (.ret (.staticLam env ⟨_, checks⟩ has .refl))
  | app static function type argument =>
    cases static <;> simp only [Annotated.erase] at moves <;> cases moves
    · exact ⟨[type.subst θ], .map (items := [()]) fun _ _ => here checks.2,
        .inr ⟨_, _, rfl, here checks.1, .argument ⟨_, by simp, .refl⟩ has⟩⟩
    · exact .waiting (.eval env ⟨_, checks.1⟩ has .refl) (.static (.static (group := []) env nofun ⟨_, checks.2⟩ has .refl))
  | letrec cells generic body =>
    simp only [Annotated.erase] at moves
    cases moves
    have outer := (env.grow (more := (cells.map (·.1.2)).map (·.subst θ))).cells (names := cells.map (·.1.1)) (.fresh _)
    rw [List.zip_map'] at outer
    have inner := outer.group (group := generic) (fun each mem => (checks.1.2 each mem).imp_right (⟨_, ·⟩)) has
    simp only [List.map_map, List.length_map, List.zipIdx_eq_zip_range'] at inner ⊢
    exact ⟨_, by
      simp only [List.map_map]
      exact .map fun each mem => .eval inner ⟨_, checks.1.1 each mem⟩ has .refl,
      .inl ⟨rfl, .eval inner ⟨_, checks.2⟩ has .refl⟩⟩
  | case data types scrutinee alternatives =>
    simp only [Annotated.erase] at moves
    cases moves
    refine .waiting (.eval env ⟨_, checks.1⟩ has .refl) (.case env has fun each mem => ?_)
    exact have ok := checks.2 each mem; ⟨ok.1.1, ok.1.2, _, ok.2⟩
  | seq name type first rest =>
    simp only [Annotated.erase] at moves
    cases moves
    exact .waiting (.eval env ⟨_, checks.1⟩ has .refl) (.seq env has ⟨_, checks.2⟩)
  | enter mark body =>
    simp only [Annotated.erase] at moves
    cases moves
    exact .next (.eval env ⟨_, checks⟩ has.push .refl)
  | test guard yes no =>
    simp only [Annotated.erase] at moves
    cases moves
    dsimp only
    split
    · exact .next (.eval env ⟨_, checks.1.2⟩ has .refl)
    · exact .next (.eval env ⟨_, checks.2⟩ has .refl)

theorem step_typed (accepted : c.accepted) (first : c.FirstOrder primitives) (h : StateTyped c H state)
    (steps : (language primitives c.program).step state = .inl next) : ∃ H', StateTyped c H' next := by
  obtain ⟨control, frames, heap, _, _⟩ := state
  obtain ⟨constants, cells, goes⟩ := h
  have size : heap.size = H.length := cells.1
  obtain ⟨t, typed, waiting⟩ | ⟨_, rfl, beyond⟩ := goes
  case inr => simp [Language.step, Array.getElem?_eq_none (size ▸ beyond)] at steps
  dsimp only at cells typed waiting
  have alike {control frames t vars output} (typed : ControlTyped c H control t) (waiting : FramesTyped c H frames t) :
      ∃ H', StateTyped c H' ⟨control, frames, heap, vars, output⟩ := ⟨H, constants, cells, .inl ⟨t, typed, waiting⟩⟩
  have stored {cell s content control frames t vars output} (found : H[cell]? = some s) (new : ControlTyped c H content s)
      (typed : ControlTyped c H control t) (waiting : FramesTyped c H frames t) :
      ∃ H', StateTyped c H' ⟨control, frames, heap.setIfInBounds cell content, vars, output⟩ :=
    ⟨H, constants, ⟨by simpa using size, by have := cells.2; grind⟩, .inl ⟨t, typed, waiting⟩⟩
  cases typed with simp only [Language.step, language] at steps
  | eval env checks has below =>
    split at steps <;> cases steps
    rename_i move moves
    obtain ⟨more, new, goes⟩ := eval_typed accepted first constants env checks has (size ▸ moves)
    refine ⟨H ++ more, constants.trans (List.prefix_append ..), by simpa using cells.append new, .inl ?_⟩
    obtain ⟨same, typed⟩ | ⟨_, _, same, typed, wait⟩ := goes <;> rw [same]
    · exact ⟨_, typed.sub below, waiting.grow⟩
    · exact ⟨_, typed, .wait wait below waiting.grow⟩
  | ret value =>
    cases waiting with dsimp only at steps
    | nil => cases steps
    | wait wait sub rest =>
      split at steps <;> cases steps
      exact alike ((resume_typed accepted wait value ‹_›).sub sub) rest
    | work next rest => cases steps; exact alike (.work (next _)) rest
    | store found sub rest => cases steps; exact stored found (.ret value) (.ret (value.sub sub)) rest
  | force cell =>
    obtain ⟨s, found, sub⟩ := cell
    split at steps <;> cases steps
    exact stored found (.work .fail) (cells.2 _ _ _ (by simpa using ‹heap[_]? = some _›) found) (.store found sub waiting)
  | work work =>
    cases work with dsimp only at steps <;> try cases steps
    | fail =>
      cases waiting with cases steps
      | wait _ _ rest | work _ rest => exact alike (.work .fail) rest
      | store found _ rest => exact stored found (.work .fail) (.work .fail) rest
    | lit => exact alike (.ret .lit) waiting
    | con each => exact alike (.ret (.inert each)) waiting
    | write next => exact alike (.work next) waiting
    | @force _ _ address next =>
      cases found : H[address]? with
      | none => exact ⟨H, constants, cells, .inr ⟨_, rfl, by simpa using found⟩⟩
      | some s => exact alike (.force ⟨s, found, .refl⟩) (.work next waiting)
    | @delay _ work _ now later =>
      have new : Holds c (H ++ [.inert]) [.work work] [.inert] :=
        .map (items := [()]) (g := fun _ => .inert) fun _ _ => (ControlTyped.work now).grow
      refine ⟨H ++ [.inert], constants.trans (List.prefix_append ..), by simpa using cells.append new,
        .inl ⟨t, ?_, waiting.grow⟩⟩
      exact .work ((later _).mono fun _ own => own.elim (fun same => ⟨.inert, by simp [same, size], .refl⟩) Cell.grow)

theorem reaches_typed (accepted : c.accepted) (first : c.FirstOrder primitives)
    (reaches : Reaches primitives c.program state) : ∃ H, StateTyped c H state := by
  induction reaches with
  | step _ steps ih => exact step_typed accepted first ih.choose_spec steps
  | start =>
    simp only [Certificate.accepted, Bool.and_eq_true, List.all_eq_true] at accepted
    have top {H e t} (closed : c.closed e t) : ControlTyped c H (.eval (.top e.erase)) t := by
      have same : t.subst .var = t := by clear closed; induction t <;> simp_all [Flow.subst]
      exact .eval (θ := .var) .nil ⟨_, closed⟩ Bounds.empty_has (by rw [same]; exact .refl)
    refine ⟨_, List.prefix_refl _, ?_, .inl ⟨_, top accepted.2, .nil⟩⟩
    simp only [State.initial, Certificate.program, List.map_map]
    exact .map fun each mem => top (accepted.1.1.2 each mem)

theorem guard_within {guard : Guard} (accepted : c.accepted) (first : c.FirstOrder primitives) (reaches : Reaches primitives c.program state)
    (tests : state.control = .eval ⟨.test guard yes no, env, stack⟩) :
    (c.site guard.number).bounds.Has stack ∧ (c.site guard.number).settled.holds stack = guard.condition.holds stack := by
  obtain ⟨H, _, _, ⟨t, typed, _⟩ | ⟨_, forces, _⟩⟩ := reaches_typed accepted first reaches
  case inr => simp [tests] at forces
  generalize state.control = control at tests typed
  cases typed with simp only [Control.eval.injEq, Code.mk.injEq, reduceCtorEq] at tests
  | @eval _ _ _ _ e _ _ _ _ checks has =>
    obtain ⟨erased, _, rfl⟩ := tests
    obtain ⟨_ | fuel, checks⟩ := checks
    · cases checks
    unfold Annotated.erase at erased
    split at erased <;> cases erased
    simp only [Certificate.check, Bool.and_eq_true] at checks
    exact ⟨has.within checks.1.1.1, Site.keeps_sound checks.1.1.2 (has.within checks.1.1.1)⟩

theorem settled_same (accepted : c.accepted) (first : c.FirstOrder primitives) (fuel : Nat) :
    runSettled primitives c.program c.site fuel = run primitives c.program fuel := by
  have reaches := Reaches.start (primitives := primitives) (program := c.program)
  unfold runSettled run
  generalize State.initial _ _ = state at reaches
  induction fuel generalizing state with
  | zero => rfl
  | succ fuel ih =>
    have same : Language.step { language primitives c.program with
        eval := fun code => eval primitives c.program (settle c.site code) } state =
        (language primitives c.program).step state := by
      obtain ⟨⟨term, _, _⟩ | _ | _ | work, _, _, _, _⟩ := state <;> try rfl
      case work => cases work <;> rfl
      cases term <;> try rfl
      simp only [Language.step, language, settle, eval, (guard_within accepted first reaches rfl).2]
    rw [Language.run, Language.run, same]
    split
    · exact ih _ (reaches.step ‹_›)
    · rfl

end AspectFun.Optimisation
