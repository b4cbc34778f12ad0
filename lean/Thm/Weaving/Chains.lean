import Thm.Weaving.Relation

/-! SCP's Lemma 2: the expansion of a chain evaluates to what Trigger makes at run time. -/

namespace AspectFun

open Woven

variable {c : Setting} {Δ : Statics} {θ : Subst} {env : Target.Env}

/-- The term evaluates to this function, and does nothing else. -/
abbrev Setting.Gives (c : Setting) (term : Target.Term) (env : Target.Env) (stack : Target.Stack) (f : Target.Closure) :=
  c.target.Silent (.eval ⟨term, env, stack⟩) [] (.ret (.fn f)) []

/-- An advice, applied to what it proceeds to. -/
theorem advice_gives {a : EA.Advice} {point : EA.JoinPoint} (declared : a ∈ c.source.advice)
    (fits : a.type.generalises point.type) (found : c.woven.item a.name = some ⟨name, signature, .advice takes x body⟩)
    (passes : Passes c.toCertificate Δ signature (a.type.matcher point.type) reps arguments) (provides : Provides c Δ θ env)
    (gives : c.Gives proceed env stack f') : ∃ g',
    c.Gives (.staticApp (withTjp (applyStatics (.global a.name) reps (expandAll arguments))
      (if takes then some point.title else none)) proceed) env stack g' ∧
    ∀ f, PlainRel c f f' → PlainRel c (a.around (point.subst θ) f) g' := by
  obtain ⟨same, weaves⟩ := c.valid.advice a declared
  cases found.symm.trans same
  obtain ⟨env', provides', silent⟩ := Passes.enter (item := ⟨_, _, _⟩) passes provides found stack
  rw [← Ty.matcher_subst θ fits] at provides'
  have proceeds {f} (rel : PlainRel c f f') : EntryRel c none (.value (.fn f)) (.static proceed [] env stack) :=
    .fn ⟨_, rfl, gives⟩ (.plain rel)
  cases takes with
  | false =>
    exact ⟨_, .eval (fun _ => rfl) (silent.andThen (.eval (fun _ => rfl) (.resume rfl (.eval (fun _ => rfl) .refl)))),
      fun f rel => .lam weaves (.plain .empty (proceeds rel)) provides'.update⟩
  | true =>
    have title : EntryRel c none (.value (.data (.lit (.text point.title)))) (.static (.lit (.text point.title)) [] env stack) :=
      .data ⟨_, rfl, .eval (fun _ => rfl) .refl⟩
    exact ⟨_, .eval (fun _ => rfl) <| .eval (fun _ => rfl) <| silent.andThen <| .eval (fun _ => rfl) <| .resume rfl <|
        .eval (fun _ => rfl) <| .resume rfl <| .eval (fun _ => rfl) .refl,
      fun f rel => .lam weaves (.plain (.plain .empty title) (proceeds rel)) provides'.update.update⟩

/-- Weave, for the part of the advice that is still to be looked at. -/
def weave (program : EA.Program) (calls : EA.Stack) (order : Nat) (point : EA.JoinPoint) (advice : List EA.Advice)
    (f : EA.Closure) : Option EA.Closure :=
  (advice.filter (·.applies program.instances point calls)).foldrM (init := f) fun a proceed =>
    if a.type.generalises point.type then program.trigger calls order (a.at point.type) (a.around point proceed) else none

theorem weave_skip {a : EA.Advice} (never : a.applies program.instances point calls = false) :
    weave program calls order point (a :: others) f = weave program calls order point others f := by
  simp [weave, never]

theorem weave_take {a : EA.Advice} (applies : a.applies program.instances point calls) (fits : a.type.generalises point.type)
    (rest : weave program calls (order + 1) point others f = some proceed) :
    weave program calls (order + 1) point (a :: others) f =
      weave program calls order (a.at point.type) program.advice (a.around point proceed) := by
  unfold weave at rest
  rw [weave, List.filter_cons, if_pos applies, List.foldrM_cons, rest]
  exact if_pos fits

theorem skipped {a : EA.Advice} (track : c.marks.Track calls marks)
    (never : c.marks.selects a point [] ∨ a.verdict c.source.instances point.type = some false) :
    a.applies c.source.instances (point.subst θ) calls = false := by
  rcases never with never | never
  · simp only [EA.Advice.applies, Marks.selects_sound track never]; exact Bool.and_false _
  · exact congrArg (· && _) (EA.Advice.verdict_sound never θ)

theorem Chains.empty (chains : Chains c.toCertificate Δ order point advice .nil) (track : c.marks.Track calls marks) :
    weave c.source calls order (point.subst θ) advice f = some f := by
  induction advice with
  | nil => rfl
  | cons _ _ ih => cases chains with | skip never chains => rw [weave_skip (skipped track never), ih chains]

/-- If there is a guard, the links are evaluated under the stack of the join point. Otherwise any stack will do. -/
theorem Chains.gives (chains : Chains c.toCertificate Δ order point advice links) (declared : advice ⊆ c.source.advice)
    (provides : Provides c Δ θ env) (gives : c.Gives function env stack f') :
    ∃ g', c.Gives (proceedApply links function) env stack g' ∧
      ∀ calls marks, c.marks.Track calls marks → (links.guarded → marks = stack) → ∀ f, PlainRel c f f' →
        ∃ g, weave c.source calls order (point.subst θ) advice f = some g ∧ PlainRel c g g' := by
  induction links generalizing order point advice env function f' with
  | nil => exact ⟨f', gives, fun _ _ track _ f rel => ⟨f, chains.empty track, rel⟩⟩
  | cons link inner rest ihInner ihRest =>
    induction advice with
    | nil => cases chains
    | cons a others ih =>
      obtain ⟨member, declared⟩ := List.cons_subset.mp declared
      cases chains with
      | skip never chains =>
        obtain ⟨g', gives, woven⟩ := ih chains declared
        exact ⟨g', gives, fun calls marks track => by simpa only [weave_skip (skipped track never)] using woven calls marks track⟩
      | take scope selects fits found titled passes chainsInner chainsRest =>
        rename_i tjp _ _ _ _ _ _ _ _ guard
        subst titled
        obtain ⟨p', givesRest, wovenRest⟩ := ihRest chainsRest declared provides gives
        have applies {calls marks} (track : c.marks.Track calls marks) :
            a.applies c.source.instances (point.subst θ) calls = (guardCondition guard).holds marks := by
          rw [EA.Advice.applies, Marks.selects_sound track selects]
          exact congrArg (· && _) (EA.Advice.verdict_sound scope θ)
        -- The link is evaluated to `g'`, with `proceed` as the rest of the chain.
        have taken {env proceed} (provides : Provides c Δ θ env) (gives : c.Gives proceed env stack p') :=
          have ⟨_, gives, around⟩ := advice_gives member fits found passes provides gives
          have ⟨g', gives, wovenInner⟩ := ihInner chainsInner (List.Subset.refl _) provides gives
          Exists.intro (p := fun g' => c.Gives _ env stack g' ∧ ∀ calls marks, c.marks.Track calls marks →
              (inner.guarded ∨ rest.guarded → marks = stack) → (guardCondition guard).holds marks → ∀ f, PlainRel c f f' →
              ∃ g, weave c.source calls (_ + 1) (point.subst θ) (a :: others) f = some g ∧ PlainRel c g g')
            g' ⟨gives, fun calls marks track same holds f rel =>
              have ⟨p, woven, rel⟩ := wovenRest calls marks track (same <| .inr ·) f rel
              have ⟨g, woven', rel⟩ := wovenInner calls marks track (same <| .inl ·) _ (around p rel)
              ⟨g, (weave_take ((applies track).trans holds) (Ty.generalises_subst θ fits) woven).trans woven', rel⟩⟩
        cases guard with
        | none =>
          obtain ⟨g', gives, woven⟩ := taken provides givesRest
          exact ⟨g', gives, fun calls marks track same => woven calls marks track (by simpa [Links.guarded] using same) rfl⟩
        | some guard =>
          have named : c.Gives (.var .rest) (update env .rest (.static (proceedApply rest function) [] env stack)) stack p' :=
            .eval (wait := []) (fun _ => rfl) givesRest
          cases holds : guard.condition.holds stack with
          | true =>
            obtain ⟨g', gives, woven⟩ := taken provides.update named
            refine ⟨g', .eval (fun _ => rfl) <| .eval (fun _ => rfl) <| .resume rfl <| .eval (fun _ => rfl) ?_,
              fun calls marks track same => woven calls marks track (fun _ => same rfl) (same rfl ▸ holds)⟩
            rw [holds]; exact gives
          | false =>
            refine ⟨p', .eval (fun _ => rfl) <| .eval (fun _ => rfl) <| .resume rfl <| .eval (fun _ => rfl) ?_,
              fun calls marks track same f => ?_⟩
            · rw [holds]; exact named
            · rw [weave_skip ((applies track).trans (same rfl ▸ holds))]
              exact wovenRest calls marks track (fun _ => same rfl) f

end AspectFun
