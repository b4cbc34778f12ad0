import Run.Show

/-! The modules' primitives on numbers and characters, most of which are a script's under another name. -/

namespace AspectFun.Run

def renamed : List (String × String) :=
  [("Add", "+"), ("Sub", "-"), ("Mul", "*"), ("Negate", "negate"), ("Abs", "abs"), ("Quot", "quot"), ("Rem", "rem"),
   ("Div", "div"), ("Mod", "mod"), ("Floor", "floor"), ("Ceiling", "ceiling"), ("Round", "round"), ("Truncate", "truncate"),
   ("ToInt", "ord"), ("Category", "primCategory"), ("ToChar", "chr")]

def comparison [LT α] [LE α] [BEq α] [DecidableLT α] [DecidableLE α] (x y : α) : String → Option Bool
  | "Eq" => x == y | "NotEq" => x != y | "Less" => some (x < y) | "LessEq" => some (x ≤ y)
  | "Greater" => some (y < x) | "GreaterEq" => some (y ≤ x) | _ => none

def bitwise (operation : ∀ {width}, BitVec width → BitVec width → BitVec width) (x y : Int) : Work :=
  let width := x.natAbs.log2 + y.natAbs.log2 + 2
  int (operation (.ofInt width x) (.ofInt width y)).toInt

def operate (operation : String) (arguments : List Literal) : Work :=
  let compared := match arguments with
    | [.int x, .int y] => comparison x y operation
    | [.char x, .char y] => comparison x y operation
    | [.double x, .double y] => comparison (Float.ofBits x) (.ofBits y) operation
    | _ => none
  let exact (x : Int) (work : Work) := if x.natAbs ≤ 2 ^ 53 then work else unsupported operation
  match compared, operation, arguments with
  | some holds, _, _ => truth holds
  | _, "And", [.int x, .int y] => bitwise (· &&& ·) x y
  | _, "Or", [.int x, .int y] => bitwise (· ||| ·) x y
  | _, "Xor", [.int x, .int y] => bitwise (· ^^^ ·) x y
  | _, "ShiftLeft", [.int x, .int y] => if y > 100000 then unsupported operation else int (x * 2 ^ y.toNat)
  | _, "ShiftRight", [.int x, .int y] => int (x >>> y.toNat)
  | _, "Gcd", [.int x, .int y] => int (x.gcd y)
  | _, "ToInteger", [.int x] => int x
  | _, "ToInt", [.int x] => int (x.bmod (2 ^ 64))
  | _, "ToDouble", [.int x] => exact x (double (.ofInt x))
  | _, "FromRatio", [.int x, .int y] => exact x (exact y (double (.ofInt x / .ofInt y)))
  | _, _, _ => ((renamed.lookup operation).map (scalar · [] arguments)).getD (unsupported operation)

/-- An `Int` wraps at 64 bits. -/
def moduleScalar (name : String) (types : List Ty) (arguments : List Literal) : Work :=
  let after (stem : String) := (name.dropPrefix? stem).map (·.toString)
  match ["primInteger", "primDouble", "primChar"].findSome? after, after "primInt" with
  | some operation, _ => operate operation arguments
  | _, some operation =>
    match operate operation arguments with
    | .give (.lit (.int value)) =>
      if value = 2 ^ 63 ∧ operation ∈ ["Quot", "Div"] then .fail "arithmetic overflow" else int (value.bmod (2 ^ 64))
    | work => work
  | _, _ => scalar name types arguments

end AspectFun.Run
