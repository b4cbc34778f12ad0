module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Base

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

instance Exception ExitCode where
  uncaught ExitSuccess = primExit 0
  uncaught (ExitFailure code) = primExit (if 0 < code && code < 256 then code else 255)

exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) =
  ioError (IOError Nothing (IOErrorType "invalid argument") "exitWith" "invalid argument" Nothing)
exitWith code = throwIO code

exitFailure, exitSuccess :: IO a
exitFailure = throwIO (ExitFailure 1)
exitSuccess = throwIO ExitSuccess

die :: String -> IO a
die message = primWrite 2 (message ++ "\n") >> exitFailure
