import Control.Exception
import Data.IORef
import System.Exit
import System.IO.Unsafe

data Oops = Oops Int deriving Show
instance Exception Oops

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \e -> putStrLn (takeWhile (/= '\n') (show (e :: SomeException)))

main :: IO ()
main = do
  runs <- newIORef (0 :: Int)
  let inner = unsafePerformIO (modifyIORef runs (+ 1)) `seq` throw (Oops 1) :: Int
      outer = inner + 1
      xs = 1 : 2 : error "cut" :: [Int]
  mapM_ attempt [outer, outer, inner, sum xs, length xs, head xs]
  readIORef runs >>= print
  r <- try (handle (\(ErrorCall m) -> putStrLn m) (writeIORef runs 7 >> throwIO (Oops 2)))
  print (r :: Either Oops ())
  readIORef runs >>= print
  putStr ("half " ++ throw (Oops 3)) `catch` \(Oops n) -> print n
  exitWith (ExitFailure 9) `catch` \e -> print (e :: ExitCode)
  exitWith (ExitFailure 5) `finally` putStr "last"
