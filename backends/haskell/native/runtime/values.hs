import Control.Concurrent (forkIO, threadDelay)
import Control.Exception
import Control.Monad
import Data.Bits
import Data.Char (chr, generalCategory, intToDigit, ord, toLower, toUpper)
import Data.IORef
import qualified Data.IntMap as IntMap
import Data.List (intercalate)
import qualified Data.Map.Strict as Map
import Data.Ratio ((%))
import qualified Foreign
import GHC.Exts
import GHC.IO (IO (..))
import qualified GHC.IO.Encoding as Encoding
import qualified GHC.IO.Exception as Problem
import System.CPUTime (getCPUTime)
import System.Environment
import System.Exit
import System.IO
import System.IO.Unsafe (unsafePerformIO)
import System.Mem (disableAllocationLimit, enableAllocationLimit, setAllocationCounter)
import qualified System.Mem.StableName as Stable
import Unsafe.Coerce (unsafeCoerce)

-- | "file:line:column", a NUL and a number for the engine; or empty where the source has no place for it.
type Place = String

-- | What ends a run early: its code, place and message. The code `error` is a `runtime` error that `error` raised.
data Failure = Failure String Place String deriving Show
instance Exception Failure

failure :: Place -> String -> a
failure at message = throw (Failure "runtime" at message)
{-# NOINLINE failure #-}

tooDeep :: Failure
tooDeep = Failure "limit" "" "evaluation ran out of stack or memory; is a recursion endless?"

-- | The failure that an exception of ours or of GHC's stands for, at this place if it has none of its own.
failureOf :: Place -> SomeException -> Maybe Failure
failureOf at raised
  | Just (Failure code own message) <- fromException raised = Just (Failure code (if null own then at else own) message)
  | Just NonTermination <- fromException raised = Just (Failure "runtime" at "<<loop>>: a value is needed to compute itself")
  | otherwise = Nothing

-- | No value has another constructor than its type allows.
data Impossible

mistyped :: Impossible
mistyped = errorWithoutStackTrace "a value has the wrong type"
{-# NOINLINE mistyped #-}

int :: V -> Int#
int value = case value of { I n -> n; _ -> case mistyped of {} }
{-# INLINE int #-}

real :: V -> Double#
real value = case value of { D x -> x; _ -> case mistyped of {} }
{-# INLINE real #-}

small :: Int -> V
small (I# n) = I n

truth :: Bool -> Int#
truth holds = if holds then 1# else 0#
{-# INLINE truth #-}

-- | `()`, and also `[]` and `Nothing`.
unit :: V
unit = I 0#

-- | Performs the action when the value is evaluated.
effect :: IO V -> V
effect (IO action) = case runRW# action of (# _, result #) -> result
{-# INLINE effect #-}

-- | The value in weak head normal form. A thunk is one of GHC's own.
force :: V -> V
force value = value
{-# INLINE force #-}

-- | A value that may need itself stays a thunk, so that the loop is found.
knot :: a -> a
knot value = value
{-# NOINLINE knot #-}

delay :: (() -> V) -> V
delay work = work ()
{-# INLINE delay #-}

data Content = Delayed (() -> V) | UnderWay | Evaluated !V | Failed SomeException | Watched !Content !(IntMap.IntMap Watcher)

-- | What to do once a cell has its value, and how many times that was asked for.
data Watcher = Watcher !Int (Int -> V -> IO ())

-- | Whether the pointer is tagged, as only that to a value is.
isEvaluated :: V -> Int#
isEvaluated value = case anyToAddr# value realWorld# of (# _, address #) -> andI# (addr2Int# address) 3# /=# 0#
{-# INLINE isEvaluated #-}

-- | A `B2` as the only constructor of its type. A thunk that only selects from such a one is evaluated by the collector,
-- so that half of a lazy pair does not keep the other half alive.
data Pair = Pair V V

firstOf :: V -> (# V #)
firstOf pair = let x = case unsafeCoerce pair of Pair a _ -> a in (# x #)
{-# NOINLINE firstOf #-}

secondOf :: V -> (# V #)
secondOf pair = let y = case unsafeCoerce pair of Pair _ b -> b in (# y #)
{-# NOINLINE secondOf #-}

apply1 :: V -> V -> V
apply1 function a = case function of
  F1 f -> f a
  F2 f -> F1 (\b -> f a b)
  F3 f -> F2 (\b c -> f a b c)
  F4 f -> F3 (\b c d -> f a b c d)
  _ -> case mistyped of {}
{-# NOINLINE apply1 #-}

apply2 :: V -> V -> V -> V
apply2 function a b = case function of
  F2 f -> f a b
  F1 f -> case f a of !g -> apply1 g b
  F3 f -> F1 (\c -> f a b c)
  F4 f -> F2 (\c d -> f a b c d)
  _ -> case mistyped of {}
{-# NOINLINE apply2 #-}

apply3 :: V -> V -> V -> V -> V
apply3 function a b c = case function of
  F3 f -> f a b c
  F1 f -> case f a of !g -> apply2 g b c
  F2 f -> case f a b of !g -> apply1 g c
  F4 f -> F1 (\d -> f a b c d)
  _ -> case mistyped of {}
{-# NOINLINE apply3 #-}

apply4 :: V -> V -> V -> V -> V -> V
apply4 function a b c d = case function of
  F4 f -> f a b c d
  _ -> case apply3 function a b c of !g -> apply1 g d
{-# NOINLINE apply4 #-}

listed :: [V] -> V
listed = foldr B2 unit

-- | The characters in front of a list. A character is its code.
stringBefore :: String -> V -> V
stringBefore text rest = case text of
  [] -> rest
  [C# c] -> B2 (I (ord# c)) rest
  C# c : more -> B2 (I (ord# c)) (stringBefore more rest)

string :: String -> V
string text = stringBefore text unit

-- | A type constructor: its number, its name, and its constructors if it has no notation of its own.
data TypeName = TypeName !Int String Form [Declared]

-- | Whether a value has its constructor's position, or its type has one with fields, or is a newtype of a module.
data Form = Tagged | Bare | Wrapper

-- | A name, a precedence if it is infix, the number of hidden types, and fields in which `I n` is the nth type argument.
data Declared = Declared String (Maybe Int) Int [V]

represented :: TypeName -> [V] -> V
represented (TypeName _ "%Apply" _ _) [function, argument] = typeApplied function argument
represented name arguments = Rep name arguments

typeApplied :: V -> V -> V
typeApplied (Rep name given) argument = Rep name (given ++ [argument])

sameType :: V -> V -> Int#
sameType first second = truth (same first second)
  where
    same (Rep (TypeName m _ _ _) xs) (Rep (TypeName n _ _ _) ys) = m == n && length xs == length ys && and (zipWith same xs ys)

sameConstructor :: V -> V -> Int#
sameConstructor (Rep (TypeName m _ _ _) given) (Rep (TypeName n name _ _) _) =
  truth (m == n || (name == "%Apply" && not (null given)))

typeHead :: V -> V
typeHead (Rep name given) = Rep name (init given)

typeLast :: V -> V
typeLast (Rep _ given) = last given

-- | A map's key, which is fully evaluated, with the place where it is compared with others.
data Key = Key Place !V
instance Eq Key where
  x == y = compare x y == EQ
instance Ord Key where
  compare (Key _ (I m)) (Key _ (I n)) = compare (I# m) (I# n)
  compare (Key at x) (Key _ y) = maybe GT id (difference at x y)
