-- | The open files, by their streams' numbers.
files :: IORef (IntMap.IntMap Handle)
files = unsafePerformIO (newIORef (IntMap.fromList [(0, stdin), (1, stdout), (2, stderr)]))
{-# NOINLINE files #-}

fileOf :: Int# -> IO Handle
fileOf stream = (IntMap.! I# stream) <$!> readIORef files

-- | The streams whose characters are bytes. Their handles stay UTF-8, in which a byte past ASCII is a lone surrogate.
binaryStreams :: IORef [Int]
binaryStreams = unsafePerformIO (newIORef [])
{-# NOINLINE binaryStreams #-}

isBinary :: Int# -> IO Bool
isBinary stream = elem (I# stream) <$!> readIORef binaryStreams

bytesOf :: Char -> String
bytesOf c
  | code < 0x80 = [c]
  | code >= 0xDC80 && code <= 0xDCFF = [chr (code - 0xDC00)]
  | otherwise = map chr ((shiftR 0xF80 more .&. 0xF0) + shiftR code (6 * more) : [0x80 + (shiftR code (6 * n) .&. 0x3F) | n <- later])
  where
    (code, more) = (ord c, length (filter (<= code) [0x80, 0x800, 0x10000]))
    later = [more - 1, more - 2 .. 0]

-- | Sends each line that a write is still evaluating. It may be a prompt.
beforeReading :: IORef (IO ())
beforeReading = unsafePerformIO (newIORef (return ()))
{-# NOINLINE beforeReading #-}

readStream :: Int# -> V
readStream stream = perform $ do
  line <- case stream of { 0# -> join (readIORef beforeReading) >> readIn; _ -> lineFrom =<< fileOf stream }
  isBinary stream >>= \binary -> return $! string (if binary then concatMap bytesOf line else line)
{-# NOINLINE readStream #-}

-- | Writes each line once all of it is evaluated. In a module, a failure does not lose the start of its line.
writeStream :: Int# -> V -> V
writeStream stream text = perform $ do
  line <- newIORef []
  outer <- readIORef beforeReading
  let send = readIORef line >>= \done -> writeIORef line [] >> foldM spell [] done >>= sendText stream
      go rest = case force rest of
        B2 c more -> case force c of
          !found -> readIORef line >>= \done -> writeIORef line (found : done) >> case found of
            I 10# -> send >> go more
            _ -> go more
        _ -> send
  writeIORef beforeReading (outer >> send)
  go text `onException` (writeIORef beforeReading outer >> when ofModules send)
  unit <$ writeIORef beforeReading outer
  where
    spell after = \case
      I code -> return (C# (chr# code) : after)
      Placeholder soFar _ -> (++ after) <$> soFar
{-# NOINLINE writeStream #-}

sendText :: Int# -> String -> IO ()
sendText stream text = isBinary stream >>= \binary -> write (if binary then map byte text else text)
  where
    byte c = let code = ord c .&. 0xFF in chr (if code < 0x80 then code else 0xDC00 + code)
    write written = case stream of
      1# -> writeOut written
      2# -> writeError written
      _ -> fileOf stream >>= \file -> putText file written

-- | The number that the action gives, or minus the `errno` of its failure.
orErrno :: IO Integer -> V
orErrno action = perform (fromWhole <$!> action `catch` \problem -> return (negate (number problem)))
  where
    number problem = case (Problem.ioe_errno problem, Problem.ioe_type problem) of
      (Just errno, _) -> toInteger errno
      (_, Problem.InappropriateType) -> 21
      (_, Problem.ResourceBusy) -> 16
      _ -> 22

openStream :: V -> Int# -> V
openStream name mode = orErrno $ do
  file <- spelled name >>= \path -> openFile path ([ReadMode, WriteMode, AppendMode, ReadWriteMode] !! I# mode)
  hSetEncoding file =<< verbatim
  stream <- (+ 1) . fst . IntMap.findMax <$> readIORef files
  modifyIORef' binaryStreams (filter (/= stream))
  toInteger stream <$ modifyIORef' files (IntMap.insert stream file)
{-# NOINLINE openStream #-}

controlStream :: Int# -> Int# -> Int# -> V
controlStream stream operation argument = orErrno $ fileOf stream >>= \file -> case operation of
  2# -> 0 <$ modifyIORef' binaryStreams (([I# stream | I# argument /= 0] ++) . filter (/= I# stream))
  _ | isTrue# (stream <=# 2#) -> (if I# operation < 2 then 0 else -29) <$ hFlush stdout
  0# -> 0 <$ (modifyIORef' files (IntMap.delete (I# stream)) >> hClose file)
  1# -> 0 <$ hFlush file
  3# -> 0 <$ hSeek file AbsoluteSeek (toInteger (I# argument))
  4# -> hTell file
  5# -> hFileSize file
  _ -> 0 <$ hSetFileSize file (toInteger (I# argument))
{-# NOINLINE controlStream #-}
