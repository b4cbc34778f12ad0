import Run.Numbers

/-! Performing actions, on empty input and with no files. -/

namespace AspectFun.Run

def actions : List String :=
  ["return", ">>=", "putStr", "primReadLine", "newIORef", "readIORef", "writeIORef", "primArrayNew", "primArrayRead",
    "primArrayWrite", "primArrayCopy", "primCatch", "primCatchError", "primExit", "primArguments", "primEnvironment",
    "primCPUTime", "primOpen", "primRead", "primWrite", "primControl"]

def number (cell : Address) (next : Int → Work) : Work :=
  .force cell fun | some (.lit (.int value)) => next value | _ => unsupported "number"

/-- An array, whose `size` cell also tells it from the others. A reference is one with a single element. -/
structure Cells where
  size : Address
  initial : Address

def Cells.get (array : Cells) (index : Nat) (next : Address → Work) : Work :=
  .get s!"%{array.size} {index}" fun written => next (written.getD array.initial)

def Cells.set (array : Cells) (index : Nat) (element : Address) (next : Work) : Work :=
  .set s!"%{array.size} {index}" element next

def newArray (size : Int) (initial : Address) (next : Cells → Address → Work) : Work :=
  .delay (int size) fun size => .delay (.give (.con "%!ref" [size, initial])) (next ⟨size, initial⟩)

def withArray (cell : Address) (next : Cells → Work) : Work :=
  .force cell fun | some (.con _ [size, initial]) => next ⟨size, initial⟩ | _ => unsupported "array"

def writeLines (channel : String) (string : Address) (next : Work) : Work :=
  lines (fun line go => .write channel line (go "")) (.write channel · next) endless string ""

/-- As `writeLines`, but what comes before a failure is written too, as in Haskell. -/
def writeCharacters (channel : String) (next : Work) : Nat → Address → Work
  | 0, _ => next
  | fuel + 1, string => .force string fun
    | some (.con _ [head, tail]) => .force head fun
      | some (.lit (.char code)) =>
        if code.isValidChar then .write channel (Char.ofNat code).toString (writeCharacters channel next fuel tail)
        else unsupported "surrogate"
      | _ => unsupported "character"
    | _ => next

/-- An action that runs no other. -/
def act (name : String) (arguments : List Address) (done : Address → Work) : Work :=
  let unit := Work.delay (constant "()") done
  match name, arguments with
  | "%!return", [result] => done result
  | "%!primReadLine", [] => .delay (constant "[]") done
  | "%!putStr", [string] => writeLines "output" string unit
  | "%!primWrite", [stream, string] => number stream fun stream =>
    writeCharacters (if stream = 1 then "output" else "error") unit endless string
  | "%!primRead", [stream] => number stream fun _ => .delay (constant "[]") done
  | "%!primControl", [stream, operation, argument] => number stream fun _ => number operation fun operation =>
    number argument fun _ => if operation = 1 then .delay (int 0) done else unsupported name
  | "%!primExit", [status] => number status fun status => .fail s!"%exit {status}"
  | "%!newIORef", [contents] => newArray 1 contents fun _ => done
  | "%!readIORef", [reference] => withArray reference (·.get 0 done)
  | "%!writeIORef", [reference, contents] => withArray reference (·.set 0 contents unit)
  | "%!primArrayNew", [size, element] => number size fun size => newArray size element fun _ => done
  | "%!primArrayRead", [array, index] => withArray array fun array => number index (array.get ·.toNat done)
  | "%!primArrayWrite", [array, index, element] => withArray array fun array => number index (array.set ·.toNat element unit)
  | "%!primArrayCopy", [array] => withArray array fun old => number old.size fun size => newArray size old.initial fun new cell =>
    (List.range size.toNat).foldr (fun index next => old.get index (new.set index · next)) (done cell)
  | _, _ => unsupported name

/-- The action of the handler, if the failure is of the kind that it catches. -/
def handling (name : String) (handler site : Address) (failure : String) : Work :=
  match name, (failure.dropPrefix? "%thrown ").bind (·.toString.toNat?), calledWith failure with
  | "%!primCatch", some value, _ => .call site handler value
  | "%!primCatchError", _, message =>
    if message.isNone && failure.startsWith "%" then .fail failure else
    .delay (truth message.isSome) fun flag => .delay (.call site handler flag) fun handler =>
      .delay (unpacked (message.getD failure) (constant "[]")) (.call site handler)
  | _, _, _ => .fail failure

/-- Runs an action, and gives its result to the pending right sides of `>>=` and then to `next`. -/
def perform : Nat → Address → List (Address × Address) → (Address → Work) → Work
  | 0, action, _, next => next action
  | fuel + 1, action, pending, next =>
    let done (result : Address) : Work := match pending with
      | [] => next result
      | (function, site) :: pending => .delay (.call site function result) (perform fuel · pending next)
    .force action fun
      | some (.con name arguments) =>
        match name, arguments with
        | "%!>>=", [first, function, site] => perform fuel first ((function, site) :: pending) next
        | "%!primCatch", [body, handler, site] | "%!primCatchError", [body, handler, site] =>
          let attempt := Work.attempt (perform fuel body [] fun result => .give (.con "%!return" [result]))
          .delay (attempt (handling name handler site)) (perform fuel · pending next)
        | _, _ => act name arguments done
      | _ => unsupported "action"

end AspectFun.Run
