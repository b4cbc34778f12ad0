-- Throwing exceptions, the errors of input and output, and the handler around `main`.

data SomeException = forall e. Exception e => SomeException e

class Show e => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  -- How the run ends if nothing catches it.
  uncaught :: e -> IO ()
  toException e = SomeException e
  fromException (SomeException e) = primCast e
  displayException e = show e
  uncaught e = error (show e)

instance Show SomeException where
  showsPrec d (SomeException e) rest = showsPrec d e rest

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e
  uncaught (SomeException e) = uncaught e

-- What is thrown. It brings its own ending, so that `primMain` needs no instance of any class.
data Thrown = Thrown SomeException (IO ())

throw :: Exception e => e -> a
throw e = primThrow (Thrown (toException e) (uncaught e))

throwIO :: Exception e => e -> IO a
throwIO e = primBind (primReturn ()) (\_ -> throw e)

primMain :: IO a -> IO ()
primMain main = primCatch (primBind main (\_ -> primReturn ())) (\(Thrown _ ending) -> ending)

-- How an action ended. A run-time error has what `primCatchError` tells of it.
data Outcome a = Returned a | Threw Thrown | Failed Bool String

attempt :: IO a -> IO (Outcome a)
attempt action =
  primCatchError (primCatch (fmap Returned action) (return . Threw)) (\written -> return . Failed written)

-- Ends in that way once more.
resume :: Outcome a -> IO a
resume (Returned x) = return x
resume (Threw thrown) = primThrow thrown
resume (Failed False "divide by zero") = primIntDiv 1 0 `seq` undefined
resume (Failed _ message) = error message

finally :: IO a -> IO b -> IO a
finally action cleanUp = attempt action >>= \outcome -> cleanUp >> resume outcome

-- A kind of error, as it is shown.
newtype IOErrorType = IOErrorType String

data IOException = IOError
  { errorHandle :: Maybe Handle
  , errorKind :: IOErrorType
  , errorLocation :: String
  , errorDescription :: String
  , errorFile :: Maybe FilePath
  }

type IOError = IOException

instance Eq IOErrorType where
  IOErrorType a == IOErrorType b = a == b

instance Show IOErrorType where
  show (IOErrorType text) = text

instance Eq IOException where
  IOError a b c d e == IOError a' b' c' d' e' = (a, b, c, d, e) == (a', b', c', d', e')

instance Show IOException where
  showsPrec _ (IOError _ (IOErrorType kind) location description file) rest =
    maybe [] (++ ": ") file ++ (if null location then kind else location ++ ": " ++ kind)
      ++ (if null description then rest else " (" ++ description ++ ')' : rest)

instance Exception IOException

ioError :: IOError -> IO a
ioError e = throwIO e

userError :: String -> IOError
userError reason = IOError Nothing (IOErrorType "user error") [] reason Nothing
