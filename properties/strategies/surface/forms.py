"""The types of the surface generator, and their values, patterns and operations, as the forms of `templates`.

Every form fixes its own type, whatever surrounds it, and keeps numbers small and finite, so that GHC agrees.
"""

from __future__ import annotations


def _rows(text: str) -> list[str]:
    """Forms, one to a line or parted by ` ¦ `. An indented line continues a form."""
    return [form.replace("\0", "\n") for form in text.strip().replace("\n ", "\0 ").replace(" ¦ ", "\n").split("\n")]


def _table(**by_type: str) -> dict[str, list[str]]:
    return {type_: _rows(text) for type_, text in by_type.items()}


DATA = {
    "I": "Int", "B": "Bool", "C": "Char", "D": "Double", "T": "String", "L": "[Int]", "M": "(Maybe Int)",
    "E": "(Either Bool Double)", "P": "(Int, [Int])", "S": "Step", "N": "Age", "R": "(Tree Int)", "K": "Hue",
    "Q": "(Char, Hue, ())", "X": "(Op Int)",
}  # fmt: skip
"""The types that can be matched, compared and shown."""
NAMES = DATA | {"F": "(Int -> Int)", "G": "(Int -> Int -> Int)", "Y": "(Map.Map Int Int)", "A": "(IO Int)"}

_DERIVED = " deriving (Eq, Ord, Show)"
DECLARATIONS = {
    r"\b(Step|Stop|Skip|Yield)\b": "data Step = Stop | Skip Int | Yield Int [Int]" + _DERIVED,
    r"\bAge\b": "newtype Age = Age Int" + _DERIVED,
    r"\b(Tree|Leaf|Node)\b": "data Tree a = Leaf | Node (Tree a) a (Tree a)" + _DERIVED,
    r"\b(Hue|Red|Green|Blue)\b": "data Hue = Red | Green | Blue" + _DERIVED,
    r"\b(Op|Lit|Neg)\b|:\+:|`By`": "data Op a = Lit a | Op a :+: Op a | a `By` Int | Neg !(Op a)"
    f"{_DERIVED}\ninfixr 5 :+:",
    r"\bBox\b": "data Box = Box (Int -> Int) | Idle",
    r"\bStrict\b": "data Strict a = Strict !a a",
    r"\bWrap\b": "newtype Wrap a = Wrap (Int -> a)",
    r"\bBoth\b": "type Both a = (a, a)",
    r"\b(Rose|Grove)\b": "data Rose a = Rose a (Grove a)\ndata Grove a = Bare | Grove (Rose a) (Grove a)",
    r"\bPack\b": "data Pack = forall b. Pack b (b -> Int) | Unpacked",
    r"<\+>": "infixr 5 <+>\nleft <+> right = left - 2 * right :: Int",
    r"\|>": "infixl 1 |>\n(|>) :: a -> (a -> b) -> b\nvalue |> next = next value",
    r"\btwice\b": "twice step = step . step",
    r"\bsize\b": "size :: Tree a -> Int\nsize Leaf = 0\nsize (Node left _ right) = size left + 1 + size right",
    r"\bgrow\b": """grow new Leaf = Node Leaf new Leaf
grow new whole@(Node left old right) = case compare new (old :: Int) of
  LT -> Node (grow new left) old right
  GT -> Node left old (grow new right)
  EQ -> whole""",
    r"\bnest\b": "nest :: Int -> a -> (a -> Int) -> Int\nnest 0 held use = use held\n"
    "nest n held use = nest (n - 1) (held, n) (\\(inner, m) -> m + use inner)",
    r"\bsay\b": "say text value = print text; value",
    r"etTotal\b": "var total :: Int",
    r"etTrail\b": "var trail :: [Int]",
    r"etLast\b": "var last :: Maybe Int",
    r"etLevel\b": "var level :: Double",
    r"etSeen\b": "var seen :: Map.Map Int Int",
    r"etHook\b": "var hook :: Int -> Int = (+ 1)",
}

LEAVES = _table(
    I="0 ¦ 1 ¦ 2 ¦ 7 ¦ -1 ¦ 0 ¦ 1 ¦ -5",
    B="True ¦ False",
    C=r"'a' ¦ 'b' ¦ 'Z' ¦ '\n' ¦ '\'' ¦ '\233'",
    D="0.5 ¦ 2.0 ¦ -1.25 ¦ 0.0 ¦ 1.0e-2 ¦ 2.5",
    T=r'"" ¦ "a" ¦ "ab" ¦ "b a" ¦ "\"\\\1234\&5\SO\&H"',
    L="[] :: [Int] ¦ [1] ¦ [0, 2] ¦ [1, 0, -1] ¦ [0 .. 3]",
    M="Nothing :: Maybe Int ¦ Just 0 ¦ Just 1 ¦ Just (-1)",
    E="Left True :: Either Bool Double ¦ Right 0.5 :: Either Bool Double ¦ Right (-2.0) :: Either Bool Double",
    P="(0, [1]) ¦ (1, [0, 2]) ¦ (1, tail [0])",
    S="Stop ¦ Skip 0 ¦ Skip (-1) ¦ Yield 1 [] ¦ Yield 0 [1, 2]",
    N="Age 0 ¦ Age 1 ¦ Age (-1)",
    R="Leaf :: Tree Int ¦ Node Leaf 1 Leaf ¦ Node (Node Leaf 0 Leaf) 2 Leaf",
    K="Red ¦ Green ¦ Blue",
    Q="('a', Red, ()) ¦ ('b', Blue, ())",
    X="Lit 0 ¦ Lit (-1) :+: Lit 1 ¦ 1 `By` 2 ¦ Neg (Lit 1)",
    F="(+ 1) ¦ (2 -) ¦ \\n -> n * 2 ¦ subtract 3 ¦ (`div` 2)",
    G="\\m n -> m - n + 0 ¦ \\m -> (+ (m * 2)) ¦ \\m n -> max m n + 1",
    Y="Map.empty :: Map.Map Int Int ¦ Map.fromList [(1, 2), (0, 7)]",
    A='return 1 ¦ putStrLn "act" >> return 2',
)

PATTERNS = _table(
    I="0 ¦ 1 ¦ 0 ¦ 1 ¦ 2 ¦ (-1)",
    B="True ¦ False",
    C="'a' ¦ 'b'",
    D="0.5 ¦ 2.0 ¦ (-1.25)",
    T='"" ¦ "a" ¦ "ab" ¦ ({C} : {T}) ¦ [{C}]',
    L="[] ¦ ({I} : {L}) ¦ ({I} : {L}) ¦ [{I}] ¦ [{I}, {I}] ¦ ({I} : {I} : {L})",
    M="Nothing ¦ (Just {I}) ¦ (Just {I})",
    E="(Left {B}) ¦ (Right {D})",
    P="({I}, {L})",
    S="Stop ¦ (Skip {I}) ¦ (Yield {I} {L})",
    N="(Age {I})",
    R="Leaf ¦ (Node {R} {I} {R}) ¦ (Node {R} {I} {R})",
    K="Red ¦ Green ¦ Blue",
    Q="({C}, {K}, ())",
    X="(Lit {I}) ¦ ({X} :+: {X}) ¦ ({I} `By` {I}) ¦ (Neg {X})",
)

OPERATIONS = _table(
    I=r"""
{I} + {I} ¦ {I} - {I} ¦ {I} + {I} ¦ {I} - {I} ¦ {I} * 2 - {I} - 1 ¦ {I} * {I} `mod` 11 ¦ - {I} + 1 ¦ {F} {I} ¦ {F} {I}
{G} {I} {I} ¦ {I} <+> {I} <+> {I} + 1 ¦ abs {I} + signum {I} ¦ max {I} {I} - min {I} 1 ¦ mod {I} 4 ^ 2 ¦ 2 ^ mod {I} 3
div {I} 2 ¦ quot {I} 2 ¦ rem {I} 3 ¦ quot {I} (-2) ¦ mod {I} (-3) ¦ div {I} (2 * {I} + 1) ¦ mod {I} (2 * {I} + 1)
quot {I} (2 * {I} + 1) ¦ rem {I} (2 * {I} + 1) ¦ fromIntegral {I} + length {L} ¦ sum {L} ¦ length {T} ¦ fst {P}
floor {D} + 0 ¦ ceiling {D} - truncate {D} ¦ round {D} + 0 ¦ fromMaybe {I} {M} ¦ size {R} ¦ length (show {?})
foldl (\$a $b -> {=I a:I b:I}) {I} {L} ¦ foldl' {G} {I} {L} ¦ foldr {G} {I} {L} ¦ twice {F} {I} ¦ nest 2 {I} {F}
Map.size {Y} ¦ Map.findWithDefault {I} {I} {Y} ¦ read (show {I}) + 0 ¦ ord {C} ¦ {I} `seq` 1 + {I}
let $a = {I} in {I} + $a * $a `mod` 7 ¦ let $a = {F} in $a {I} - $a {I} ¦ let $a = {G} {I} in $a {I} - $a 1
let $g 0 $a = $a
    $g $n $a = $g ($n - 1) {I a:I n:I}
 in $g 3 {I}
let $g $a [] = $a
    $g $a ($x : $r) | $x > 0 = $g {I a:I x:I} $r
                    | otherwise = {I x:I} + $g $a $r
 in $g {I} {L}
let $e 0 = {=I}
    $e $n = $o ($n - 1) + 1
    $o 0 = {=I}
    $o $n = $e ($n - 1) * 2
 in $e (mod {I} 4)
let infixl 6 <->
    $a <-> $b = {I a:I b:I} - $b
 in {I} <-> {I} <-> 2 * 3
let $a `less` $b = $a - $b + {I} in {I} `less` {I}
let $g (Rose $a $r) = $a + $h $r
    $h Bare = 0
    $h (Grove $t $r) = $g $t - $h $r
 in $g (Rose {I} (Grove (Rose {I} Bare) Bare))
""",
    B=r"""
{I} ~= {I} ¦ {I} ~= {I} ¦ {I} ~= 1 ¦ {D} ~= {D} ¦ {C} ~= {C} ¦ {T} ~= {T} ¦ {B} ~= {B} ¦ {L} ~= {L} ¦ {S} ~= {S}
{R} ~= {R} ¦ {K} ~= {K} ¦ {X} ~= {X} ¦ {Q} ~= {Q} ¦ {E} ~= {E} ¦ {N} ~= {N} ¦ {Y} ~= {Y} ¦ {M} ~= {M} ¦ {P} ~= {P}
compare {I} {I} ~= EQ ¦ compare {L} {L} ~= EQ ¦ compare {D} {D} ~= EQ ¦ even {I} ¦ rem {I} 2 ~= 0 ¦ null {L} ¦ not {B}
{B} && {B} || {B} ¦ {B} || not {B} && {B} ¦ elem {I} {L} ¦ isNaN (sqrt {D}) ¦ isInfinite ({D} / {D}) ¦ isUpper {C}
Map.member {I} {Y} ¦ all (\$a -> {=B a:I}) {L} ¦ foldr (&&) {B} [{B}] ¦ [{D} / 0.0] ~= [{D} / 0.0]
""",
    C='toUpper {C} ¦ toLower {C} ¦ chr (97 + mod {I} 26) ¦ max {C} {C} ¦ head ({T} ++ "z")',
    D=r"""
{D} + {D} - 0.5 ¦ {D} * 0.5 ¦ {D} / 4.0 ¦ 1.0 / (abs {D} + 1.0) ¦ fromIntegral {I} / 2.0 ¦ - {D} + 0.0 ¦ sqrt (abs {D})
signum {D} * 1.5 ¦ sin {D} ¦ cos {D} ^ 2 ¦ atan {D} ^ 3 ¦ exp (tanh {D}) ¦ log (1.0 + abs {D}) ¦ 2.0 ** cos {D}
sum [{D}, 1.0] ¦ max {D} 0.25
""",
    T=r"""
show {?} ¦ show {?} ¦ show {?} ¦ show {I} ¦ show ({D} / {D}) ¦ show {Y} ¦ show (Just {Y}) ¦ show [{T}] ¦ {C} : {T}
{T} ++ {T} ¦ take 3 {T} ¦ map toUpper {T} ¦ take 3 ['a' .. {C}] ¦ take 2 [{C} ..] ¦ take 3 ['a', 'c' .. {C}]
unwords (words {T}) ¦ take 9 (show (repeat {I})) ¦ take 2 (show ({I} : undefined)) ¦ show (compare {C} {C}, Just {?})
show (Map.toList (Map.fromList [({P}, 'p'), ({P}, 'q')]), Map.lookup {S} (Map.fromList [({S}, 1), (Stop, 2)]))
show (Map.delete {T} (Map.fromList [({T}, {B}), ("a", True)]), Map.lookupMin {Y}, Map.lookupMax {Y})
""",
    L=r"""
{I} : {L} ¦ {I} : {I} : {L} ¦ [{I}, {I}] ¦ {L} ++ {L} ¦ map {F} {L} ¦ filter (\$a -> {=B a:I}) {L} ¦ take {I} {L}
zipWith {G} {L} {L} ¦ take 3 (iterate {F} {I}) ¦ [mod {I} 3 .. 3] ¦ [4, 2 .. mod {I} 3] ¦ take 2 [{I} + 0 ..] ¦ snd {P}
take 3 [{I}, {I} + 1 ..] ¦ reverse {L} ¦ sort {L} ¦ Map.keys {Y} ++ Map.elems {Y} ¦ map ($ {I}) [{F}, {F}]
[{I a:I} | $a <- {L}, {B a:I}] ¦ [{I a:I b:I} | $a <- take 2 {L}, let $b = {I a:I}, _ <- "ab"]
[$a - $b | Just $a <- [{M}, {M}], ($b, _ : _) <- [{P}]] ¦ [{I} | {B}] ¦ [$a | Yield $a _ <- [{S}, {S}]] ¦ [1 | 0 <- {L}]
let $a = {I} : map {F} $a in take 3 $a ¦ concatMap (\$a -> take 2 {L a:I}) {L}
let $a = {I} : $b
    $b = {I} : $a
 in take 3 $b
""",
    M="Just {I} ¦ Just $! {I} ¦ Map.lookup {I} {Y} ¦ lookup {I} (zip {L} {L}) ¦ listToMaybe {L}",
    E="Left {B} :: Either Bool Double ¦ Right {D} :: Either Bool Double",
    P="({I}, {L}) ¦ (,) {I} {L} ¦ head (map ((,) {I}) [{L}])",
    S="Skip {I} ¦ Yield {I} {L} ¦ head (zipWith Yield [{I}] [{L}])",
    N="Age {I} ¦ head (map Age [{I}])",
    R="Node {R} {I} {R} ¦ grow {I} {R} ¦ foldr grow Leaf {L}",
    K="max {K} {K} ¦ [Red, Green, Blue] !! mod {I} 3",
    Q="({C}, {K}, ())",
    X="Lit {I} ¦ {X} :+: {X} :+: {X} ¦ (:+: {X}) {X} ¦ {I} `By` {I} ¦ Neg {X}",
    F=r"""
\$a -> {=I a:I} ¦ \$a -> {=I a:I} ¦ {G} {I} ¦ {F} . {F} ¦ (`mod` (2 * {I} + 1)) ¦ ({I} -) ¦ flip {G} {I} ¦ (<+> {I})
let $a = {I} in \$b -> $a - $b ¦ case Box {F} of { Idle -> id; Box $f -> $f } ¦ foldr (.) {F} [{F}]
case Wrap {F} of Wrap $f -> $f
""",
    G=r"\$a $b -> {=I a:I b:I} ¦ \$a -> {=F a:I} ¦ flip {G} ¦ (<+>) ¦ \$a -> let $b = {I a:I} in \$c -> $b - $c",
    Y=r"""
Map.insert {I} {I} {Y} ¦ Map.delete {I} {Y} ¦ Map.fromList (zip {L} {L}) ¦ Map.insertWith {G} {I} {I} {Y}
Map.map {F} {Y} ¦ Map.union {Y} {Y}
""",
    A=r"""
return {I} ¦ fmap {F} {A} ¦ {A} >>= \$a -> {=A a:I} ¦ let $a = {A} in $a >> $a ¦ fmap sum (mapM (\$a -> {A a:I}) [1, 2])
do $a <- {=A}
   let $b = {=I a:I}
       $c = {=? a:I}
   putStrLn (show $b)
   {A a:I b:I c:?}
do
  $r <- newIORef {I}
  forM_ (take 2 {L}) $ \$a ->
    modifyIORef $r {F a:I}
  when {B} $ do
    putStr {T}
    writeIORef $r {I}
  readIORef $r
do { ($a, $b) <- return {P}; Just $c <- return (Just {I}); _ <- {A}; return {I a:I b:L c:I} }
do $r <- newIORef {F}
   $f <- readIORef $r
   if {B}
     then writeIORef $r {F f:F}
     else return ()
   fmap ($ 1) (readIORef $r)
""",
)

GENERAL = _rows(r"""
if {B} then {*} else {*} ¦ if {B} then {*} else {*} ¦ let $a = {=?} in {=* a:? a:?} ¦ (\$a -> {=* a:?}) {?}
{case} ¦ {case} ¦ {case} ¦ {case} ¦ {local} ¦ {local} ¦ {?} |> (\$a -> {=* a:?}) |> id ¦ const {*} $ {?} ¦ seq {?} {*}
let ($a, $b) = {P} in {* a:I b:L} ¦ let $a : $b = {I} : {L} in {* a:I b:L} ¦ let Age $a = {N} in {* a:I}
let $w@(Just ($a, _)) = Just {P} in {* a:I} ¦ let (_, _) = undefined in {*} ¦ case undefined of Age _ -> {*}
(\ ~($a, _) -> {*}) undefined ¦ case Strict {I} undefined of Strict $a _ -> {* a:I} ¦ maybe {*} (\$a -> {* a:I}) {M}
fst ({*}, undefined :: Int) ¦ (id :: a -> a) {*} ¦ foldr (\$a $b -> {* a:I b:*}) {*} (take 2 {L})
let $i $x = $x in $i $i (const {*} ($i {?})) ¦ let ($i, $j) = (id, const) in $j ($i {*}) ($i {?})
if {B}
  then {=*}
  else {=*}
let $a :: <?>
    $a = {=?}
    $b | {B a:?} = {=* a:?}
       | otherwise = {=*}
 in $b
let $p :: Both a -> a
    $p ($x, $y) = if {B} then $x else $y
 in const ($p ({*}, {*})) ($p ('a', 'b'))
let $c = {=* a:I b:I}
      where
        $b = $a + 1
        $a = {=I}
 in $c
""")

EFFECTS = _rows(r"""
print "$a"; {*} ¦ print "$a"; {*} ¦ say "$a" {*} ¦ say "$a" {*} ¦ print (show {?}); {*} ¦ println {T}; {*}
let! $a = {?} in {* a:?} ¦ set! $a = {*}; print "$a"; $a ¦ putMsg "note" {T}; {*}
setTotal (mod (getTotal + {I}) 50); print (show getTotal); {*} ¦ setTrail (take 2 ({I} : getTrail)); {*}
print (show (getTrail, getLast, getLevel, getSeen)); {*} ¦ setLast {M}; setLevel {D}; setSeen {Y}; {*}
setHook (subtract {I}); print (show (getHook 1)); {*} ¦ fromMaybe {*} (cast {?})
case Pack {?} (length . show) of { Pack $a $f -> (print (show ($a, $f $a, cast $a :: Maybe Int)); {*}); _ -> {*} }
""")
FAILURES = _rows(r"""
if {B} then {*} else error "$a" ¦ seq (div 1 {I}) {*} ¦ seq (rem 1 {I}) {*} ¦ seq (2 ^ {I}) {*} ¦ seq (chr {I}) {*}
let $a = mod 7 {I} in if {B} then {* a:I a:I} else {* a:I a:I} ¦ case {S} of { Skip $a -> {* a:I}; Yield 0 _ -> {*} }
let Just $a = {M} in {* a:I} ¦ let $g $a | {B a:I} = {*} in $g {I} ¦ seq (head {L}) {*} ¦ if {B} then {*} else error {T}
if [{F}] ~= [{F}] then {*} else {*} ¦ let $a = $a + {I} in if {B} then {*} else {* a:I}
""")
PROBES = _rows(r"""
let $a = {?} in (println (showLazy $a); putMsg "probe" (showLazy $a); {* a:? a:?})
let! $a = {?} in (println (showLazy $a); {* a:?}) ¦ let $a = {*} in (putMsg "probe" (showLazy (Just $a)); $a)
let $a = {I} : $a in (seq (take 2 $a == [0, 0]) (println (showLazy $a)); {*})
""")
