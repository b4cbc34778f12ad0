module Control.Exception
  ( SomeException (..), Exception (toException, fromException, displayException), IOException
  , ErrorCall (..), ArithException (..), ArrayException (..), AssertionFailed (..), AsyncException (..)
  , NonTermination (..), PatternMatchFail (..), RecSelError (..), RecConError (..), RecUpdError (..), NoMethodError (..)
  , throw, throwIO, ioError, catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, assert, bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_
  ) where

import Base

newtype ErrorCall = ErrorCall String deriving (Eq, Ord)
newtype AssertionFailed = AssertionFailed String
newtype PatternMatchFail = PatternMatchFail String
newtype RecSelError = RecSelError String
newtype RecConError = RecConError String
newtype RecUpdError = RecUpdError String
newtype NoMethodError = NoMethodError String
data NonTermination = NonTermination

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

data ArrayException = IndexOutOfBounds String | UndefinedElement String deriving (Eq, Ord)

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt deriving (Eq, Ord)

instance Show ErrorCall where show (ErrorCall message) = message
instance Show AssertionFailed where show (AssertionFailed message) = message
instance Show PatternMatchFail where show (PatternMatchFail message) = message
instance Show RecSelError where show (RecSelError message) = message
instance Show RecConError where show (RecConError message) = message
instance Show RecUpdError where show (RecUpdError message) = message
instance Show NoMethodError where show (NoMethodError message) = message
instance Show NonTermination where show NonTermination = "<<loop>>"

instance Show ArithException where
  show e = case e of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator"

instance Show ArrayException where
  show e = case e of
    IndexOutOfBounds detail -> "array index out of range" ++ after detail
    UndefinedElement detail -> "undefined array element" ++ after detail
    where after detail = if null detail then detail else ": " ++ detail

instance Show AsyncException where
  show e = case e of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> "user interrupt"

instance Exception ErrorCall
instance Exception AssertionFailed
instance Exception PatternMatchFail
instance Exception RecSelError
instance Exception RecConError
instance Exception RecUpdError
instance Exception NoMethodError
instance Exception NonTermination
instance Exception ArithException
instance Exception ArrayException
instance Exception AsyncException

-- Catching

-- The exception that a run-time error stands for, given whether `error` raised it and its message.
exceptionFor :: Bool -> String -> SomeException
exceptionFor written message
  | message == "Ratio has zero denominator" = toException RatioZeroDenominator
  | message == "arithmetic overflow" = toException Overflow
  | message == "arithmetic underflow" = toException Underflow
  | not written && message == "divide by zero" = toException DivideByZero
  | begins "<<loop>>" message = toException NonTermination
  | begins "this construction of `" message = toException (RecConError message)
  | begins "the instance `" message = toException (NoMethodError message)
  | contains " has no case for " message = toException (PatternMatchFail message)
  | otherwise = toException (ErrorCall message)

begins, contains :: String -> String -> Bool
begins part text = take (length part) text == part
contains part text = begins part text || (not (null text) && contains part (tail text))

-- Runs the handler that `choose` gives, or throws the exception on.
catchWith :: IO a -> (SomeException -> Maybe (IO a)) -> IO a
catchWith action choose = attempt action >>= \outcome -> case outcome of
  Returned x -> return x
  Threw (Thrown e _) -> maybe (resume outcome) id (choose e)
  Failed written message -> maybe (resume outcome) id (choose (exceptionFor written message))

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchWith action (fmap handler . fromException)

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catchWith action (\e -> fmap handler (fromException e >>= select))

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = tryJust Just action

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (return . Left)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchWith action (\e -> foldr (orHandle e) Nothing handlers)

orHandle :: SomeException -> Handler a -> Maybe (IO a) -> Maybe (IO a)
orHandle e (Handler handler) others = maybe others (Just . handler) (fromException e)

evaluate :: a -> IO a
evaluate x = return () >>= \_ -> return $! x

mapException :: (Exception e, Exception f) => (e -> f) -> a -> a
mapException change x = primRunIO (catch (evaluate x) (throwIO . change))

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

-- Cleaning up

onException :: IO a -> IO b -> IO a
onException action cleanUp = attempt action >>= \outcome -> case outcome of
  Returned x -> return x
  _ -> cleanUp >> resume outcome

bracket, bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \x -> use x `finally` release x
bracketOnError acquire release use = acquire >>= \x -> use x `onException` release x

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ acquire release action = acquire >> (action `finally` release)

-- There is one thread, and so nothing to mask.
mask, uninterruptibleMask :: ((IO a -> IO a) -> IO b) -> IO b
mask use = use id
uninterruptibleMask use = use id

mask_, uninterruptibleMask_ :: IO a -> IO a
mask_ action = action
uninterruptibleMask_ action = action
