import Run.Actions
import Run.Modules

/-! AspectFun's primitives, for running programs in the differential tests. No theorem depends on them. -/

namespace AspectFun.Run

variable (constructors : List Constructor)

def position (name : String) : Nat := ((constructors.find? (·.name = name)).map (·.position)).getD 0

def isNaN : Option Datum → Bool
  | some (.lit (.double bits)) => (Float.ofBits bits).isNaN
  | _ => false

/-- The structural order, which evaluates fields in pairs as far as the first difference. NaN is greater, unless the
order is `strict`. -/
def order (left right : Address) (next : Ordering → Work) (strict := false) : Work := walk endless [(left, right)] where
  walk : Nat → List (Address × Address) → Work
    | 0, _ | _, [] => next .eq
    | fuel + 1, (left, right) :: rest => .force left fun x => .force right fun y =>
      if [x, y].any isNaN && strict then unsupported "NaN within a value" else
      let decided (heads : Ordering) (fields := []) := if heads = .eq then walk fuel (fields ++ rest) else next heads
      match x, y with
      | some (.lit (.int x)), some (.lit (.int y)) => decided (compare x y)
      | some (.lit (.char x)), some (.lit (.char y)) => decided (compare x y)
      | some (.lit (.double x)), some (.lit (.double y)) =>
        decided (if Float.ofBits x == .ofBits y then .eq else if Float.ofBits x < .ofBits y then .lt else .gt)
      | some (.con "%!ref" [x, _]), some (.con _ [y, _]) => decided (compare x y)
      | some (.con x xs), some (.con y ys) =>
        if isOpaque x then .fail "cannot compare IO actions"
        else if constructors.any (fun each => (each.name = x || each.name = y) && !each.hidden.isEmpty) then
          .fail "cannot compare a constructor that hides a type"
        else decided (compare (position constructors x) (position constructors y)) (xs.zip ys)
      | _, _ => .fail "cannot compare functions"

def relations : List (String × List Ordering) :=
  [("==", [.eq]), ("/=", [.lt, .gt]), ("<", [.lt]), ("<=", [.lt, .eq]), (">", [.gt]), (">=", [.gt, .eq])]

def relate (name : String) (accepted : List Ordering) (left right : Address) : Work :=
  forceAll [left, right] fun values =>
    if values.any isNaN then truth (name = "/=")
    else order constructors left right (truth <| accepted.contains ·) (strict := name ∉ ["==", "/="])

/-! A map holds the ascending list of its pairs. -/

def mapOf (pairs : List Address) : Work := .delay (listed pairs) fun list => .give (.con "%map" [list])

def entries (map : Address) (next : List Address → Work) : Work :=
  .force map fun | some (.con _ [list]) => elements list next | _ => unsupported "map"

/-- The pairs below a key, the value that it has, and the pairs above. -/
def around (key map : Address) (next : List Address → Option Address → List Address → Work) : Work :=
  entries map (walk []) where
  walk (below : List Address) : List Address → Work
    | [] => next below.reverse none []
    | pair :: above => .force pair fun
      | some (.con _ [other, value]) => order constructors key other fun
        | .lt => next below.reverse none (pair :: above)
        | .eq => next below.reverse value above
        | .gt => walk (pair :: below) above
      | _ => unsupported "map"

def maybe : Option Address → Work
  | none => constant "Nothing"
  | some cell => .give (.con "Just" [cell])

/-- The main value, evaluated fully and shown as one packed string. -/
def finish (type : Ty) (cell : Address) : Work :=
  deep [cell] <| .delay (shown constructors cell type) fun string => text string fun all => .give (.lit (.text all))

def primitives : Primitives := fun name types arguments =>
  match name, types.map Ty.revealed, arguments with
  | "main", [.app (.con "IO") type], [action] =>
    perform endless action [] fun result =>
      if type = .unit then deep [result] (constant "()") else finish constructors type result
  | "main", [type], [value] => finish constructors type value
  | "unpack", _, [packed] => .force packed fun
    | some (.lit (.text all)) => unpacked all (constant "[]")
    | _ => unsupported name
  | "read", _, [key, initial] => .force key fun
    | some (.lit (.text key)) => .get key fun current => .jump (current.getD initial)
    | _ => unsupported name
  | "write", _, [key, value] => .force key fun
    | some (.lit (.text key)) => deep [value] (.set key value (constant "()"))
    | _ => unsupported name
  | "type", [type], _ => .give (.lit (.type type))
  | "abstract", _, [held] => .force held fun
    | some (.lit (.type real)) => .delay (constant "()") fun new => .give (.lit (.type (.hidden (toString new) real)))
    | _ => unsupported name
  | "primCoerce", _, [value] => .jump value
  | "primThrow", _, [value] => .force value fun _ => .fail s!"%thrown {value}"
  | "primRunIO", _, [action] => perform endless action [] .jump
  | "primSame", _, [_, _] => forceAll arguments fun values => truth (values.head? = values.getLast?)
  | "primArrayIndex", _, [array, index] => withArray array fun array => number index fun index => array.get index.toNat .jump
  | "primIntShow", _, [value, rest] | "primIntegerShow", _, [value, rest] | "primDoubleShow", _, [value, rest] =>
    .force value fun
      | some (.lit (.int value)) => unpacked (toString value) (.jump rest)
      | some (.lit (.double bits)) => unpacked (showDouble bits) (.jump rest)
      | _ => unsupported name
  | "primForce", _, [value] => deep [value] (.jump value)
  | "error", _, [message] => text message called
  | "print", _, [string] => text string (.write "output" · (constant "()"))
  | "println", _, [string] => text string fun line => .write "output" (line.push '\n') (constant "()")
  | "putMsg", _, [aspect, message] =>
    text aspect fun aspect => text message fun message => .write s!"message {aspect}" message (constant "()")
  | "show", [type], [value] => shown constructors value type
  | "cast", [actual, wanted], [value] => maybe (if actual = wanted then value else none)
  | "compare", _, [left, right] => order constructors left right fun
    | .lt => constant "LT" | .eq => constant "EQ" | .gt => constant "GT"
  | "Map.empty", _, _ => mapOf []
  | "Map.insert", _, [key, value, map] => deep [key, value] <| around constructors key map fun below _ above =>
    .delay (.give (.con "(,)" [key, value])) fun pair => mapOf (below ++ pair :: above)
  | "Map.delete", _, [key, map] => deep [key] <| around constructors key map fun below _ above => mapOf (below ++ above)
  | "Map.lookup", _, [key, map] => deep [key] <| around constructors key map fun _ found _ => maybe found
  | "Map.size", _, [map] => entries map (int ·.length)
  | "Map.toList", _, [map] => entries map listed
  | "Map.lookupMin", _, [map] => entries map (maybe ·.head?)
  | "Map.lookupMax", _, [map] => entries map (maybe ·.getLast?)
  | _, _, _ =>
    if name ∈ actions then .give (.con ("%!" ++ name) arguments)
    else match relations.lookup name, arguments with
      | some accepted, [left, right] => relate constructors name accepted left right
      | _, _ => forceAll arguments fun values =>
        moduleScalar name (types.map Ty.revealed) (values.filterMap fun | some (.lit literal) => some literal | _ => none)

end AspectFun.Run
