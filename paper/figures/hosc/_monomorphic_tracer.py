"""A tracer with one advice for each function, as the papers' monadified listings have."""

PROGRAM = r"""
fac n acc = if n == 0 then acc else fac (n - 1) (n * acc)

var margin :: String
watchFac@advice around {fac} (x :: Int) = \y ->
  set! outer = getMargin;
  setMargin ("| " ++ outer);
  putMsg "tracer" (outer ++ "fac receives [" ++ show x ++ ", " ++ show (y :: Int) ++ "]");
  set! answer = proceed x y :: Int;
  setMargin outer;
  putMsg "tracer" (outer ++ "fac returns " ++ show answer);
  answer
watchTimes@advice around {(*)} (x :: Int) = \y -> putMsg "tracer" (show x ++ show (y :: Int)); proceed x y

fac 3 1
"""

NAMES = {"watchFac": "tracerFac", "watchTimes": "tracerMul", "margin": "indent", "s": "neq0"}
