{-# LANGUAGE ScopedTypeVariables #-}
import Check
import Control.Exception
import Data.IORef
import Data.Ratio
import System.Environment
import System.Exit
import System.IO.Error
import System.IO.Unsafe

data Trouble = Small | Large Int deriving (Eq, Show)

instance Exception Trouble

data Shape = Circle { radius :: Int } | Point

class Sized a where
  size :: a -> Int

instance Sized Shape

kind :: IO a -> IO ()
kind action = putStrLn =<< (action >> return "none") `catches`
  [ Handler (\(e :: ArithException) -> return ("arithmetic: " ++ show e))
  , Handler (\(ErrorCall message) -> return ("error: " ++ message))
  , Handler (\(e :: IOException) -> return ("io: " ++ show e))
  , Handler (\(e :: Trouble) -> return ("trouble: " ++ show e))
  , Handler (\(e :: ExitCode) -> return ("exit: " ++ show e))
  , Handler (\(PatternMatchFail _) -> return "match")
  , Handler (\(RecConError _) -> return "construction")
  , Handler (\(NoMethodError _) -> return "method")
  , Handler (\(SomeException _) -> return "other")
  ]

main :: IO ()
main = do
  mapM_ (kind . evaluate)
    [ 1, 1 `div` 0, error "divide by zero", head [], throw (Large 2), numerator (1 % 0), throw Overflow, minBound `div` (-1)
    , (\(Just n) -> n) Nothing, case Point of { Circle n -> n }, let Just n = Nothing in n, radius Circle {}, size Point
    ]
  mapM_ kind [ioError (userError "a"), fail "b", exitWith (ExitFailure 3), exitSuccess, throwIO (toException Small), return undefined, throwIO StackOverflow]
  kind (throwIO Small `seq` evaluate undefined `seq` return ())
  kind (throwIO Small `catch` \e -> if e == Small then throwIO (Large 1) else return ())
  kind (evaluate (1 `div` 0) `finally` putStrLn "finally")
  kind (evaluate (1 `div` 0) `catch` \(ErrorCall _) -> return 0)
  kind (bracket (return "x") putStrLn (\_ -> throwIO Small) `onException` putStrLn "failed")
  kind (bracketOnError (return "y") putStrLn return >> bracket_ (putStr "<") (putStrLn ">") (error "inside"))
  let shared = 1 + throw Small :: Int
  kind (evaluate shared) >> kind (evaluate shared) >> kind (evaluate (mapException (\Small -> Overflow) shared))
  sayIO (try (evaluate shared) :: IO (Either Trouble Int))
  sayIO (tryJust (\e -> if isDoesNotExistError e then Just (ioeGetFileName e) else Nothing) (getEnv "NO_SUCH_VARIABLE"))
  sayIO (handle (\(e :: SomeException) -> return (fromException e :: Maybe Trouble, displayException e)) (throwIO Small))
  sayIO (fmap (either ioeGetErrorString id) (tryIOError (ioError (userError "why"))))
  say (annotateIOError (mkIOError eofErrorType "here" Nothing Nothing) "there" Nothing (Just "file"), userError "a" == userError "a")
  sayIO (withArgs ["a", "b"] getArgs >>= \inner -> (,) inner <$> getArgs)
  counter <- newIORef (0 :: Int)
  late <- unsafeInterleaveIO (readIORef counter)
  sayIO (modifyIORef counter (+ 1) >> atomicModifyIORef' counter (\n -> (n * 10, n)) >>= \old -> return (old, late, counter == counter))
  sayIO (setEnv "SET_HERE" "a=b" >> (,) <$> getEnv "SET_HERE" <*> (unsetEnv "SET_HERE" >> lookupEnv "SET_HERE"))
