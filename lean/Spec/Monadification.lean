/-!
# Monadification

The restricted scheme of HOSC §3, `M(a → b) = M(a) → M(b)`: its rules (Fig. 2), the types (Fig. 3), and evaluation
under the identity monad (Figs. 6 and 7, by name). This file stands alone, since the scheme works on aspect-free code.

Beyond the paper there is `fix`, and an operand need not be an atom. The primitives are four operators on integers.
-/
namespace Monadification

/-! ## Terms -/

/-- A name of the program, or one that the translation makes. -/
inductive Name | given (text : String) | made (number : Nat)
  deriving DecidableEq

inductive Const | int (value : Int) | bool (value : Bool)
  deriving DecidableEq

inductive Op | add | sub | mul | le

def Op.apply : Op → Int → Int → Const
  | add, i, j => .int (i + j)
  | sub, i, j => .int (i - j)
  | mul, i, j => .int (i * j)
  | le, i, j => .bool (i ≤ j)

inductive Term
  | const (c : Const)
  | var (x : Name)
  | op (o : Op) (left right : Term)
  | lam (x : Name) (body : Term)
  | app (function argument : Term)
  | ite (test yes no : Term)
  | letIn (x : Name) (bound body : Term)
  | fix (x : Name) (body : Term)
  /-- `first; rest` -/
  | seq (first rest : Term)
  /-- `set! x = first; rest` -/
  | set (x : Name) (first rest : Term)
  /-- `return value` -/
  | ret (value : Term)
  /-- `action >>= rest` -/
  | bind (action rest : Term)

/-! ## Types -/

inductive Base | int | bool

def Const.type : Const → Base
  | int _ => .int
  | bool _ => .bool

def Op.result : Op → Base
  | le => .bool
  | _ => .int

/-- The types of the source. -/
inductive Ty | base (b : Base) | var (a : Nat) | fn (parameter result : Ty)

/-- The types of monadic code. `act t` is the paper's `M t`. -/
inductive MTy | base (b : Base) | var (a : Nat) | fn (parameter result : MTy) | act (value : MTy)

def Ty.atomic : Ty → Bool
  | fn .. => false
  | _ => true

def Ty.subst (S : Nat → Ty) : Ty → Ty
  | base b => base b
  | var a => S a
  | fn p r => fn (p.subst S) (r.subst S)

def MTy.subst (S : Nat → MTy) : MTy → MTy
  | base b => base b
  | var a => S a
  | fn p r => fn (p.subst S) (r.subst S)
  | act t => act (t.subst S)

def Ty.vars : Ty → List Nat
  | base _ => []
  | var a => [a]
  | fn p r => p.vars ++ r.vars

def MTy.vars : MTy → List Nat
  | base _ => []
  | var a => [a]
  | fn p r => p.vars ++ r.vars
  | act t => t.vars

/-- Each name has a type scheme: the quantified variables, and the body. -/
abbrev Context := List (String × List Nat × Ty)
abbrev MContext := List (Name × List Nat × MTy)

def Context.Free (Γ : Context) (a : Nat) : Prop := ∃ x as t, (x, as, t) ∈ Γ ∧ a ∈ t.vars ∧ a ∉ as
def MContext.Free (Γ : MContext) (a : Nat) : Prop := ∃ x as t, (x, as, t) ∈ Γ ∧ a ∈ t.vars ∧ a ∉ as

/-- The operator `M(·)`: equations (1) and (2). -/
def M : Ty → MTy
  | .fn p r => .fn (M p) (M r)
  | .base b => .act (.base b)
  | .var a => .act (.var a)

/-- `M(Γ)`: equation (3), at each name. -/
def Context.M (Γ : Context) : MContext := Γ.map fun (x, as, t) => (.given x, as, Monadification.M t)

/-- The type of monadic code: groups 1 and 2 of Fig. 3. -/
inductive HasType : MContext → Term → MTy → Prop
  | const : HasType Γ (.const c) (.base c.type)
  | var (S : Nat → MTy) : Γ.lookup x = some (as, t) → (∀ a ∉ as, S a = .var a) → HasType Γ (.var x) (t.subst S)
  | op : HasType Γ l (.base .int) → HasType Γ r (.base .int) → HasType Γ (.op o l r) (.base o.result)
  | lam : HasType ((x, [], p) :: Γ) e r → HasType Γ (.lam x e) (.fn p r)
  | app : HasType Γ f (.fn p r) → HasType Γ a p → HasType Γ (.app f a) r
  | ite : HasType Γ c (.base .bool) → HasType Γ y t → HasType Γ n t → HasType Γ (.ite c y n) t
  | letIn (as : List Nat) : HasType Γ b s → (∀ a ∈ as, ¬ Γ.Free a) → HasType ((x, as, s) :: Γ) e t →
      HasType Γ (.letIn x b e) t
  | fix : HasType ((x, [], t) :: Γ) e t → HasType Γ (.fix x e) t
  | ret : HasType Γ e t → HasType Γ (.ret e) (.act t)
  | bind : HasType Γ m (.act s) → HasType Γ k (.fn s (.act t)) → HasType Γ (.bind m k) (.act t)

/-! ## The translation

A parameter `n` says that the names `made n`, `made (n + 1)` and so on are fresh.
-/

/-- `λx₁ … xₖ. action >>= λv. rest x₁ … xₖ`, with a parameter for each arrow of the type. -/
def bindUnder (n : Nat) (action : Term) (v : Name) (rest : Term) : Ty → Term
  | .fn _ r => .lam (.made n) (bindUnder (n + 1) action v (.app rest (.var (.made n))) r)
  | _ => .bind action (.lam v rest)

def flatten (n : Nat) (t : Ty) (e : Term) : Term :=
  if t.atomic then e else bindUnder (n + 1) e (.made n) (.var (.made n)) t

mutual
def pos (S : Nat → Ty) (n : Nat) (e : Term) : Ty → Term
  | .fn p r => .lam (.made n) (pos S (n + 1) (.app e (neg S (n + 1) (.var (.made n)) p)) r)
  | .var a => flatten n (S a) e
  | .base _ => e

def neg (S : Nat → Ty) (n : Nat) (e : Term) : Ty → Term
  | .fn p r => .lam (.made n) (neg S (n + 1) (.app e (pos S (n + 1) (.var (.made n)) p)) r)
  | .var a => if (S a).atomic then e else .ret e
  | .base _ => e
end

/-- The rule (If) as the paper prints it, or with the repair of erratum 1. -/
inductive Rules | printed | repaired

/-- What (If) makes of the monadified parts of a conditional of type `t`. -/
def Rules.conditional (rules : Rules) (t : Ty) (test yes no : Term) : Term :=
  let choice := .ite (.var (.made 0)) yes no
  match rules with
  | printed => .bind test (.lam (.made 0) choice)
  | repaired => bindUnder 1 test (.made 0) choice t

/-- `Monadifies rules Γ e t e'` says that `Γ ⊢ e : t` by groups 1 and 3 of Fig. 3, and that Fig. 2 turns this derivation
into `e'`. No premise restricts `e'`, so every typed expression has a translation. -/
inductive Monadifies (rules : Rules) : Context → Term → Ty → Term → Prop
  | const : Monadifies rules Γ (.const c) (.base c.type) (.ret (.const c))
  | var (S : Nat → Ty) : Γ.lookup x = some (as, t) → (∀ a ∉ as, S a = .var a) →
      Monadifies rules Γ (.var (.given x)) (t.subst S) (pos S 0 (.var (.given x)) t)
  /-- (Prim), with `liftM2` written out. -/
  | op : Monadifies rules Γ l (.base .int) l' → Monadifies rules Γ r (.base .int) r' →
      Monadifies rules Γ (.op o l r) (.base o.result)
        (.bind l' (.lam (.made 0) (.bind r' (.lam (.made 1) (.ret (.op o (.var (.made 0)) (.var (.made 1))))))))
  | lam : Monadifies rules ((x, [], p) :: Γ) e r e' →
      Monadifies rules Γ (.lam (.given x) e) (.fn p r) (.lam (.given x) e')
  | app : Monadifies rules Γ f (.fn p r) f' → Monadifies rules Γ a p a' → Monadifies rules Γ (.app f a) r (.app f' a')
  | ite : Monadifies rules Γ c (.base .bool) c' → Monadifies rules Γ y t y' → Monadifies rules Γ n t n' →
      Monadifies rules Γ (.ite c y n) t (rules.conditional t c' y' n')
  | letIn (as : List Nat) : Monadifies rules Γ b s b' → (∀ a ∈ as, ¬ Γ.Free a) →
      Monadifies rules ((x, as, s) :: Γ) e t e' →
      Monadifies rules Γ (.letIn (.given x) b e) t (.letIn (.given x) b' e')
  | fix : Monadifies rules ((x, [], t) :: Γ) e t e' → Monadifies rules Γ (.fix (.given x) e) t (.fix (.given x) e')
  | seq : s.atomic → t.atomic → Monadifies rules Γ f s f' → Monadifies rules Γ r t r' →
      Monadifies rules Γ (.seq f r) t (.bind f' (.lam (.made 0) r'))
  | set : s.atomic → t.atomic → Monadifies rules Γ f s f' → Monadifies rules ((x, [], s) :: Γ) r t r' →
      Monadifies rules Γ (.set (.given x) f r) t
        (.bind f' (.lam (.made 0) (.letIn (.given x) (.ret (.var (.made 0))) r')))

/-! ## Evaluation

A machine for pure and monadic code, by name. `return` is a constructor that only `>>=` opens, so code with one too
many or too few is stuck. So are `;` and `set!`, which are not pure.
-/

inductive Closure | mk (term : Term) (env : List (Name × Closure))

/-- What waits for the value that is being computed. -/
inductive Frame
  | argument (a : Closure)
  | branches (yes no : Closure)
  | left (o : Op) (right : Closure)
  | right (o : Op) (left : Int)
  | bound (rest : Closure)

abbrev State := Closure × List Frame

def step : State → Option State
  | (⟨.var x, env⟩, s) => (env.lookup x).map (·, s)
  | (⟨.app f a, env⟩, s) => some (⟨f, env⟩, .argument ⟨a, env⟩ :: s)
  | (⟨.lam x e, env⟩, .argument a :: s) => some (⟨e, (x, a) :: env⟩, s)
  | (⟨.letIn x b e, env⟩, s) => some (⟨e, (x, ⟨b, env⟩) :: env⟩, s)
  | (⟨.fix x e, env⟩, s) => some (⟨e, (x, ⟨.fix x e, env⟩) :: env⟩, s)
  | (⟨.ite c y n, env⟩, s) => some (⟨c, env⟩, .branches ⟨y, env⟩ ⟨n, env⟩ :: s)
  | (⟨.const (.bool b), _⟩, .branches y n :: s) => some (if b then y else n, s)
  | (⟨.op o l r, env⟩, s) => some (⟨l, env⟩, .left o ⟨r, env⟩ :: s)
  | (⟨.const (.int i), _⟩, .left o r :: s) => some (r, .right o i :: s)
  | (⟨.const (.int j), _⟩, .right o i :: s) => some (⟨.const (o.apply i j), []⟩, s)
  | (⟨.bind m k, env⟩, s) => some (⟨m, env⟩, .bound ⟨k, env⟩ :: s)
  | (⟨.ret e, env⟩, .bound k :: s) => some (k, .argument ⟨e, env⟩ :: s)
  | _ => none

/-- The constant that the machine stops with in fewer than so many steps. -/
def run : Nat → State → Option Const
  | 0, _ => none
  | _ + 1, (⟨.const c, _⟩, []) => some c
  | fuel + 1, state => (step state).bind (run fuel)

def Evaluates (e : Term) (c : Const) : Prop := ∃ fuel, run fuel (⟨e, []⟩, []) = some c

/-- The `v` of an action that reduces to `return v`. -/
def runIdentity (action : Term) : Term := .bind action (.lam (.made 0) (.var (.made 0)))

end Monadification
