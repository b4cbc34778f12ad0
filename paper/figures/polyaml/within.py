from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "PolyAML §2.3",
    "The `within` combinator, from first-class pointcuts",
    """
    let rec within ((callee, caller, react) : pc (T, T) * dom bool * (bool -> unit)) =
      let advice before callee (value, calls, _) =
        (stkcase calls of _ :: caller (flag, _) :: _ => react flag | _ => ()); value
      in ()
    in
    let beep n = n + 1 in
    let alarm loud = beep (if loud then 10 else 1) in
    let report loud = if loud then println "beep from a loud alarm" else () in

    within ({beep} : (T, T), {alarm} : dom bool, report);
    (beep 0, alarm false, alarm true)
    """,
    [Result("One call is reported", runs("polyaml", value=False), "beep from a loud alarm", in_words=True)],
    language="polyaml",
)
