import Check
import System.IO

main :: IO ()
main = do
  sayIO (readFile "missing.txt")
  sayIO (readFile ".")
  sayIO (writeFile "missing/a.txt" "")
  writeFile "a.txt" "one\ntw\246\n" >> appendFile "a.txt" "three"
  sayIO (readFile "a.txt")
  h <- openFile "a.txt" ReadMode
  sayIO (writeFile "a.txt" "locked")
  sayIO (hPutStr h "x")
  sayIO ((,,,,) h <$> hGetChar h <*> hLookAhead h <*> hGetLine h <*> hFileSize h)
  sayIO ((,,) <$> hGetChar h <*> hTell h <*> hIsEOF h)
  sayIO (hSeek h SeekFromEnd (-2) >> (,) <$> hGetLine h <*> hIsEOF h)
  sayIO (hGetLine h)
  sayIO (hSeek h AbsoluteSeek 0 >> hGetContents h >>= \text -> (,) (take 2 text) <$> hIsOpen h)
  sayIO (hGetChar h)
  hClose h >> hClose h
  sayIO (hGetLine h)
  sayIO (withFile "a.txt" ReadMode hGetContents)
  sayIO (withBinaryFile "a.txt" ReadMode hGetContents')
  withFile "a.txt" ReadWriteMode (\file -> hGetChar file >> hPutStr file "NE" >> hGetLine file >> hPrint file 12)
  sayIO (withBinaryFile "a.txt" ReadMode hGetContents')
  sayIO (writeFile "b.txt" ("kept" ++ error "midway"))
  sayIO (writeFile "b.txt" "again" >> readFile' "b.txt")
  hSetBuffering stdout LineBuffering >> hFlush stdout
  sayIO ((,,) <$> hGetBuffering stdout <*> hIsReadable stdout <*> return (stdout == stderr, [ReadMode ..]))
  sayIO (hGetLine stdout)
  sayIO ((,,,) <$> (readLn :: IO Int) <*> getChar <*> getLine <*> isEOF)
  sayIO (readLn :: IO Int)
  sayIO getContents
  sayIO getLine
