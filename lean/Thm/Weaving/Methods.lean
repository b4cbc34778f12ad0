import Thm.Weaving.Names

/-! A use of a method: its instance is released in its place, or looked up by a representation. -/

namespace AspectFun

open Woven

variable {c : Setting} {Δ : Statics} {θ : Subst} {env : Target.Env}

theorem Lands.definition {d : EA.Definition} (defined : c.source.definition name = some d) (lands : Lands c ⟨name, types⟩ start) :
    Matches c (d.use types free) start free := by
  obtain ⟨_, _, _, _, ⟨_, _⟩, _, _, _, _, _, _, releases, provides, same, silent⟩ := lands.chain
  cases same
  exact (releases.definition defined provides).after silent

theorem constant_matches : Matches c (some { next := .force (c.source.address name) }) (.eval ⟨.constant name, env, stack⟩) free :=
  .one rfl (by simp only [Program.expand, c.valid.aligned.expanded]; exact .force) .nil .nil

/-- The two look-ups find the same clause, or none. -/
theorem lookUp_kept (all : All₂ (ClauseWoven c.toCertificate Δ) clauses kept) (enough : keepsEnough type (clauses.zip kept)) :
    lookUp clauses (type.subst θ) = none ∧ lookUp (expandClauses kept) (type.subst θ) = none ∨
    ∃ clause parts, ∃ body : Woven.Term, lookUp clauses (type.subst θ) = some (clause, parts) ∧
      lookUp (expandClauses kept) (type.subst θ) = some (⟨clause.variables, clause.head, body.expand⟩, parts) ∧
      ClauseWoven c.toCertificate Δ clause (some ⟨clause.variables, clause.head, body⟩) := by
  induction all with
  | nil => exact .inl ⟨rfl, rfl⟩
  | @cons clause first _ _ woven _ ih =>
    cases first with
    | none =>
      obtain ⟨never, enough⟩ := Bool.and_eq_true_iff.mp enough
      simp only [lookUp, List.find?_cons, Clause.never_sound never]
      exact ih enough
    | some first =>
      obtain ⟨body, rfl⟩ : ∃ body, first = ⟨clause.variables, clause.head, body⟩ := by cases woven <;> exact ⟨_, rfl⟩
      simp only [lookUp, expandClauses, List.filterMap_cons, Option.map_some, List.find?_cons]
      cases matched : clause.head.generalises (type.subst θ).revealed with
      | true => exact .inr ⟨_, _, _, rfl, rfl, woven⟩
      | false => exact ih ((Bool.or_eq_true_iff.mp enough).resolve_right fun always => by simp [Clause.always_sound always] at matched)

theorem Releases.method_matches (undefined : c.source.definition name = none)
    (releases : Releases c.toCertificate Δ ⟨name, types⟩ (.chain target reps arguments marks count links))
    (provides : Provides c Δ θ env) : Matches c ((c.source.method name).bind (·.use c.source (types.map (·.subst θ)) free))
      (.eval ⟨(Release.chain target reps arguments marks count links).expand, env, stack⟩) free := by
  have ground (vars) : unfixed.bind vars (types.map (·.subst θ)) = fun a => (unfixed.bind vars types a).subst θ :=
    (Subst.bind_subst unfixed ..).symm
  cases releases with
  | plain defined | chain defined => cases defined.symm.trans undefined
  | resolved _ declared decided body defined releases =>
    obtain ⟨d, defined⟩ := Option.isSome_iff_exists.mp defined
    have matched := releases.definition (free := free) (stack := stack) defined provides
    simp only [declared, Option.bind_some, EA.Method.use, ground, ← Ty.subst_subst, decidedClause_sound decided, body,
      EA.Implementation.use, defined, ← Subst.bind_subst, Option.map_some]
    rwa [List.map_map] at matched
  | method _ declared found passes enough =>
    have named := of_decide_eq_true (List.find?_some declared :)
    obtain ⟨same, known, lengths, each⟩ := c.valid.methods _ (List.mem_of_find?_eq_some declared)
    cases (named ▸ same).symm.trans found
    obtain ⟨env', provides', silent⟩ := Passes.enter (item := ⟨_, _, _⟩) passes provides found stack
    have subject := (List.cons.inj (provides'.represents known)).1
    simp only [← Ty.subst_subst] at subject
    simp only [declared, Option.bind_some, EA.Method.use, ground, ← Ty.subst_subst]
    refine .after ?_ silent
    rcases lookUp_kept (θ := θ) (.of_zip lengths each) enough with ⟨missing, missing'⟩ | ⟨⟨vars, _, _⟩, parts, _, first, first', woven⟩
    · rw [missing]
      exact .one (move' := { next := .work _ }) (by simp only [Target.language, Item.expand, Target.eval, subject, missing'])
        .work .nil .nil
    · rw [first]
      refine .after ?_ (.eval (fun _ => by simp only [Target.language, Item.expand, Target.eval, subject, first']; rfl) .refl)
      cases woven with rw [Term.expand]
      | constant => exact constant_matches
      | global defined releases =>
        obtain ⟨d, defined⟩ := Option.isSome_iff_exists.mp defined
        simp only [EA.Implementation.use, defined]
        exact (releases.lands provides'.represent).definition defined

theorem Lands.global (lands : Lands c ⟨name, types.map (·.subst θ)⟩ start) :
    Matches c (EA.eval c.primitives c.source ⟨.global name types, outer, θ, calls⟩ free) start free := by
  cases defined : c.source.definition name <;> simp only [EA.eval, defined]
  · obtain ⟨_, _, _, _, ⟨_, _⟩, _, _, _, _, _, _, releases, provides, same, silent⟩ := lands.chain
    obtain ⟨rfl, used⟩ := Predicate.mk.inj same
    exact used ▸ (releases.method_matches defined provides).after silent
  · exact lands.definition defined

end AspectFun
