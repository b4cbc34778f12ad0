import Run.Numbers

/-! `show`, which gives a lazy string. -/

namespace AspectFun.Run

/-- For a positive number, the fewest digits `d` that tell `0.d * 10 ^ point` from its neighbours, and `point`. -/
def shortest (bits : UInt64) : String × Int := Id.run do
  let (mantissa, exponent) := decode bits
  let scale := 2 ^ exponent.toNat
  let mut (rest, unit, above) := (4 * mantissa * scale, 4 * 2 ^ (-exponent).toNat, 2 * scale)
  let mut below := if mantissa = 2 ^ 52 && exponent > -1074 then scale else above
  let mut (digits, point) := ("", (0 : Int))
  while rest + above > unit do
    (unit, point) := (unit * 10, point + 1)
  while (rest + above) * 10 ≤ unit do
    (rest, above, below, point) := (rest * 10, above * 10, below * 10, point - 1)
  repeat
    let digit := rest * 10 / unit
    (rest, above, below) := (rest * 10 % unit, above * 10, below * 10)
    let (low, high) := (decide (rest < below), decide (rest + above > unit))
    digits := digits ++ toString (if high && !(low && 2 * rest < unit) then digit + 1 else digit)
    if low || high then break
  return (digits, point)

def showDouble (bits : UInt64) : String :=
  let number := Float.ofBits bits
  let orZero (digits : List Char) := if digits.isEmpty then "0" else String.ofList digits
  let magnitude :=
    if number.isInf then "Infinity" else if number == 0 then "0.0" else
    let (digits, point) := shortest bits
    let digits := digits.toList
    if 0 ≤ point ∧ point ≤ 7 then
      s!"{orZero ((digits ++ .replicate 7 '0').take point.toNat)}.{orZero (digits.drop point.toNat)}"
    else s!"{orZero (digits.take 1)}.{orZero (digits.drop 1)}e{point - 1}"
  if number.isNaN then "NaN" else if bits ≥ 0x8000000000000000 then "-" ++ magnitude else magnitude

def controls : List String :=
  "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US".splitOn

/-- A character between these quotes, after the character `previous`. -/
def escape (code : Nat) (quote : Char) (previous : Nat := 0) : String :=
  let character := Char.ofNat code
  if code < 32 then "\\" ++ controls.getD code "" else if code = 127 then "\\DEL" else if code > 127 then s!"\\{code}"
  else if character = quote || character = '\\' then s!"\\{character}"
  else if (previous > 127 && character.isDigit) || (previous = 14 && character = 'H') then s!"\\&{character}"
  else character.toString

/-- How a cell is to be shown. -/
inductive Role
  | field (type : Ty) (precedence : Nat)
  /-- The tail of a list, or of a string after the character `previous`. -/
  | rest (element : Ty) (previous : Nat)
  | letter (rest : Address) (previous : Nat)
  /-- A type that a constructor hides, with the types before it and the cells after it. -/
  | hiding (constructor : Constructor) (arguments : List Ty) (cells : List Address) (precedence : Nat)

inductive Piece
  | text (text : String)
  | cell (cell : Address) (role : Role)

def bracketed (needed : Bool) (pieces : List Piece) : List Piece :=
  if needed then .text "(" :: pieces ++ [.text ")"] else pieces

def spine : Ty → List Ty → String × List Ty
  | .app head argument, arguments => spine head (argument :: arguments)
  | .hidden _ real, arguments => spine real arguments
  | .con name, arguments | .var name, arguments => (name, arguments)

def constructed (constructor : Constructor) (arguments : List Ty) (cells : List Address) (precedence : Nat) : List Piece :=
  if arguments.length < (constructor.parameters ++ constructor.hidden).length then
    (cells.take 1).map (.cell · (.hiding constructor arguments cells.tail precedence)) else
  let own := constructor.precedence.getD 10
  let θ := unfixed.bind (constructor.parameters ++ constructor.hidden) arguments
  let fields := cells.zipWith (fun cell type => Piece.cell cell (.field (type.subst θ) (own + 1))) constructor.fields
  let (title, symbolic) := (constructor.title, constructor.title.startsWith ":")
  bracketed (!fields.isEmpty && precedence > own) <|
    if constructor.precedence.isSome then fields.intersperse (.text (if symbolic then s!" {title} " else s!" `{title}` "))
    else (.text (if symbolic then s!"({title})" else title) :: fields).intersperse (.text " ")

def elementsFrom (opening : String) (element : Ty) (previous : Nat) : List Address → List Piece
  | [head, tail] =>
    if element = .con "Char" then [.cell head (.letter tail previous)]
    else [.text opening, .cell head (.field element 0), .cell tail (.rest element 0)]
  | _ => [.text (if element = .con "Char" then "\"" else "]")]

/-- What a cell with this value becomes. -/
def pieces (constructors : List Constructor) : Role → Option Datum → List Piece
  | .rest element previous, some (.con _ cells) => elementsFrom "," element previous cells
  | .letter rest previous, some (.lit (.char code)) => [.text (escape code '"' previous), .cell rest (.rest (.con "Char") code)]
  | .hiding constructor arguments cells precedence, some (.lit (.type type)) =>
    constructed constructor (arguments ++ [type]) cells precedence
  | .field _ precedence, some (.lit (.int value)) => bracketed (precedence > 6 && value < 0) [.text (toString value)]
  | .field _ precedence, some (.lit (.double bits)) =>
    bracketed (precedence > 6 && (showDouble bits).startsWith "-") [.text (showDouble bits)]
  | .field _ _, some (.lit (.char code)) => [.text s!"'{escape code '\''}'"]
  | .field type precedence, some (.con name cells) =>
    match spine type [], cells with
    | ("[]", [.con "Char"]), _ => .text "\"" :: elementsFrom "" (.con "Char") 0 cells
    | ("[]", _), [] => [.text "[]"]
    | ("[]", [element]), _ => elementsFrom "[" element 0 cells
    | ("IO", _), _ => [.text "<action>"]
    | ("IORef", _), _ => [.text "<ref>"]
    | ("Map.Map", [key, value]), [entries] =>
      bracketed (precedence > 10) [.text "fromList ", .cell entries (.field (.app (.con "[]") (.app (.app (.con "(,)") key) value)) 0)]
    | (typeName, arguments), _ =>
      if typeName.startsWith "(" then
        bracketed true ((cells.zipWith (fun cell type => Piece.cell cell (.field type 0)) arguments).intersperse (.text ","))
      else ((constructors.find? (·.name = name)).map (constructed · arguments cells precedence)).getD [.text name]
  | _, _ => [.text "<function>"]

def shown (constructors : List Constructor) (cell : Address) (type : Ty) : Work := walk endless [.cell cell (.field type 0)] where
  walk : Nat → List Piece → Work
    | 0, _ | _, [] => constant "[]"
    | fuel + 1, .text text :: rest => unpacked text (walk fuel rest)
    | fuel + 1, .cell cell role :: rest => .force cell fun value => walk fuel (pieces constructors role value ++ rest)

end AspectFun.Run
