-- The input and output of `Prelude`.

putChar :: Char -> IO ()
putChar c = primPutStr [c]

putStr, putStrLn :: String -> IO ()
putStr text = primPutStr text
putStrLn text = primBind (primPutStr text) (\_ -> primPutStr "\n")

print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact answer = getContents >>= \text -> putStr (answer text)

readIO :: Read a => String -> IO a
readIO text = case wholeParses (reads text) of
  [x] -> return x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

readFile :: FilePath -> IO String
readFile path = openHandle "openFile" path 0 >>= hGetContents

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = writeInMode 1 path text
appendFile path text = writeInMode 2 path text

writeInMode :: Int -> FilePath -> String -> IO ()
writeInMode mode path text = openHandle "openFile" path mode >>= \handle ->
  primWrite (handleStream handle) text `finally` hClose handle
