import Spec.Machine

/-! Reading and building values, for the primitives. Each function takes what to do next as its last argument. -/

namespace AspectFun.Run

/-- The bound on a walk over a value, which no run has the fuel to reach. -/
def endless : Nat := 2 ^ 62

/-- For what these primitives lack. A run that ends so says nothing about the program. -/
def unsupported (what : String) : Work := .fail s!"%unsupported {what}"

/-- The failure that `error` raises, which a handler can tell from the others. -/
def called (message : String) : Work := .fail s!"%called {message}"

def calledWith (failure : String) : Option String := (failure.dropPrefix? "%called ").map (·.toString)

def constant (name : String) : Work := .give (.con name [])

def truth (holds : Bool) : Work := constant (if holds then "True" else "False")

/-- Actions and references are constructors that nothing else looks into. -/
def isOpaque (constructor : String) : Bool := constructor.startsWith "%!"

def forceAll : List Address → (List (Option Datum) → Work) → Work
  | [], next => next []
  | cell :: rest, next => .force cell fun first => forceAll rest fun others => next (first :: others)

/-- Evaluates the cells fully, depth first and left to right. -/
def deep (cells : List Address) (next : Work) : Work := walk endless cells where
  walk : Nat → List Address → Work
    | 0, _ | _, [] => next
    | fuel + 1, cell :: rest => .force cell fun
      | some (.con name fields) => walk fuel (if isOpaque name then rest else fields ++ rest)
      | _ => walk fuel rest

/-- The cells of a list's elements. -/
def elements (list : Address) (next : List Address → Work) : Work := walk endless list [] where
  walk : Nat → Address → List Address → Work
    | 0, _, found => next found.reverse
    | fuel + 1, list, found => .force list fun
      | some (.con _ [head, tail]) => walk fuel tail (head :: found)
      | _ => next found.reverse

/-- Goes through a string, and gives its text so far to `newline` after each line. -/
def lines (newline : String → (String → Work) → Work) (next : String → Work) : Nat → Address → String → Work
  | 0, _, found => next found
  | fuel + 1, list, found => .force list fun
    | some (.con _ [head, tail]) => .force head fun
      | some (.lit (.char 10)) => newline (found.push '\n') (lines newline next fuel tail)
      | some (.lit (.char code)) =>
        if code.isValidChar then lines newline next fuel tail (found.push (.ofNat code)) else unsupported "surrogate"
      | _ => unsupported "character"
    | _ => next found

def text (list : Address) (next : String → Work) : Work := lines (fun found go => go found) next endless list ""

def listed : List Address → Work
  | [] => constant "[]"
  | head :: rest => .delay (listed rest) fun tail => .give (.con ":" [head, tail])

/-- The characters in front of the string that `rest` gives. -/
def unpacked (text : String) (rest : Work) : Work :=
  text.toList.foldr (init := rest) fun character rest =>
    .delay (.give (.lit (.char character.toNat))) fun head => .delay rest fun tail => .give (.con ":" [head, tail])

/-- A constructor of the program. `title` is its name as written, and `precedence` is set if it is infix. -/
structure Constructor where
  name : String
  title : String
  position : Nat
  parameters : List String
  hidden : List String
  fields : List Ty
  precedence : Option Nat

end AspectFun.Run
