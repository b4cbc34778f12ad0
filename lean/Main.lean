import Run.Requests

/-! `aspectfun-check`: checks a certificate, or runs or expands its programs. -/

open Lean (Json)
open AspectFun

def usage : String :=
"usage: aspectfun-check FILE           exit 0 just if the certificate is accepted
       aspectfun-check --ea FILE      run its source program
       aspectfun-check --target FILE  run the expansion of its woven program
       aspectfun-check --expand FILE  print that expansion
       aspectfun-check --lines        answer one JSON request for each line of standard input"

def defaultFuel : Nat := 20000000

def parse (text : String) : Except String Json := (Json.parse text).mapError (s!"not JSON: {·}")

def answerLine (line : String) : Except String Json := do
  let json ← parse line
  let fuel := (Read.field json "fuel" Read.nat).toOption.getD defaultFuel
  Run.answer (← Read.field json "request" Read.string) fuel (← Read.field json "certificate" pure)

def serve : IO UInt32 := do
  let (input, output) := (← IO.getStdin, ← IO.getStdout)
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    output.putStrLn <| Json.compress <| match answerLine line with
      | .ok answer => answer
      | .error why => .mkObj [("error", why)]
    output.flush
  return 0

/-- Prints the result for a file. The exit code is 1 for a refusal, and 2 if the file cannot be read. -/
def withFile (path : String) (result : Json → Except String String) : IO UInt32 := do
  match ← (IO.FS.readBinFile path).toBaseIO with
  | .error why => IO.eprintln s!"aspectfun-check: {why}"; return 2
  | .ok bytes =>
    match (String.fromUTF8? bytes).elim (.error "not UTF-8") parse >>= result with
    | .ok text => IO.println text; return 0
    | .error why => IO.eprintln s!"refused: {why}"; return 1

def main (arguments : List String) : IO UInt32 := do
  let answer (request path : String) := withFile path fun json => Json.compress <$> Run.answer request defaultFuel json
  match arguments with
  | ["--lines"] => serve
  | ["--help"] | ["-h"] => IO.println usage; return 0
  | ["--ea", path] => answer "ea" path
  | ["--target", path] => answer "target" path
  | ["--expand", path] => answer "expand" path
  | [path] => withFile path fun json => do Run.check json; return "accepted"
  | _ => IO.eprintln usage; return 2
