-- | The engine's settings, if it started this process: the number of a program, and perhaps a bound on its steps.
-- The standard streams then carry packets: a letter, a length and that many characters, each of them four bytes.
host :: Maybe [Integer]
host = unsafePerformIO (fmap (map read . words) <$> lookupEnv "ASPECTFUN_HOST")
{-# NOINLINE host #-}

hosted :: Bool
hosted = host /= Nothing

-- | Whether the last line of output is unfinished.
unfinished :: IORef Bool
unfinished = unsafePerformIO (newIORef False)
{-# NOINLINE unfinished #-}

-- | Whether a thread is waiting to flush the output.
flushing :: IORef Bool
flushing = unsafePerformIO (newIORef False)
{-# NOINLINE flushing #-}

-- | UTF-8 whatever the locale, where a byte that is no UTF-8 is a lone surrogate.
verbatim :: IO TextEncoding
verbatim = mkTextEncoding "UTF-8//ROUNDTRIP"

openConsole :: IO ()
openConsole = do
  verbatim >>= \encoding -> mapM_ (`hSetEncoding` encoding) [stdin, stdout, stderr] >> Encoding.setFileSystemEncoding encoding
  mapM_ (`hSetBuffering` BlockBuffering Nothing) [stdout, stderr]
  evaluate hosted >> unsetEnv "ASPECTFUN_HOST"

sendPacket :: Char -> String -> IO ()
sendPacket kind text = Foreign.withArrayLen (kind : ' ' : text) $ \size start -> uninterruptibleMask_ $ do
  Foreign.pokeByteOff start 4 (fromIntegral (size - 2) :: Foreign.Word32)
  hPutBuf stdout start (4 * size)

-- | A surrogate has no form in UTF-8, so it is written as an escape, unless in a module it stands for a byte.
putText :: Handle -> String -> IO ()
putText handle text = hPutStr handle (if any isEscaped text then concatMap escaped text else text)
  where
    isEscaped c = c >= '\xD800' && c <= '\xDFFF' && not (ofModules && c >= '\xDC80' && c <= '\xDCFF')
    escaped c = if isEscaped c then "\\u" ++ [intToDigit (ord c `div` size `mod` 16) | size <- [4096, 256, 16, 1]] else [c]

-- | Output is flushed a moment after it is written, so that a run of lines costs one system call.
writeOut :: String -> IO ()
writeOut "" = return ()
writeOut text = do
  if hosted then sendPacket 'w' text else putText stdout text
  writeIORef unfinished $! last text /= '\n'
  readIORef flushing >>= \due -> unless due $ do
    writeIORef flushing True
    void (forkIO (threadDelay 10000 >> writeIORef flushing False >> void (try (hFlush stdout) :: IO (Either IOError ()))))

writeError :: String -> IO ()
writeError text = if hosted then sendPacket 'x' text >> hFlush stdout else hFlush stdout >> putText stderr text >> hFlush stderr

-- | The handle that was read last, and whether it can seek. Asking costs a system call.
lastRead :: IORef (Handle, Bool)
lastRead = unsafePerformIO (newIORef (stdout, False))
{-# NOINLINE lastRead #-}

-- | A line with its newline, or nothing at the end. `hGetLine` is quick, but only a file can show if it met a newline.
lineFrom :: Handle -> IO String
lineFrom handle = do
  (latest, known) <- readIORef lastRead
  seeks <- if latest == handle then return known else hIsSeekable handle
  writeIORef lastRead (handle, seeks)
  if seeks then unlessEnded (return "") atOnce else go ""
  where
    unlessEnded atEnd action = hIsEOF handle >>= \ended -> if ended then atEnd else action
    atOnce = do
      line <- hGetLine handle
      end <- unlessEnded (hSeek handle SeekFromEnd (-1) >> hGetChar handle) (return '\n')
      return (if end == '\n' then line ++ "\n" else line)
    go line = unlessEnded (return $! reverse line) $ do
      c <- hGetChar handle
      if c == '\n' then return $! reverse (c : line) else go (c : line)

readIn :: IO String
readIn
  | hosted = do
      sendPacket 'r' "" >> hFlush stdout
      [size] <- receive 1
      receive (fromIntegral (size :: Foreign.Word32))
  | otherwise = hFlush stdout >> lineFrom stdin
  where
    receive :: Foreign.Storable a => Int -> IO [a]
    receive size = Foreign.allocaArray size $ \start -> do
      got <- hGetBuf stdin start (4 * size)
      when (got < 4 * size) exitFailure
      Foreign.peekArray size start

-- | The aspect and the text of each message, the last first.
messages :: IORef [(V, V)]
messages = unsafePerformIO (newIORef [])
{-# NOINLINE messages #-}

stepsLeft :: IORef Int
stepsLeft = unsafePerformIO (newIORef maxBound)
{-# NOINLINE stepsLeft #-}

step :: () -> V
step () = effect $ readIORef stepsLeft >>= \left ->
  if left <= 0 then throwIO AllocationLimitExceeded else unit <$ (writeIORef stepsLeft $! left - 1)
{-# NOINLINE step #-}

-- | Allows the steps that the engine gives. Memory is rationed too, or squaring a number could take for ever.
bounded :: IO a -> IO a
bounded action = case host of
  Just [_, steps] -> do
    let capped = fromInteger . min 4000000000000000000
        tooLong = Failure "limit" "" ("the run did not end within " ++ show steps ++ " steps")
    writeIORef stepsLeft (capped steps)
    setAllocationCounter (fromIntegral (capped (10000000 + 4000 * steps)))
    bracket_ enableAllocationLimit disableAllocationLimit action `catch` \AllocationLimitExceeded -> throwIO tooLong
  _ -> action

-- | How a run ends: with the value that it shows, with an exit code, or with a failure.
data Ending = Finished (Maybe String) | Exited Int | Stopped Failure

attempt :: Place -> IO (Maybe String) -> IO Ending
attempt at action = (Finished <$> bounded action) `catch` \raised -> case (failureOf at raised, fromException raised) of
  (Just reason, _) -> return (Stopped reason)
  (_, Just StackOverflow) | Failure code _ message <- tooDeep -> return (Stopped (Failure code at message))
  (_, Just HeapOverflow) -> return (Stopped (Failure "memory" at "the run needs more memory than the system allows"))
  (_, Just UserInterrupt) -> return (Stopped (Failure "interrupted" "" ""))
  _ | Just (ExitFailure code) <- fromException raised -> return (Exited code)
  _ | Just (Thrown _) <- fromException raised -> return (Stopped (Failure "runtime" at "an exception was thrown, and nothing caught it"))
  _ -> throwIO raised

-- | The messages of advice on calls, which a program without any has no need of.
ledger :: IO [(String, String)]
ledger = return []

-- | Writes the messages, and then the value or the error. A module's output gets nothing else.
conclude :: Ending -> IO ()
conclude ending = do
  readIORef files >>= mapM_ (\file -> try (hFlush file) :: IO (Either IOError ())) . drop 3 . IntMap.elems
  buffered <- mapM (\(aspect, text) -> liftM2 (,) (spelled aspect) (spelled text)) . reverse =<< readIORef messages
  said <- (buffered ++) <$> ledger
  if hosted then mapM_ (uncurry sendPacket) (packets said) >> hFlush stdout else do
    readIORef unfinished >>= \open -> when (open && not (ofModules && null said)) (putStrLn "")
    mapM_ (putText stdout . (++ "\n")) (map snd said ++ [value | Finished (Just value) <- [ending]]) >> hFlush stdout
    case ending of
      Stopped (Failure "interrupted" _ _) -> exitWith (ExitFailure 130)
      Stopped (Failure code at message) -> do
        let limit = code `elem` ["limit", "memory"]
        writeError (concat [takeWhile (/= '\0') at, ": error[", if limit then "limit" else "runtime", "]: ", message, "\n"])
        exitWith (ExitFailure (if limit then 4 else if ofModules then 1 else 3))
      Exited code | code `mod` 256 /= 0 -> exitWith (ExitFailure (code `mod` 256))
      _ -> return ()
  where
    packets said = concat [[('a', aspect), ('m', text)] | (aspect, text) <- said] ++ lastWords ++ [('.', "")]
    lastWords = case ending of
      Finished value -> [('v', text) | Just text <- [value]]
      Exited code -> [('q', show code)]
      Stopped (Failure code at message) -> [('c', code), ('p', at), ('e', message)]

-- | Runs a script. Its value is shown, if there is a type to show it at.
runScript :: Maybe V -> Place -> (() -> V) -> IO ()
runScript type_ at program = do
  hSetNewlineMode stdin universalNewlineMode
  hSetEncoding stdin =<< mkTextEncoding "UTF-8//TRANSLIT"
  conclude =<< attempt at (evaluate (case program () of !value -> normal value) >>= \value -> mapM (`shownFully` value) type_)

runModule :: Place -> (() -> V) -> IO ()
runModule at program = conclude =<< attempt at (Nothing <$ evaluate (program ()))

-- | Runs the program that the engine asks for, or else the first. A reader that goes away ends it quietly.
runChosen :: [IO ()] -> IO ()
runChosen programs = (openConsole >> programs !! maybe 0 (fromInteger . head) host) `catch` \problem ->
  if Problem.ioe_type problem == Problem.ResourceVanished then exitWith (ExitFailure 141) else throwIO problem
