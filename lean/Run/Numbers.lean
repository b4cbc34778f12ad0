import Run.Cells

/-! The primitives on numbers and characters. -/

namespace AspectFun.Run

def int (value : Int) : Work := .give (.lit (.int value))

def double (value : Float) : Work := .give (.lit (.double value.toBits))

def char (code : Nat) : Work := .give (.lit (.char code))

/-- The magnitude of a finite number as `mantissa * 2 ^ exponent`. -/
def decode (bits : UInt64) : Nat × Int :=
  let (fraction, biased) := (bits.toNat % 2 ^ 52, bits.toNat / 2 ^ 52 % 2048)
  if biased = 0 then (fraction, -1074) else (fraction + 2 ^ 52, Int.ofNat biased - 1075)

def rounded (how : String) (bits : UInt64) : Work :=
  let (mantissa, exponent) := decode bits
  let top : Int := (if Float.ofBits bits < 0 then -1 else 1) * mantissa * 2 ^ exponent.toNat
  let bottom : Int := 2 ^ (-exponent).toNat
  let (whole, twice) := (top.fdiv bottom, 2 * top.fmod bottom)
  if !(Float.ofBits bits).isFinite then unsupported how else
  int <| match how with
    | "floor" => whole
    | "ceiling" => if twice = 0 then whole else whole + 1
    | "truncate" => top.tdiv bottom
    | _ => if twice < bottom || (twice = bottom && whole % 2 = 0) then whole else whole + 1

def power (base : Float) (exponent : Nat) : Float := Id.run do
  let mut (result, square) := (1.0, base)
  for bit in [0 : exponent.log2 + 1] do
    if exponent.testBit bit then result := result * square
    square := square * square
  return result

def onInts (name : String) (x y : Int) : Work :=
  let division (divide : Int → Int → Int) := if y = 0 then .fail "divide by zero" else int (divide x y)
  match name with
  | "+" => int (x + y) | "-" => int (x - y) | "*" => int (x * y)
  | "div" => division .fdiv | "mod" => division .fmod | "quot" => division .tdiv | "rem" => division .tmod
  | "^" => if y < 0 then .fail "negative exponent" else if y > 100000 then unsupported name else int (x ^ y.toNat)
  | _ => unsupported name

def onDoubles (name : String) (x y : Float) : Work :=
  match name with
  | "+" => double (x + y) | "-" => double (x - y) | "*" => double (x * y) | "/" => double (x / y)
  | "**" => double (x.pow y) | "atan2" => double (x.atan2 y)
  | _ => unsupported name

def realFunctions : List (String × (Float → Float)) :=
  [("negate", .neg), ("abs", .abs), ("signum", fun x => if x > 0 then 1 else if x < 0 then -1 else x), ("sqrt", .sqrt),
   ("exp", .exp), ("log", .log), ("sin", .sin), ("cos", .cos), ("tan", .tan), ("asin", .asin), ("acos", .acos),
   ("atan", .atan), ("sinh", .sinh), ("cosh", .cosh), ("tanh", .tanh), ("asinh", .asinh), ("acosh", .acosh),
   ("atanh", .atanh)]

/-- The position of an ASCII character's class in Haskell's `GeneralCategory`. -/
def category (character : Char) : Nat :=
  let punctuation := [("_", 11), ("-", 12), ("([{", 13), (")]}", 14), ("+<=>|~", 18), ("$", 19), ("^`", 20), (" ", 22)]
  if character.isUpper then 0 else if character.isLower then 1 else if character.isDigit then 8
  else if character.toNat < 32 || character.toNat = 127 then 25
  else ((punctuation.find? (·.1.toList.contains character)).map (·.2)).getD 17

def scalar (name : String) (types : List Ty) (arguments : List Literal) : Work :=
  match name, arguments with
  | "negate", [.int x] => int (-x)
  | "abs", [.int x] => int x.natAbs
  | "signum", [.int x] => int x.sign
  | "fromIntegral", [.int x] => if types = [.con "Double"] then double (.ofInt x) else int x
  | "chr", [.int x] => if 0 ≤ x ∧ x ≤ 0x10FFFF then char x.toNat else .fail "chr: the argument is not a Unicode code point"
  | "ord", [.char code] => int code
  | _, [.char code] =>
    match name, decide (code < 128) with
    | "toUpper", true => char (Char.ofNat code).toUpper.toNat
    | "toLower", true => char (Char.ofNat code).toLower.toNat
    | "primCategory", true => int (category (.ofNat code))
    | _, _ => unsupported name
  | "isNaN", [.double x] => truth (Float.ofBits x).isNaN
  | "isInfinite", [.double x] => truth (Float.ofBits x).isInf
  | "floor", [.double x] | "ceiling", [.double x] | "round", [.double x] | "truncate", [.double x] => rounded name x
  | "^", [.double x, .int n] => if n < 0 then .fail "negative exponent" else double (power (.ofBits x) n.toNat)
  | _, [.double x] => ((realFunctions.lookup name).map fun f => double (f (.ofBits x))).getD (unsupported name)
  | _, [.int x, .int y] => onInts name x y
  | _, [.double x, .double y] => onDoubles name (.ofBits x) (.ofBits y)
  | _, _ => unsupported name

end AspectFun.Run
