import Thm.Weaving.Chains

/-! A use of a top-level name in EA, and what the weaver has made of it. -/

namespace AspectFun

open Woven

variable {c : Setting} {Δ : Statics} {θ : Subst} {env : Target.Env}

/-- The target, from this point on, answers this rule of EA. -/
def Matches (c : Setting) (rule : Option (Move EA.Code EA.Closure EA.Wait)) (start : Control Target.Code Target.Closure)
    (free : Address) : Prop :=
  ∃ move move', rule = some move ∧ c.target.Moves start [] free move' ∧
    ControlRel c move.next move'.next ∧ All₂ (WaitRel c) move.wait move'.wait ∧ All₂ (CodeRel c) move.cells move'.cells

theorem Matches.one (rule' : c.target.eval code' free = some move') (next : ControlRel c move.next move'.next)
    (wait : All₂ (WaitRel c) move.wait move'.wait) (cells : All₂ (CodeRel c) move.cells move'.cells) :
    Matches c (some move) (.eval code') free :=
  ⟨_, _, rfl, .one rule', next, wait, cells⟩

theorem Matches.after (later : Matches c rule next free) (silent : c.target.Silent start [] next []) : Matches c rule start free :=
  have ⟨_, _, rule, moves, related⟩ := later
  ⟨_, _, rule, silent.moves moves, related⟩

theorem Takes.lams (x : String) (more : List String) (env : Target.Env) :
    Takes c body marks x more env (.lam (.user x) (more.foldr (.lam <| .user ·) (.enter marks body)) env) := by
  induction more generalizing x env with
  | nil => exact fun _ _ => ⟨_, rfl, .eval (fun _ => rfl) .refl⟩
  | cons y _ ih => exact fun _ => ⟨_, ih y _, fun _ => ⟨_, rfl, .eval (fun _ => rfl) .refl⟩⟩

theorem Takes.marked {outer : Target.Env} (takes : Takes c body inner x more env f) (named : outer .function = .value (.fn f)) :
    ∃ g, Takes c body (inner ++ marks) x more env g ∧ ∀ stack, c.Gives (marked marks more.length) outer stack g := by
  have call {outer : Target.Env} {f cell stack next} (named : outer .function = .value (.fn f))
      (answers : c.target.Answers (.argument cell stack) (.fn f) next) :
      c.target.Silent (.eval ⟨.pass (.var .function) .argument, update outer .argument (.cell cell), stack⟩) [] next [] :=
    .eval (fun _ => rfl) ((use_silent (env := update outer .argument _) (name := .function) (entry := .value _) rfl named).andThen answers.silent)
  induction more generalizing x env f outer with
  | nil =>
    refine ⟨_, fun cell stack => ?_, fun _ => .eval (fun _ => rfl) .refl⟩
    exact ⟨_, rfl, .eval (fun _ => rfl) (List.append_assoc .. ▸ call named (takes cell _))⟩
  | cons y more ih =>
    refine ⟨_, fun cell => ?_, fun _ => .eval (fun _ => rfl) .refl⟩
    obtain ⟨f₁, takes, answers⟩ := takes cell
    obtain ⟨g, takes, gives⟩ := ih (outer := update (update outer .argument (.cell cell)) .function (.value (.fn f₁))) takes rfl
    exact ⟨g, takes, fun stack => ⟨_, rfl, .eval (fun _ => rfl) ((call named (answers stack)).andThen (.resume rfl (gives stack)))⟩⟩

theorem FnRel.triggered {f : EA.Closure} (label : f.label = some point)
    (each : ∀ call : Application c, ∃ g g',
      weave c.source call.calls c.source.advice.length point c.source.advice { f with label := none } = some g ∧
      PlainRel c g g' ∧ ∀ next, c.target.Answers (.argument call.cell call.stack) (.fn g') next →
        c.target.Answers (.argument call.cell call.stack) (.fn f') next) : FnRel c f f' := by
  obtain ⟨g, each⟩ := Classical.skolem.mp each
  obtain ⟨g', each⟩ := Classical.skolem.mp each
  exact .labelled g g' label (each · |>.1) (each · |>.2.1) (each · |>.2.2)

/-- A chain around a function that corresponds to EA's corresponds to EA's labelled function. -/
theorem Chains.labelled {f : EA.Closure} (chains : Chains c.toCertificate Δ c.source.advice.length point c.source.advice links)
    (provides : Provides c Δ θ env) (label : f.label = some (point.subst θ))
    (inner : ∀ outer : Target.Env, outer .function = env .function →
      ∃ f', PlainRel c { f with label := none } f' ∧ ∀ stack, c.Gives function outer stack f') (stack : Target.Stack) :
    ∃ g, FnRel c f g ∧ c.Gives (if links.guarded then .lam .argument (.pass (proceedApply links function) .argument)
      else proceedApply links function) env stack g := by
  cases guarded : links.guarded with
  | false =>
    obtain ⟨f', rel, gives⟩ := inner env rfl
    obtain ⟨g', gives, woven⟩ := chains.gives (List.Subset.refl _) provides (gives stack)
    refine ⟨g', .triggered label fun call => ?_, gives⟩
    obtain ⟨g, woven, rel⟩ := woven _ _ call.track (by simp [guarded]) _ rel
    exact ⟨g, g', woven, rel, fun _ => id⟩
  | true =>
    refine ⟨_, .triggered label fun call => ?_, .eval (fun _ => rfl) .refl⟩
    obtain ⟨f', rel, gives⟩ := inner (update env .argument (.cell call.cell)) rfl
    obtain ⟨g', gives, woven⟩ := chains.gives (List.Subset.refl _) provides.update (gives call.stack)
    obtain ⟨g, woven, rel⟩ := woven _ _ call.track (fun _ => rfl) _ rel
    exact ⟨g, g', woven, rel, fun _ answers => ⟨_, rfl, .eval (fun _ => rfl) (gives.andThen answers.silent)⟩⟩

theorem Aligned.all {R : κ × α → κ × β → Prop} (aligned : Aligned xs ys) (each : ∀ pair ∈ xs.zip ys, R pair.1 pair.2) :
    All₂ (fun x y => x.1 = y.1 ∧ R x y) xs ys := by
  induction xs generalizing ys with
  | nil => cases List.map_eq_nil_iff.mp aligned.symm; exact .nil
  | cons x xs ih =>
    cases ys with
    | nil => cases aligned
    | cons y ys =>
      obtain ⟨first, rest⟩ := List.forall_mem_cons.mp each
      exact .cons ⟨(List.cons.inj aligned).1, first⟩ (ih (List.cons.inj aligned).2 rest)

theorem Aligned.expanded {cells : List (String × α)} {cells' : List (String × Woven.Term)} (aligned : Aligned cells cells') :
    (cells'.map fun cell => (cell.1, cell.2.expand)).map (·.1) = cells.map (·.1) := by
  rw [aligned, List.map_map]; rfl

/-- A definition allocates its cells, and gets to its lambdas or its body. -/
theorem definition_moves {d : EA.Definition} (defined : c.source.definition name = some d) (found : c.woven.item name = some item)
    (passes : Passes c.toCertificate Δ item.signature (unfixed.bind d.variables types) reps arguments)
    (provides : Provides c Δ θ env) (stack free) :
    let θ₁ := unfixed.bind d.variables (types.map (·.subst θ))
    let env₁ := EA.Env.empty.cells ((d.cells.map (·.1)).zipIdx free)
    ∃ Γ Δ₁ env₁' cells marks body codes, item.body = .definition cells d.parameters marks body ∧
      EnvRel c Γ θ₁ env₁ env₁' ∧ Provides c Δ₁ θ₁ env₁' ∧ Weaves c.toCertificate (Γ.plain d.parameters.reverse) Δ₁ d.body body ∧
      All₂ (CodeRel c) (d.cells.map (⟨·.2, env₁, θ₁, []⟩)) codes ∧
      c.target.Moves (.eval ⟨applyStatics (.global name) reps (expandAll arguments), env, stack⟩) [] free
        ⟨.eval ⟨if d.parameters = [] then body.expand else d.parameters.foldr (.lam <| .user ·) (.enter marks body.expand),
          env₁', []⟩, [], codes⟩ := by
  intro θ₁ env₁
  obtain rfl : d.name = name := by simpa using List.find?_some defined
  obtain ⟨same, aligned, cells, weaves⟩ := c.valid.definitions d (List.mem_of_find?_eq_some defined)
  cases found.symm.trans same
  obtain ⟨env', provides', silent⟩ := passes.enter provides found stack
  rw [Subst.bind_subst] at provides'
  have rel := (EnvRel.empty (c := c) (θ := θ₁) (env := .empty) (env' := env')).allocated (d.cells.map (·.1)) free
  refine ⟨_, _, _, _, _, _, _, rfl, rel, provides'.cells, weaves, ?_, silent.moves (.one (by
    simp only [Target.language, Item.expand, Target.eval, aligned.expanded]; rfl))⟩
  rw [List.map_map]
  exact (aligned.all (R := fun e w => Weaves _ _ _ e.2 w.2) cells).map fun _ _ each => .mk each.2 rel provides'.cells .nil

theorem Lands.chain (lands : Lands c wanted start) : ∃ Δ θ env stack predicate name reps arguments marks more links,
    Releases c.toCertificate Δ predicate (.chain name reps arguments marks more links) ∧ Provides c Δ θ env ∧
    predicate.subst θ = wanted ∧
    c.target.Silent start [] (.eval ⟨(Release.chain name reps arguments marks more links).expand, env, stack⟩) [] := by
  cases lands with | @mk release _ _ _ _ _ guarded releases provides same silent
  fun_induction Release.isChain release with
  | case1 => exact ⟨_, _, _, _, _, _, _, _, _, _, _, releases, provides, same, silent⟩
  | case2 _ ih => cases releases with | delay releases => exact ih guarded releases (by rwa [Release.expand] at silent)
  | case3 => cases guarded

theorem Releases.definition {d : EA.Definition} (defined : c.source.definition name = some d)
    (releases : Releases c.toCertificate Δ ⟨name, types⟩ (.chain target reps arguments marks count links))
    (provides : Provides c Δ θ env) : Matches c (d.use (types.map (·.subst θ)) free)
      (.eval ⟨(Release.chain target reps arguments marks count links).expand, env, stack⟩) free := by
  cases releases with
  | resolved undefined | method undefined => cases defined.symm.trans undefined
  | plain same nullary found passes =>
    cases defined.symm.trans same
    obtain ⟨_, _, _, _, _, _, _, _, rel, provides', weaves, cells, moves⟩ := definition_moves defined found passes provides stack free
    rw [nullary] at weaves moves
    refine ⟨_, _, by simp only [EA.Definition.use, nullary]; rfl, moves, ?_, .nil, cells⟩
    exact .eval (.mk weaves rel provides' .nil)
  | chain same joins arity found passes exact chains =>
    cases defined.symm.trans same
    obtain ⟨_, _, env₁, _, inner, body, codes, shape, rel, provides', weaves, cells, moves⟩ :=
      definition_moves (item := ⟨_, _, _⟩) defined found passes provides stack free
    obtain ⟨-, -, same, -⟩ := Item.definition.inj shape
    rw [same] at exact
    obtain ⟨x, more, parameters⟩ := List.exists_cons_of_ne_nil joins
    rw [parameters] at weaves moves arity
    have moves := moves.andThen (.eval (fun _ => rfl) .refl)
    generalize site : d.toJoinPoint.subst (unfixed.bind d.variables _) = point at exact chains
    have label : d.toJoinPoint.subst (unfixed.bind d.variables (types.map (·.subst θ))) = point.subst θ := by
      simp only [← site, EA.JoinPoint.subst, Ty.subst_subst, Subst.bind_subst]; rfl
    have plain {f} (takes : Takes c _ (inner ++ marks) x more env₁ f) :=
      PlainRel.mk (frame := some (point.subst θ)) weaves rel provides' takes fun _ _ track => track.push exact θ
    suffices ∃ g, FnRel c ⟨x, more, d.body, EA.Env.empty.cells ((d.cells.map (·.1)).zipIdx free),
          unfixed.bind d.variables (types.map (·.subst θ)), point.subst θ, point.subst θ⟩ g ∧
        c.target.Moves (.eval ⟨(Release.chain name reps arguments marks count links).expand, env, stack⟩) [] free ⟨.ret (.fn g), [], codes⟩ from
      have ⟨_, rel, moves⟩ := this
      ⟨_, _, by simp only [EA.Definition.use, parameters, label]; rfl, moves, .ret (.fn rel), .nil, cells⟩
    have takes := Takes.lams (c := c) (body := body.expand) (marks := inner) x more env₁
    unfold Release.expand
    split
    · exact ⟨_, .triggered rfl fun call => ⟨_, _, chains.empty call.track, plain (by rwa [List.append_nil]), fun _ => id⟩, moves⟩
    · refine Exists.imp (fun g ⟨rel, gives⟩ => ⟨rel,
        (Language.Silent.eval (fun _ => rfl) .refl).moves (moves.andThen (.resume rfl gives))⟩)
        (chains.labelled provides.update rfl (fun outer named => ?_) stack)
      by_cases none : marks = []
      · exact ⟨_, plain (by rwa [none, List.append_nil]), fun _ => by rw [if_pos none]; exact use_silent (entry := .value _) rfl named⟩
      · obtain ⟨g, takes, gives⟩ := takes.marked (marks := marks) named
        exact ⟨g, plain takes, by rwa [if_neg none, ← Nat.succ.inj (arity.resolve_left none)]⟩

end AspectFun
