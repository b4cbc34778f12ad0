import Run.Primitives

/-! The primitives of guarded code, in which the representation of a type is an ordinary first argument. -/

namespace AspectFun.Run

/-- Reads a representation, which is a packed name or the application of one representation to another. -/
def represented : Nat → Address → (Ty → Work) → Work
  | 0, _, _ => unsupported "representation"
  | fuel + 1, cell, next => .force cell fun
    | some (.lit (.text name)) => next (.con name)
    | some (.con _ [head, argument]) => represented fuel head fun s => represented fuel argument fun t => next (.app s t)
    | _ => unsupported "representation"

/-- The work, up to any step that is not first-order. The differential tests would report one. -/
def confined (own : List Address) : Work → Work
  | .give (.lit literal) => .give (.lit literal)
  | .give (.con name cells) => if cells ⊆ own then .give (.con name cells) else .fail "not first-order"
  | .fail message => .fail message
  | .force cell next => .force cell fun datum => confined own (next datum)
  | .delay work next => .delay (confined own work) fun cell => confined (cell :: own) (next cell)
  | .write channel text next => .write channel text (confined own next)
  | _ => .fail "not first-order"

def guardedPrimitives (constructors : List Constructor) : Primitives := fun name _ arguments => confined [] <|
  match name, arguments with
  | "main", [rep, value] => represented endless rep (finish constructors · value)
  | "show", [rep, value] | "fromIntegral", [rep, value] =>
    represented endless rep fun type => primitives constructors name [type] [value]
  | _, _ => primitives constructors name [] arguments

/-- The primitives that are first-order in the engines too. Any other might hand on a function. -/
def firstOrder : List String :=
  ["main", "unpack", "error", "show", "print", "println", "putMsg", "compare", "==", "/=", "<", "<=", ">", ">=", "+",
    "-", "*", "^", "/", "**", "negate", "abs", "signum", "fromIntegral", "div", "mod", "quot", "rem", "atan2", "sqrt",
    "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
    "floor", "ceiling", "round", "truncate", "isNaN", "isInfinite", "ord", "chr", "toUpper", "toLower",
    "primCategory"]

end AspectFun.Run
