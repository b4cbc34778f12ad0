import Spec.Machine

/-! If one language answers each rule of another with one or more of its own, and allocates the same cells, then the
two have the same outcomes. -/

namespace AspectFun

inductive All₂ (R : α → β → Prop) : List α → List β → Prop
  | nil : All₂ R [] []
  | cons : R x y → All₂ R xs ys → All₂ R (x :: xs) (y :: ys)

namespace All₂

theorem length_eq (all : All₂ R xs ys) : xs.length = ys.length := by
  induction all <;> simp [*]

theorem append (first : All₂ R xs ys) (second : All₂ R xs' ys') : All₂ R (xs ++ xs') (ys ++ ys') := by
  induction first with
  | nil => exact second
  | cons head _ ih => exact .cons head ih

theorem map (all : All₂ R xs ys) (each : ∀ x y, R x y → Q (f x) (g y)) : All₂ Q (xs.map f) (ys.map g) := by
  induction all with
  | nil => exact .nil
  | cons head _ ih => exact .cons (each _ _ head) ih

theorem of_zip {R : α → β → Prop} : ∀ {xs ys}, xs.length = ys.length → (∀ each ∈ xs.zip ys, R each.1 each.2) → All₂ R xs ys
  | [], [], _, _ => .nil
  | _ :: _, _ :: _, lengths, each =>
    have ⟨first, rest⟩ := List.forall_mem_cons.mp each
    .cons first (of_zip (Nat.succ.inj lengths) rest)

theorem get (all : All₂ R xs ys) (i : Nat) : xs[i]? = none ∧ ys[i]? = none ∨ ∃ x y, xs[i]? = some x ∧ ys[i]? = some y ∧ R x y := by
  induction all generalizing i with
  | nil => simp
  | cons head _ ih => cases i with
    | zero => exact .inr ⟨_, _, rfl, rfl, head⟩
    | succ i => exact ih i

theorem set (all : All₂ R xs ys) (i : Nat) (new : R x y) : All₂ R (xs.set i x) (ys.set i y) := by
  induction all generalizing i with
  | nil => exact .nil
  | cons head rest ih => cases i with
    | zero => exact .cons new rest
    | succ i => exact .cons head (ih i)

end All₂

section Steps

variable {Code Fn Wait : Type} (L : Language Code Fn Wait)

/-- Any number of steps that leave the heap and the output alone. -/
inductive Language.Silent : Control Code Fn → List Wait → Control Code Fn → List Wait → Prop
  | refl : Silent c ws c ws
  | eval : (∀ free, L.eval code free = some ⟨next, wait, []⟩) → Silent next (wait ++ ws) c ws' → Silent (.eval code) ws c ws'
  | resume : L.resume wait value = some next → Silent next ws c ws' → Silent (.ret value) (wait :: ws) c ws'

/-- One rule of evaluation, with silent steps around it. -/
def Language.Moves (c : Control Code Fn) (ws : List Wait) (free : Address) (move : Move Code Fn Wait) : Prop :=
  ∃ code pending next wait, L.Silent c ws (.eval code) pending ∧ L.eval code free = some ⟨next, wait, move.cells⟩ ∧
    L.Silent next (wait ++ pending) move.next move.wait

/-- One rule that takes a value, and then silent steps. -/
def Language.Answers (wait : Wait) (value : Value Fn) (c : Control Code Fn) : Prop :=
  ∃ next, L.resume wait value = some next ∧ L.Silent next [] c []

/-- The first state gets to the second in this many steps or more. -/
def Language.Reaches (least : Nat) (s t : State Code Fn Wait) : Prop :=
  ∃ steps ≥ least, ∀ fuel, L.run (fuel + steps) s = L.run fuel t

variable {L}

namespace Language

theorem Silent.trans (first : L.Silent a as b bs) (second : L.Silent b bs c cs) : L.Silent a as c cs := by
  induction first with
  | refl => exact second
  | eval step _ ih => exact .eval step (ih second)
  | resume step _ ih => exact .resume step (ih second)

theorem Silent.under (silent : L.Silent a as b bs) (ws : List Wait) : L.Silent a (as ++ ws) b (bs ++ ws) := by
  induction silent with
  | refl => exact .refl
  | eval step _ ih => exact .eval step (List.append_assoc .. ▸ ih)
  | resume step _ ih => exact .resume step ih

/-- A whole evaluation, and then what waits for it. -/
theorem Silent.andThen (first : L.Silent a [] b []) (second : L.Silent b ws c cs) : L.Silent a ws c cs :=
  (first.under ws).trans second

theorem Answers.silent (answers : L.Answers wait value c) : L.Silent (.ret value) [wait] c [] :=
  answers.elim fun _ ⟨step, rest⟩ => .resume step rest

theorem Moves.one (step : L.eval code free = some move) : L.Moves (.eval code) [] free move :=
  ⟨code, [], move.next, move.wait, .refl, step, by rw [List.append_nil]; exact .refl⟩

theorem Silent.moves (silent : L.Silent a as b bs) (moves : L.Moves b bs free move) : L.Moves a as free move :=
  have ⟨_, _, _, _, before, step, after⟩ := moves
  ⟨_, _, _, _, silent.trans before, step, after⟩

theorem Moves.andThen (moves : L.Moves a [] free ⟨b, [], cells⟩) (silent : L.Silent b ws c []) :
    L.Moves a ws free ⟨c, [], cells⟩ :=
  have ⟨_, _, _, _, before, step, after⟩ := moves
  ⟨_, _, _, _, before.under ws, step, List.append_assoc .. ▸ (after.under ws).trans silent⟩

theorem Reaches.refl : L.Reaches 0 s s := ⟨0, Nat.le_refl _, fun _ => rfl⟩

theorem Reaches.one (step : L.step s = .inl t) : L.Reaches 1 s t := ⟨1, Nat.le_refl _, by simp [run, step]⟩

theorem Reaches.trans (first : L.Reaches m s t) (second : L.Reaches n t u) (enough : k ≤ m + n := by decide) :
    L.Reaches k s u := by
  obtain ⟨i, _, same⟩ := first
  obtain ⟨j, _, same'⟩ := second
  exact ⟨j + i, by omega, fun fuel => by rw [← Nat.add_assoc, same, same']⟩

theorem Silent.reaches (silent : L.Silent a as b bs) :
    L.Reaches 0 ⟨a, as.map .wait ++ frames, heap, vars, output⟩ ⟨b, bs.map .wait ++ frames, heap, vars, output⟩ := by
  induction silent with
  | refl => exact .refl
  | eval rule _ ih => exact (Reaches.one (by simp [step, rule])).trans ih
  | resume rule _ ih => exact (Reaches.one (by simp [step, rule])).trans ih

theorem Moves.reaches {heap : Array _} (moves : L.Moves c [] heap.size move) :
    L.Reaches 1 ⟨c, frames, heap, vars, output⟩
      ⟨move.next, move.wait.map .wait ++ frames, heap.appendList (move.cells.map .eval), vars, output⟩ := by
  obtain ⟨_, _, _, _, before, rule, after⟩ := moves
  exact before.reaches.trans (n := 1) ((Reaches.one (by simp [step, rule])).trans after.reaches)

theorem run_mono (done : L.run fuel s = some outcome) (more : Nat) : L.run (fuel + more) s = some outcome := by
  induction fuel generalizing s with
  | zero => cases done
  | succ fuel ih =>
    rw [Nat.add_right_comm]
    unfold run at done ⊢
    split <;> simp_all

end Language

end Steps

variable {Code Fn Wait Code' Fn' Wait' : Type}

inductive Value.Rel (fns : Fn → Fn' → Prop) : Value Fn → Value Fn' → Prop
  | data : Rel fns (.data shown) (.data shown)
  | fn : fns f f' → Rel fns (.fn f) (.fn f')

theorem Value.Rel.datum {value : Value Fn} {value' : Value Fn'} (rel : Value.Rel fns value value') : value.datum = value'.datum := by
  cases rel <;> rfl

inductive Control.Rel (codes : Code → Code' → Prop) (fns : Fn → Fn' → Prop) : Control Code Fn → Control Code' Fn' → Prop
  | eval : codes code code' → Rel codes fns (.eval code) (.eval code')
  | ret : Value.Rel fns value value' → Rel codes fns (.ret value) (.ret value')
  | force : Rel codes fns (.force cell) (.force cell)
  | work : Rel codes fns (.work job) (.work job)

inductive Frame.Rel (waits : Wait → Wait' → Prop) : Frame Wait → Frame Wait' → Prop
  | wait : waits w w' → Rel waits (.wait w) (.wait w')
  | store : Rel waits (.store cell) (.store cell)
  | work : Rel waits (.work next) (.work next)
  | handler : Rel waits (.handler next) (.handler next)

structure Simulation (L : Language Code Fn Wait) (L' : Language Code' Fn' Wait') (codes : Code → Code' → Prop)
    (fns : Fn → Fn' → Prop) (waits : Wait → Wait' → Prop) : Prop where
  eval : codes code code' → ∀ free, ∃ move move', L.eval code free = some move ∧ L'.Moves (.eval code') [] free move' ∧
    Control.Rel codes fns move.next move'.next ∧ All₂ waits move.wait move'.wait ∧ All₂ codes move.cells move'.cells
  resume : waits wait wait' → Value.Rel fns value value' → L.resume wait value = none ∧ L'.resume wait' value' = none ∨
    ∃ next next', L.resume wait value = some next ∧ L'.Answers wait' value' next' ∧ Control.Rel codes fns next next'
  argument : codes code code' → waits (L.argument code cell) (L'.argument code' cell)

inductive State.Rel (codes : Code → Code' → Prop) (fns : Fn → Fn' → Prop) (waits : Wait → Wait' → Prop) :
    State Code Fn Wait → State Code' Fn' Wait' → Prop
  | mk {c c' fs fs' vars output} {heap heap' : Array _} : Control.Rel codes fns c c' → All₂ (Frame.Rel waits) fs fs' →
      All₂ (Control.Rel codes fns) heap.toList heap'.toList →
      Rel codes fns waits ⟨c, fs, heap, vars, output⟩ ⟨c', fs', heap', vars, output⟩

namespace Simulation

open Language

variable {L : Language Code Fn Wait} {L' : Language Code' Fn' Wait'}

theorem step (sim : Simulation L L' codes fns waits) (rel : State.Rel codes fns waits s s') :
    (∃ outcome, L.step s = .inr outcome ∧ L'.step s' = .inr outcome) ∨
    ∃ t t', L.step s = .inl t ∧ L'.Reaches 1 s' t' ∧ State.Rel codes fns waits t t' := by
  cases rel with | @mk _ _ _ _ _ output heap heap' control frames cells
  have sizes : heap.size = heap'.size := cells.length_eq
  have get (cell : Nat) := cells.get cell
  simp only [Array.getElem?_toList] at get
  cases control with
  | eval code =>
    obtain ⟨move, move', rule, moves, next, wait, new⟩ := sim.eval code heap'.size
    refine .inr ⟨_, _, by simp only [Language.step, sizes, rule]; rfl, moves.reaches,
      .mk next ((wait.map fun _ _ => .wait).append frames) ?_⟩
    simpa using cells.append (new.map fun _ _ => Control.Rel.eval)
  | ret value =>
    rcases frames with _ | ⟨wait | _ | _ | _, frames⟩
    · exact .inl ⟨_, rfl, by simp only [Language.step, value.datum]⟩
    · rcases sim.resume wait value with ⟨stuck, stuck'⟩ | ⟨_, _, rule, ⟨_, rule', silent⟩, next⟩
      · exact .inl ⟨⟨output, .stuck⟩, by simp only [Language.step, stuck], by simp only [Language.step, stuck']⟩
      · exact .inr ⟨_, _, by simp only [Language.step, rule]; rfl,
          (Reaches.one (by simp only [Language.step, rule']; rfl)).trans silent.reaches, .mk next frames cells⟩
    · exact .inr ⟨_, _, rfl, .one rfl, .mk (.ret value) frames (by simpa using cells.set _ (.ret value))⟩
    · exact .inr ⟨_, _, rfl, .one rfl, .mk (value.datum ▸ .work) frames cells⟩
    · exact .inr ⟨_, _, rfl, .one rfl, .mk (.ret value) frames cells⟩
  | @force cell =>
    rcases get cell with ⟨absent, absent'⟩ | ⟨_, _, found, found', content⟩
    · exact .inl ⟨⟨output, .stuck⟩, by simp only [Language.step, absent], by simp only [Language.step, absent']⟩
    · exact .inr ⟨_, _, by simp only [Language.step, found]; rfl, .one (by simp only [Language.step, found']; rfl),
        .mk content (.cons .store frames) (by simpa [loop] using cells.set _ .work)⟩
  | @work job =>
    cases job with
    | give => exact .inr ⟨_, _, rfl, .one rfl, .mk (.ret .data) frames cells⟩
    | jump => exact .inr ⟨_, _, rfl, .one rfl, .mk .force frames cells⟩
    | fail =>
      rcases frames with _ | ⟨frame, frames⟩
      · exact .inl ⟨_, rfl, rfl⟩
      · cases frame
        case store => exact .inr ⟨_, _, rfl, .one rfl, .mk .work frames (by simpa using cells.set _ .work)⟩
        all_goals exact .inr ⟨_, _, rfl, .one rfl, .mk .work frames cells⟩
    | attempt => exact .inr ⟨_, _, rfl, .one rfl, .mk .work (.cons .handler frames) cells⟩
    | force => exact .inr ⟨_, _, rfl, .one rfl, .mk .force (.cons .work frames) cells⟩
    | delay => exact .inr ⟨_, _, rfl, .one rfl, .mk (sizes ▸ .work) frames (by simpa using cells.append (.cons .work .nil))⟩
    | write | get | set => exact .inr ⟨_, _, rfl, .one rfl, .mk .work frames cells⟩
    | call site =>
      rcases get site with ⟨found, found'⟩ | ⟨_, _, found, found', code | _ | _ | _⟩
      case inr.eval =>
        exact .inr ⟨_, _, by simp only [Language.step, found]; rfl, .one (by simp only [Language.step, found']),
          .mk .force (.cons (.wait (sim.argument code)) frames) cells⟩
      all_goals exact .inl ⟨⟨output, .stuck⟩, by simp only [Language.step, found], by simp only [Language.step, found']⟩

theorem forth (sim : Simulation L L' codes fns waits) (rel : State.Rel codes fns waits s s')
    (done : L.run fuel s = some outcome) : ∃ fuel', L'.run fuel' s' = some outcome := by
  induction fuel generalizing s s' with
  | zero => cases done
  | succ fuel ih =>
    rcases sim.step rel with ⟨_, ends, ends'⟩ | ⟨_, _, step, ⟨steps, _, same⟩, rel⟩
    · exact ⟨1, by simpa [run, ends, ends'] using done⟩
    · obtain ⟨fuel', done'⟩ := ih rel (by simpa [run, step] using done)
      exact ⟨fuel' + steps, (same _).trans done'⟩

/-- The simulating language takes no fewer steps, so it cannot finish where the other does not. -/
theorem back (sim : Simulation L L' codes fns waits) (rel : State.Rel codes fns waits s s')
    (done : L'.run fuel s' = some outcome) : L.run fuel s = some outcome := by
  induction fuel generalizing s s' with
  | zero => cases done
  | succ fuel ih =>
    rcases sim.step rel with ⟨_, ends, ends'⟩ | ⟨_, _, step, ⟨steps, _, same⟩, rel⟩
    · simpa [run, ends, ends'] using done
    · have later := run_mono done (steps - 1)
      rw [show fuel + 1 + (steps - 1) = fuel + steps by omega, same] at later
      simpa [run, step] using ih rel later

theorem outcomes (sim : Simulation L L' codes fns waits) (constants : All₂ codes cs cs') (main : codes code code')
    (outcome : Outcome) :
    (∃ fuel, L.run fuel (.initial cs code) = some outcome) ↔ ∃ fuel, L'.run fuel (.initial cs' code') = some outcome :=
  have rel : State.Rel codes fns waits (.initial cs code) (.initial cs' code') :=
    .mk (.eval main) .nil (constants.map fun _ _ => .eval)
  ⟨fun ⟨_, done⟩ => sim.forth rel done, fun ⟨fuel, done⟩ => ⟨fuel, sim.back rel done⟩⟩

end Simulation

end AspectFun
