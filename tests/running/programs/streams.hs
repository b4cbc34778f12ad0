import Control.Monad
import Data.Array.ST
import Data.Array
import System.Environment
import System.IO
import System.IO.Error

main :: IO ()
main = do
  getArgs >>= print
  writeFile "a.txt" "one\ntwo"
  appendFile "a.txt" "\nthree\n"
  readFile "a.txt" >>= print . lines
  withFile "a.txt" ReadWriteMode $ \h -> do
    hSeek h AbsoluteSeek 4
    hPutStr h "TWO"
    hFileSize h >>= print
    hSeek h AbsoluteSeek 0
    replicateM 2 (hGetLine h) >>= print
  withBinaryFile "b.bin" WriteMode (`hPutStr` "\0\200\255")
  withBinaryFile "b.bin" ReadMode (hGetContents >=> print)
  forM_ ["", "\n", "a\n\nb", "a\r\n"] $ \text -> writeFile "c.txt" text >> readFile "c.txt" >>= print
  withBinaryFile "c.txt" WriteMode (`hPutStr` "a\n\195\169") >> withBinaryFile "c.txt" ReadMode (hGetContents >=> print)
  tryIOError (readFile "missing") >>= print . either isDoesNotExistError null
  print (elems (runSTArray (newArray (0, 3) 1 >>= \a -> writeArray a 2 (5 :: Int) >> return a) :: Array Int Int))
  hPutStrLn stderr "aside"
  interact (\text -> "> " ++ unwords (map reverse (lines text)))
