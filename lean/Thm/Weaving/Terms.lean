import Thm.Weaving.Methods

/-! SCP's Theorem 1: the target answers each rule of EA. -/

namespace AspectFun

open Woven

variable {c : Setting}

theorem use_moves {entry : Target.Entry} {env : Target.Env} (usable : entry.use = some next) (holds : env name = entry)
    (silent : c.target.Silent next waits later []) : c.target.Moves (.eval ⟨.var name, env, stack⟩) waits free ⟨later, [], []⟩ :=
  .andThen (.one (by simp [Target.language, Target.eval, holds, usable])) silent

theorem plain_matches {env : EA.Env} {env' : Target.Env} (rel : EntryRel c none (env x) (env' (.user x))) :
    Matches c (EA.eval c.primitives c.source ⟨.var x types, env, θ, calls⟩ free)
      (.eval ⟨.var (.user x), env', stack⟩) free := by
  generalize holds : env x = entry, holds' : env' (.user x) = entry' at rel
  cases rel with
  | cell => exact ⟨_, _, by simp only [EA.eval, holds]; rfl, use_moves rfl holds' .refl, .force, .nil, .nil⟩
  | data yields =>
    obtain ⟨_, usable, silent⟩ := yields
    exact ⟨_, _, by simp only [EA.eval, holds]; rfl, use_moves usable holds' silent, .ret .data, .nil, .nil⟩
  | fn yields rel =>
    obtain ⟨_, usable, silent⟩ := yields
    exact ⟨_, _, by simp only [EA.eval, holds]; rfl, use_moves usable holds' silent, .ret (.fn rel), .nil, .nil⟩

theorem generic_matches {env : EA.Env} {env' : Target.Env} {signature : Signature}
    (rel : EntryRel c (some fun types => signature.at (θ.bind vars types)) (env x) (env' (.user x)))
    (passes : Passes c.toCertificate Δ signature (Subst.bind .var vars types) reps arguments) (provides : Provides c Δ θ env') :
    Matches c (EA.eval c.primitives c.source ⟨.var x types, env, θ, calls⟩ free)
      (.eval ⟨applyStatics (.var (.user x)) reps (expandAll arguments), env', stack⟩) free := by
  obtain ⟨waits, given, push⟩ := passes.push provides (.var (.user x)) stack
  rw [Subst.bind_subst] at given
  generalize holds : env x = entry, holds' : env' (.user x) = entry', needs : (fun types => signature.at _) = need at rel
  cases rel with | @generic Γ group _ _ θ₀ Δ₀ _ stack₀ each member woven outer provides₀ track
  have given : Given c (each.2.signature.at (θ₀.bind each.1.variables (types.map (·.subst θ)))) waits := congrFun needs _ ▸ given
  obtain ⟨env₁, provides₁, users, pop⟩ := given.pop (provides₀.group (group := group) (stack := stack₀)).hide each.2.body.expand stack₀
  refine ⟨_, _, by simp only [EA.eval, holds]; rfl, push.moves (use_moves rfl holds' pop), ?_, .nil, .nil⟩
  exact .eval (.mk (woven each member).2 (fun y => users y ▸ (EnvRel.group outer provides₀ track woven).hide y) provides₁ track)

theorem CodeRel.matches (rel : CodeRel c code code') : Matches c (EA.eval c.primitives c.source code free) (.eval code') free := by
  cases rel with | @mk Γ Δ _ θ env env' calls stack _ weaves rel provides track
  have here {e w} (weaves : Weaves c.toCertificate Γ Δ e w) := CodeRel.mk weaves rel provides track
  have all {es : List EA.Term} {ws : List Woven.Term} (lengths : es.length = ws.length)
      (each : ∀ each ∈ es.zip ws, Weaves c.toCertificate Γ Δ each.1 each.2) :
      All₂ (CodeRel c) (es.map (⟨·, env, θ, calls⟩)) ((ws.map Term.expand).map (⟨·, env', stack⟩)) := by
    rw [List.map_map]; exact (All₂.of_zip lengths each).map fun _ _ => here
  cases weaves with rw [Term.expand]
  | var kind => exact plain_matches (rel _ _ kind)
  | generic kind passes => exact generic_matches (rel _ _ kind) passes provides
  | global releases => exact (releases.lands provides).global
  | constant => exact constant_matches
  | lit => exact .one rfl (.ret .data) .nil .nil
  | con lengths each => exact .one rfl (by simp only [List.length_map, lengths]; exact .ret .data) .nil (all lengths each)
  | prim known lengths each =>
    exact .one rfl (by simp only [List.length_map, lengths, provides.represents known]; exact .work) .nil (all lengths each)
  | lam body => exact .one rfl (.ret (.fn (.plain (.lam body rel provides)))) .nil .nil
  | app function argument =>
    exact .one rfl (.eval (here function)) (.cons (.argument track) .nil) (.cons (here argument) .nil)
  | seq first rest => exact .one rfl (.eval (here first)) (.cons (.seq rest rel provides track) .nil) .nil
  | letType first rest => exact .one rfl (.eval (here first)) (.cons (.letType rest rel provides track) .nil) .nil
  | case scrutinee aligned each =>
    exact .one rfl (.eval (here scrutinee))
      (.cons (.case (aligned.all (R := fun e w => Weaves _ (Γ.plain e.1.fields) _ e.2 w.2) each) rel provides track) .nil) .nil
  | @letrec cells cells' _ _ _ group group' _ _ aligned names same plain generic body =>
    subst same
    have lengths : group.length = group'.length := by simpa using congrArg List.length names
    have woven : Group.Woven c (Γ.plain (cells.map (·.1))) Δ (group.zip group') := fun each member =>
      ⟨(List.map_inj_left (l := group.zip group') (f := (·.1.name)) (g := (·.2.name))).mp (by
        rw [← List.map_fst_zip (Nat.le_of_eq lengths)] at names
        conv at names => rhs; rw [← List.map_snd_zip (Nat.le_of_eq lengths.symm)]
        simpa only [List.map_map, Function.comp_def] using names) each member, generic each member⟩
    have inner := (rel.allocated _ free).group provides.cells track woven
    have providesInner := (provides.cells (new := (cells.map (·.1)).zipIdx free)).group (group := group.zip group') (stack := stack)
    have expanded : expandGroup (group.zip group') = group'.map fun b => (.user b.name, b.signature.abstract b.body.expand) := by
      conv => rhs; rw [← List.map_snd_zip (Nat.le_of_eq lengths.symm), List.map_map]
      rfl
    rw [expanded] at inner providesInner
    rw [List.map_fst_zip (Nat.le_of_eq lengths)] at inner
    refine .one rfl ?_ .nil ?_ <;> simp only [aligned.expanded]
    · exact .eval (.mk body inner providesInner track)
    · rw [List.map_map]
      exact (aligned.all (R := fun e w => Weaves _ _ _ e.2 w.2) plain).map fun _ _ each => .mk each.2 inner providesInner track

theorem Pattern.fit_names {pattern : Pattern} (fits : pattern.fit datum = some bound) : bound.map (·.1) = pattern.fields := by
  unfold fit at fits
  repeat' split at fits
  all_goals cases fits
  · simp [*]
  · exact List.map_fst_zip (by omega)

theorem WaitRel.matches (waits : WaitRel c wait wait') (values : Value.Rel (FnRel c) value value') :
    EA.resume c.source wait value = none ∧ Target.resume wait' value' = none ∨
    ∃ next next', EA.resume c.source wait value = some next ∧ c.target.Answers wait' value' next' ∧ ControlRel c next next' := by
  cases waits with
  | @argument calls stack cell track =>
    rcases values with _ | ⟨rel | ⟨g, g', label, triggers, rel, redirects⟩⟩
    · exact .inl ⟨rfl, rfl⟩
    · obtain ⟨_, answers, next⟩ := rel.enter track cell
      exact .inr ⟨_, _, by simp only [EA.resume, rel.unlabelled], answers, next⟩
    · let call : Application c := ⟨cell, calls, stack, track⟩
      obtain ⟨_, answers, next⟩ := (rel call).enter track cell
      exact .inr ⟨_, _, by simp only [EA.resume, label]; exact congrArg (Option.map _) (triggers call), redirects call _ answers, next⟩
  | seq weaves rel provides track =>
    exact .inr ⟨_, _, rfl, ⟨_, rfl, .refl⟩, .eval (.mk weaves (rel.plain (.value values)) provides.update track)⟩
  | letType weaves rel provides track =>
    rcases values with @⟨(_ | _ | _ | _ | type) | _⟩ | _
    case data.lit.type =>
      refine .inr ⟨_, _, rfl, ⟨_, rfl, .refl⟩, .eval (.mk weaves (fun x => ?_) provides.represent track)⟩
      rw [Target.Env.represent, extend_other (by simp)]
      exact rel.hide x
    all_goals exact .inl ⟨rfl, rfl⟩
  | case alternatives rel provides track =>
    simp only [Language.Answers, Target.language, EA.resume, Target.resume, ← values.datum]
    induction alternatives with
    | nil => exact .inl ⟨rfl, rfl⟩
    | @cons e w _ _ first _ ih =>
      simp only [List.map_cons, List.findSome?_cons, ← first.1]
      cases fits : e.1.fit value.datum with
      | none => exact ih
      | some fields =>
        exact .inr ⟨_, _, rfl, ⟨_, rfl, .refl⟩, .eval (.mk first.2 (Pattern.fit_names fits ▸ rel.cells fields) provides.cells track)⟩

theorem Setting.simulation (c : Setting) :
    Simulation (EA.language c.primitives c.source) c.target (CodeRel c) (FnRel c) (WaitRel c) where
  eval rel _ := rel.matches
  resume := WaitRel.matches
  argument := fun ⟨_, _, _, track⟩ => .argument track

end AspectFun
