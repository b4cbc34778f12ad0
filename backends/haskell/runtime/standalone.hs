-- | The standard streams, in UTF-8 whatever the locale. It remembers whether a line is unfinished.
newtype Console = Console (H.IORef Bool)

openConsole :: IO Console
openConsole = do
  encoding <- H.mkTextEncoding "UTF-8//TRANSLIT"
  H.mapM_ (`H.hSetEncoding` encoding) [H.stdin, H.stdout, H.stderr]
  H.hSetNewlineMode H.stdin H.universalNewlineMode
  H.hSetBuffering H.stdout H.LineBuffering
  Console H.<$> H.newIORef False

-- | UTF-8 has no form for a surrogate, so it is written as an escape.
encodable :: String -> String
encodable = H.concatMap \c ->
  if c H.< '\xD800' H.|| c H.> '\xDFFF' then [c]
  else "\\u" H.++ [Unicode.intToDigit (H.fromEnum c `H.div` unit `H.mod` 16) | unit <- [4096, 256, 16, 1]]

writeOut :: Console -> String -> IO ()
writeOut _ "" = H.return ()
writeOut (Console unfinished) text = H.putStr (encodable text) H.>> (H.writeIORef unfinished H.$! H.last text H./= '\n')

-- | A line with its newline, or nothing at the end of the input.
readIn :: Console -> IO String
readIn _ = H.hFlush H.stdout H.>> go ""
  where
    go line = H.isEOF H.>>= \ended -> if ended then H.return (H.reverse line) else do
      c <- H.getChar
      if c H.== '\n' then H.return (H.reverse (c : line)) else go (c : line)

-- | Prints the messages, then the value or the error.
conclude :: Console -> [(String, String)] -> Either Failure (Maybe String) -> IO ()
conclude (Console unfinished) messages result = do
  H.readIORef unfinished H.>>= \open -> H.when open (H.putStrLn "")
  H.mapM_ (H.putStrLn H.. encodable H.. H.snd) messages
  case result of
    Right value -> H.mapM_ H.putStrLn value
    Left (Failure "interrupted" _ _) -> Exit.exitWith (Exit.ExitFailure 130)
    Left (Failure "memory" at message) -> report "limit" at message
    Left (Failure code at message) -> report code at message
  where
    report code at message = do
      H.hPutStrLn H.stderr (encodable (H.concat [at, ": error[", code, "]: ", message]))
      Exit.exitWith (Exit.ExitFailure (if code H.== "limit" then 4 else 3))
