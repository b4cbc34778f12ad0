import Check.Weaving
import Thm.Weaving.Terms

/-! SCP's Theorem 2, with the guards of TR §6.3. -/

namespace AspectFun

theorem Certificate.valid_of_accepted {c : Certificate} (accepted : c.accepted) : c.Valid := by
  unfold Certificate.accepted at accepted
  cases result : c.check with
  | ok valid => exact valid.down
  | error => rw [result] at accepted; cases accepted

/-- The two programs end in the same way, or both go on for ever. -/
theorem Certificate.Valid.outcomes {c : Certificate} (valid : c.Valid) (primitives : Primitives) (outcome : Outcome) :
    (∃ fuel, EA.run primitives c.source fuel = some outcome) ↔ ∃ fuel, Target.run primitives c.woven.expand fuel = some outcome := by
  let setting : Setting := ⟨c, valid, primitives⟩
  have top {e w} (weaves : Weaves c .empty .empty e w) : CodeRel setting (.top e) (.top w.expand) := .mk weaves .empty .empty .nil
  refine setting.simulation.outcomes ?_ (top valid.main) outcome
  rw [Woven.Program.expand, List.map_map]
  exact (valid.aligned.all (R := fun e w => Weaves c _ _ e.2 w.2) valid.constants).map fun _ _ each => top each.2

/-- If the checker accepts, then whatever the primitives are, the source has an observation just if the expansion of
the woven program has it. The source may have `cflow` and `cflowbelow`. -/
theorem weaving {c : Certificate} (accepted : c.accepted) (primitives : Primitives) (outcome : Outcome) :
    Observes (EA.run primitives c.source) outcome ↔ Observes (Target.run primitives c.woven.expand) outcome :=
  and_congr_right fun _ => (c.valid_of_accepted accepted).outcomes primitives outcome

end AspectFun
