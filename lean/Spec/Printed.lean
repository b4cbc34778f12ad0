/-!
# SCP as printed, at types without variables

The semantics (Figs. 5 and 6), the weaving rules (Figs. 7 to 9) and chain expansion (Fig. 10), with no repair, for the
counterexamples of errata 5 and 6. Rules that those do not use are left out, so each derivation here is one of the
paper's. With no type variables every use is weavable, "at least as general" is equality, and no predicate arises.
-/
namespace Printed

inductive Ty | int | fn (parameter result : Ty)
  deriving DecidableEq

inductive Expr
  | const (c : Int)
  /-- A name, or `proceed`. -/
  | var (x : String)
  /-- The label, if any, is the name that a top-level lambda defines. -/
  | lam (label : Option String) (x : String) (type : Ty) (body : Expr)
  | app (function argument : Expr)
  /-- `⟨f, {advice}⟩`, in woven code. -/
  | chain (f : String) (advice : List String)

inductive Program
  | main (e : Expr)
  | define (x : String) (e : Expr) (rest : Program)
  /-- `n@advice around {f} (x :: scope) = body` -/
  | advice (n f x : String) (scope : Ty) (body : Expr) (rest : Program)

/-! ## Semantics -/

inductive Thunk | mk (e : Expr) (env : List (String × Thunk))

abbrev Env := List (String × Thunk)

structure Advice where
  (name pointcut parameter : String)
  scope : Ty
  body : Expr
  env : Env

/-- Trigger, with Choose and Weave. -/
def trigger (store : List Advice) : Nat → Thunk → Option Thunk
  | fuel + 1, ⟨.lam (some f) x t body, env⟩ =>
    (store.filter fun n => n.pointcut = f ∧ n.scope = t).foldrM (init := ⟨.lam none x t body, env⟩) fun n proceed =>
      trigger store fuel ⟨.lam n.name n.parameter n.scope n.body, ("proceed", proceed) :: n.env⟩
  | _ + 1, function => some function
  | 0, _ => none

def eval (store : List Advice) : Nat → Thunk → Option Thunk
  | 0, _ => none
  | fuel + 1, ⟨.var x, env⟩ => (env.lookup x).bind (eval store fuel)
  | fuel + 1, ⟨.app f a, env⟩ =>
    match (eval store fuel ⟨f, env⟩).bind (trigger store fuel) with
    | some ⟨.lam _ x _ body, inner⟩ => eval store fuel ⟨body, (x, ⟨a, env⟩) :: inner⟩
    | _ => none
  | _ + 1, value => some value

def run (fuel : Nat) (env : Env) (store : List Advice) : Program → Option Int
  | .define x e rest => run fuel ((x, ⟨e, env⟩) :: env) store rest
  | .advice n f x scope body rest => run fuel env (store ++ [⟨n, f, x, scope, body, env⟩]) rest
  | .main e => match eval store fuel ⟨e, env⟩ with
    | some ⟨.const c, _⟩ => some c
    | _ => none

def Evaluates (program : Program) (c : Int) : Prop := ∃ fuel, run fuel [] [] program = some c

/-! ## Weaving -/

structure Context where
  /-- The store `A`: the names in the pointcuts of the whole program. -/
  advised : List String
  types : List (String × Ty) := []
  /-- The bindings `n : t ⋈ f`, in order. -/
  advice : List (String × Ty × String) := []

def Context.bind (Γ : Context) (x : String) (t : Ty) : Context := { Γ with types := (x, t) :: Γ.types }

def Context.chain (Γ : Context) (f : String) (t : Ty) : List String :=
  (Γ.advice.filter fun (_, type, target) => target = f ∧ type = t).map (·.1)

inductive Weaves : Context → Expr → Ty → Expr → Prop
  | const : Weaves Γ (.const c) .int (.const c)
  | var : Γ.types.lookup x = some t → x ∉ Γ.advised → Weaves Γ (.var x) t (.var x)
  /-- (Var-A), where the advice has none of its own. -/
  | varA : Γ.types.lookup x = some t → x ∈ Γ.advised → (∀ n ∈ Γ.chain x t, n ∉ Γ.advised) →
      Weaves Γ (.var x) t (.chain x (Γ.chain x t))
  | abs : Weaves (Γ.bind x p) e r e' → Weaves Γ (.lam label x p e) (.fn p r) (.lam none x p e')
  | app : Weaves Γ f (.fn p r) f' → Weaves Γ a p a' → Weaves Γ (.app f a) r (.app f' a')

inductive WeavesProgram : Context → Program → Ty → Program → Prop
  | main : Weaves Γ e t e' → WeavesProgram Γ (.main e) t (.main e')
  | global : Weaves Γ e s e' → WeavesProgram (Γ.bind x s) rest t rest' →
      WeavesProgram Γ (.define x e rest) t (.define x e' rest')
  /-- (Adv-An) and addProceed, for advice that is declared after its target. -/
  | adv : Weaves (Γ.bind "proceed" (.fn p r)) (.lam none x p e) (.fn p r) e' → Γ.types.lookup f = some (.fn p r) →
      WeavesProgram { Γ with advice := Γ.advice ++ [(n, .fn p r, f)] } rest t rest' →
      WeavesProgram Γ (.advice n f x p e rest) t (.define n (.lam none "proceed" (.fn p r) e') rest')

def Program.pointcuts : Program → List String
  | main _ => []
  | define _ _ rest => rest.pointcuts
  | advice _ f _ _ _ rest => f :: rest.pointcuts

def Expr.expand : Expr → Expr
  | lam label x t body => lam label x t body.expand
  | app f a => app f.expand a.expand
  | chain f advice => advice.foldr (fun n rest => app (var n) rest) (var f)
  | e => e

def Program.expand : Program → Program
  | main e => main e.expand
  | define x e rest => define x e.expand rest.expand
  | advice n f x scope body rest => advice n f x scope body.expand rest.expand

/-- SCP Theorem 2 fails for the program: it is woven at type `Int` to one that has a value which it has not. -/
def Breaks (program : Program) : Prop :=
  ∃ woven c, WeavesProgram { advised := program.pointcuts } program .int woven ∧
    Evaluates woven.expand c ∧ ¬ Evaluates program c

/-- `f x = x in g x = f x in n@advice around {f} (x :: Int) = 1 in g 0` -/
def lateAdvice : Program :=
  .define "f" (.lam "f" "x" .int (.var "x")) <| .define "g" (.lam "g" "x" .int (.app (.var "f") (.var "x"))) <|
    .advice "n" "f" "x" .int (.const 1) <| .main (.app (.var "g") (.const 0))

/-- `f x = x in g = f in n@advice around {g} (x :: Int) = 1 in g 0` -/
def advisedAlias : Program :=
  .define "f" (.lam "f" "x" .int (.var "x")) <| .define "g" (.var "f") <|
    .advice "n" "g" "x" .int (.const 1) <| .main (.app (.var "g") (.const 0))

end Printed
