-- The types that syntax refers to, and small functions on them.
-- The files of this folder are one scope, the module `Base`. It holds what `Prelude` needs, and little else.

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

data Bool = False | True
data Maybe a = Nothing | Just a
data Ordering = LT | EQ | GT
data Either a b = Left a | Right b

infixr 5 :|
data NonEmpty a = a :| [a]

-- The primitive arrays.
data Cells a

type String = [Char]

error, errorWithoutStackTrace :: String -> a
error message = primError message
errorWithoutStackTrace message = primError message

undefined :: a
undefined = primError "Prelude.undefined"

-- Booleans

otherwise :: Bool
otherwise = True

not :: Bool -> Bool
not b = if b then False else True

(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b

-- Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

asTypeOf :: a -> a -> a
asTypeOf x _ = x

flip :: (a -> b -> c) -> b -> a -> c
flip f y x = f x y

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

($), ($!) :: (a -> b) -> a -> b
f $ x = f x
($!) f !x = f x

seq :: a -> b -> b
seq !x y = y

until :: (a -> Bool) -> (a -> a) -> a -> a
until done next x = if done x then x else until done next (next x)

-- Pairs, Maybe and Either

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe none _ Nothing = none
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

-- What an `.af` module sees, through the module `AspectFun`

println :: String -> ()
println text = primPrintln text

putMsg :: String -> String -> ()
putMsg aspect text = primPutMsg aspect text

showAny, showLazy :: a -> String
showAny x = primShowAny x
showLazy x = primShowLazy x

cast :: a -> Maybe b
cast x = primCast x
