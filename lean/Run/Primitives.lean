import Run.Show

/-! AspectFun's primitives, for running programs in the differential tests. No theorem depends on them. -/

namespace AspectFun.Run

variable (constructors : List Constructor)

def position (name : String) : Nat := ((constructors.find? (·.name = name)).map (·.position)).getD 0

/-- The structural order, which evaluates fields in pairs as far as the first difference. NaN is greater. -/
def order (left right : Address) (next : Ordering → Work) : Work := walk endless [(left, right)] where
  walk : Nat → List (Address × Address) → Work
    | 0, _ | _, [] => next .eq
    | fuel + 1, (left, right) :: rest => .force left fun x => .force right fun y =>
      let decided (heads : Ordering) (fields := []) := if heads = .eq then walk fuel (fields ++ rest) else next heads
      match x, y with
      | some (.lit (.int x)), some (.lit (.int y)) => decided (compare x y)
      | some (.lit (.char x)), some (.lit (.char y)) => decided (compare x y)
      | some (.lit (.double x)), some (.lit (.double y)) =>
        decided (if Float.ofBits x == .ofBits y then .eq else if Float.ofBits x < .ofBits y then .lt else .gt)
      | some (.con "%!ref" [x]), some (.con _ [y]) => decided (compare x y)
      | some (.con x xs), some (.con y ys) =>
        if isOpaque x then .fail "cannot compare IO actions"
        else decided (compare (position constructors x) (position constructors y)) (xs.zip ys)
      | _, _ => .fail "cannot compare functions"

def relations : List (String × List Ordering) :=
  [("==", [.eq]), ("/=", [.lt, .gt]), ("<", [.lt]), ("<=", [.lt, .eq]), (">", [.gt]), (">=", [.gt, .eq])]

def relate (name : String) (accepted : List Ordering) (left right : Address) : Work :=
  forceAll [left, right] fun values =>
    if values.any (fun | some (.lit (.double x)) => (Float.ofBits x).isNaN | _ => false) then truth (name = "/=")
    else order constructors left right fun found => truth (accepted.contains found)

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

/-- Runs an action on empty input, and gives its result to the pending right sides of `>>=` and then to `next`. -/
def perform (next : Address → Work) : Nat → Address → List (Address × Address) → Work
  | 0, action, _ => next action
  | fuel + 1, action, pending =>
    let done (result : Address) : Work := match pending with
      | [] => next result
      | (function, site) :: pending => .delay (.call site function result) (perform next fuel · pending)
    let referred (reference : Address) (use : String → Work) : Work :=
      .force reference fun | some (.con _ [key]) => use s!"%{key}" | _ => unsupported "reference"
    .force action fun
      | some (.con "%!>>=" [first, function, site]) => perform next fuel first ((function, site) :: pending)
      | some (.con "%!return" [result]) => done result
      | some (.con "%!primReadLine" []) => .delay (constant "[]") done
      | some (.con "%!putStr" [string]) =>
        lines (fun line go => .write "output" line (go "")) (.write "output" · (.delay (constant "()") done)) endless string ""
      | some (.con "%!newIORef" [contents]) =>
        .delay (constant "()") fun key => .set s!"%{key}" contents (.delay (.give (.con "%!ref" [key])) done)
      | some (.con "%!readIORef" [reference]) => referred reference (.get · fun contents => done (contents.getD 0))
      | some (.con "%!writeIORef" [reference, contents]) => referred reference (.set · contents (.delay (constant "()") done))
      | _ => unsupported "action"

/-- The main value, evaluated fully and shown as one packed string. -/
def finish (type : Ty) (cell : Address) : Work :=
  deep [cell] <| .delay (shown constructors cell type) fun string => text string fun all => .give (.lit (.text all))

def primitives : Primitives := fun name types arguments =>
  match name, types, arguments with
  | "main", [.app (.con "IO") type], [action] =>
    perform (fun result => if type = .unit then deep [result] (constant "()") else finish constructors type result)
      endless action []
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
  | "primForce", _, [value] => deep [value] (.jump value)
  | "error", _, [message] => text message .fail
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
    if name ∈ ["return", ">>=", "putStr", "primReadLine", "newIORef", "readIORef", "writeIORef"] then
      .give (.con ("%!" ++ name) arguments)
    else match relations.lookup name, arguments with
      | some accepted, [left, right] => relate constructors name accepted left right
      | _, _ => forceAll arguments fun values =>
        scalar name types (values.filterMap fun | some (.lit literal) => some literal | _ => none)

end AspectFun.Run
