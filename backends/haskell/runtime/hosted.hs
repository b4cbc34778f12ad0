-- | The pipes to the engine. A packet is a letter, a length and that many characters, each of them four bytes.
data Console = Console {stepsLeft :: H.IORef Int}

openConsole :: IO Console
openConsole = Console H.<$> H.newIORef H.maxBound

sendPacket :: Char -> String -> IO ()
sendPacket kind text = Foreign.withArrayLen text \size characters -> H.uninterruptibleMask_ do
  let header = [H.fromIntegral (H.fromEnum kind), H.fromIntegral size :: Foreign.Word32]
  Foreign.withArray header \start -> H.hPutBuf H.stdout start 8
  H.hPutBuf H.stdout characters (4 H.* size)
  H.hFlush H.stdout

writeOut :: Console -> String -> IO ()
writeOut _ "" = H.return ()
writeOut _ text = sendPacket 'w' text

readIn :: Console -> IO String
readIn _ = do
  sendPacket 'r' ""
  [size] <- receive 1
  receive (H.fromIntegral (size :: Foreign.Word32))
  where
    receive :: Foreign.Storable a => Int -> IO [a]
    receive count = Foreign.allocaArray count \start -> do
      got <- H.hGetBuf H.stdin start (4 H.* count)
      H.when (got H.< 4 H.* count) Exit.exitFailure
      Foreign.peekArray count start

conclude :: Console -> [(String, String)] -> Either Failure (Maybe String) -> IO ()
conclude _ messages result = do
  H.forM_ messages \(aspect, text) -> sendPacket 'a' aspect H.>> sendPacket 'm' text
  case result of
    Right value -> H.mapM_ (sendPacket 'v') value
    Left (Failure code at message) -> sendPacket 'c' code H.>> sendPacket 'p' at H.>> sendPacket 'e' message
  sendPacket '.' ""

-- | The number of the program to run, and then any bound on its steps.
hostSettings :: IO [String]
hostSettings = H.fmap H.words (System.getEnv "ASPECTFUN_HOST")

runChosen :: [IO ()] -> IO ()
runChosen programs = hostSettings H.>>= \settings -> programs H.!! H.read (H.head settings)
