-- Handles on the primitive streams, which read a line at a time.

type FilePath = String

data Handle = Handle
  { handleStream :: Int
  , handleName :: FilePath
  , handleReads :: Bool
  , handleWrites :: Bool
  , handleState :: IORef HandleState
  , handleAhead :: IORef String  -- what has been read from the stream, but not yet from the handle
  , handleBinary :: IORef Bool
  }

-- A handle is `SemiClosed` while `hGetContents` reads it.
data HandleState = Open | SemiClosed | Closed

instance Eq Handle where
  a == b = primSame (handleState a) (handleState b)

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"

newHandle :: Int -> FilePath -> Bool -> Bool -> IO Handle
newHandle stream name reading writing = do
  state <- primNewIORef Open
  ahead <- primNewIORef []
  binary <- primNewIORef False
  return (Handle stream name reading writing state ahead binary)

stdin :: Handle
stdin = primRunIO (newHandle 0 "<stdin>" True False)

-- The handles that `openHandle` has given, less some that are closed. A file has many readers or one writer.
openHandles :: IORef [Handle]
openHandles = primRunIO (primNewIORef [])

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = primBind (primReturn ()) (\_ -> primReturn (primRunIO action))

-- Errors

handleError :: String -> Handle -> String -> String -> IO a
handleError function handle kind description =
  ioError (IOError (Just handle) (IOErrorType kind) function description (Just (handleName handle)))

systemError :: String -> FilePath -> Int -> IO a
systemError function path errno = case explained of
  (kind, description) -> ioError (IOError Nothing (IOErrorType kind) function description (Just path))
  where
    explained = case errno of
      2 -> ("does not exist", "No such file or directory")
      13 -> ("permission denied", "Permission denied")
      16 -> ("resource busy", "file is locked")
      20 -> ("inappropriate type", "Not a directory")
      21 -> ("inappropriate type", "is a directory")
      22 -> ("invalid argument", "Invalid argument")
      24 -> ("resource exhausted", "Too many open files")
      28 -> ("resource exhausted", "No space left on device")
      29 -> ("illegal operation", "handle is not seekable")
      30 -> ("permission denied", "Read-only file system")
      _ -> ("failed", "error " ++ show errno)

-- Fails unless the handle is open and `fits`, which is for `purpose`.
require :: String -> Handle -> Bool -> String -> IO ()
require function handle fits purpose = primReadIORef (handleState handle) >>= \state -> case state of
  Open -> if fits then return () else refuse ("handle is not open for " ++ purpose)
  SemiClosed -> refuse "handle is semi-closed"
  Closed -> refuse "handle is closed"
  where
    refuse :: String -> IO ()
    refuse reason = handleError function handle "illegal operation" reason

-- Opening and closing

-- The mode is that of `primOpen`.
openHandle :: String -> FilePath -> Int -> IO Handle
openHandle function path mode = do
  others <- primReadIORef openHandles >>= stillOpen
  let locks other = handleName other == path && (mode /= 0 || handleWrites other)
  stream <- if anyList locks others then return (-16) else primOpen path mode
  if stream < 0 then systemError function path (negate stream) else do
    handle <- newHandle stream path (mode == 0 || mode == 3) (mode /= 0)
    primWriteIORef openHandles (handle : others)
    return handle

stillOpen :: [Handle] -> IO [Handle]
stillOpen [] = return []
stillOpen (handle : rest) = primReadIORef (handleState handle) >>= \state -> case state of
  Closed -> stillOpen rest
  _ -> fmap (handle :) (stillOpen rest)

-- An operation of `primControl`.
control :: String -> Handle -> Int -> Int -> IO Int
control function handle operation argument = primControl (handleStream handle) operation argument >>= \result ->
  if result < 0 then systemError function (handleName handle) (negate result) else return result

hClose :: Handle -> IO ()
hClose handle = primReadIORef (handleState handle) >>= \state -> case state of
  Closed -> return ()
  _ -> primWriteIORef (handleState handle) Closed >> control "hClose" handle 0 0 >> return ()

-- Reading

-- Takes the rest of the current line, with its newline. It is empty at the end.
takeLine :: String -> Handle -> IO String
takeLine function handle = do
  require function handle (handleReads handle) "reading"
  ahead <- primReadIORef (handleAhead handle)
  if null ahead then primRead (handleStream handle) else primWriteIORef (handleAhead handle) [] >> return ahead

hGetLine :: Handle -> IO String
hGetLine handle = takeLine "hGetLine" handle >>= \line ->
  if null line then handleError "hGetLine" handle "end of file" [] else return (takeWhile (/= '\n') line)

hGetChar :: Handle -> IO Char
hGetChar handle = takeLine "hGetChar" handle >>= \line -> case line of
  [] -> handleError "hGetChar" handle "end of file" []
  c : rest -> primWriteIORef (handleAhead handle) rest >> return c

hGetContents :: Handle -> IO String
hGetContents handle = do
  require "hGetContents" handle (handleReads handle) "reading"
  primWriteIORef (handleState handle) SemiClosed
  ahead <- primReadIORef (handleAhead handle)
  return (ahead ++ primRunIO (remainder handle))

remainder :: Handle -> IO String
remainder handle = primReadIORef (handleState handle) >>= \state -> case state of
  Closed -> handleError "hGetContents" handle "illegal operation" "delayed read on closed handle"
  _ -> primRead (handleStream handle) >>= \line ->
    if null line then hClose handle >> return [] else return (line ++ primRunIO (remainder handle))
