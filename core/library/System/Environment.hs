module System.Environment
  ( getArgs, getProgName, withArgs, withProgName, getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  ) where

import Base

-- The program's name, and then its arguments.
commandLine :: IORef [String]
commandLine = primRunIO (primArguments >>= \line -> primNewIORef line)

getArgs :: IO [String]
getArgs = fmap tail (primReadIORef commandLine)

getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse . head) (primReadIORef commandLine)

withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\line -> head line : arguments)

withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\line -> name : tail line)

withCommandLine :: ([String] -> [String]) -> IO a -> IO a
withCommandLine change action = do
  line <- primReadIORef commandLine
  primWriteIORef commandLine (change line)
  action `finally` primWriteIORef commandLine line

environment :: IORef [(String, String)]
environment = primRunIO (primEnvironment >>= \pairs -> primNewIORef (map (fmap (drop 1) . break (== '=')) pairs))

getEnvironment :: IO [(String, String)]
getEnvironment = primReadIORef environment

setEnv :: String -> String -> IO ()
setEnv name value = getEnvironment >>= \pairs ->
  primWriteIORef environment (filter ((/= name) . fst) pairs ++ [(name, value) | not (null value)])

unsetEnv :: String -> IO ()
unsetEnv name = setEnv name []

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where missing = IOError Nothing (IOErrorType "does not exist") "getEnv" "no environment variable" (Just name)
