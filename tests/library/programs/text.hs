import Check
import Data.Char
import Text.Read

samples :: String
samples = "\0\a\t\n\SO\ESC \"'\\09afAFgz_~+$(\DEL\160\173\178\223\233\201\453\768\955\8232\8364\20013\128512"

tokens :: String -> [String]
tokens text = case lex text of
  [("", _)] -> []
  [(token, rest)] -> token : tokens rest
  _ -> ["?"]

main :: IO ()
main = do
  say samples
  say (map show samples, "\1234\&5\SO\&H\200a", show "a\"b", showLitChar '\n' "")
  each [filter f samples | f <- [isControl, isSpace, isLower, isUpper, isAlpha, isDigit, isOctDigit, isHexDigit, isAlphaNum, isPrint]]
  each [filter f samples | f <- [isPunctuation, isSymbol, isSeparator, isMark, isNumber, isAscii, isLatin1, isAsciiUpper]]
  say (map toUpper samples, map toLower samples, map toTitle samples, map generalCategory samples)
  say (read (show samples) == samples, map (read . show) samples == samples, read (show ['\0' .. ' ']) :: String)
  each [chr (-1), chr 1114112, succ maxBound, pred minBound, intToDigit 11, intToDigit 16, chr (digitToInt 'F'), chr (digitToInt 'g')]
  say (['a' .. 'e'], ['a', 'c' .. 'i'], take 3 ['z', 'y' ..], [False ..], [GT, EQ ..], [() ..], minBound :: (Bool, Char))
  each [succ True, pred False, toEnum 2]
  each (map tokens ["f x' _y = 1.5e-3+0x1F..2. ->`a`", "'a' '\\'' \"a\\\"b\\  \\c\" A.b 1e 1.e2 0o8", "{a;[b,c]}\955\8594", "'ab'", "\"a"])
  say (readLitChar "\\nab", lexLitChar "\\1234\\&5", readLitChar "\\SOH", readLitChar "\\^A", readLitChar "\\x41;")
  let numbers = ["1", " 12 ", "-3", "- 3", "(4)", "((-5))", "-(6)", "0x1f", "0O17", "1.5", "1e2", "2E-1", "1.", ".5", "", "1 2", "+1", "NaN", "-Infinity", "1e400", "1e-400", "4.9e-324", "99999999999999999999", "1e", "0x"]
  say (map readMaybe numbers :: [Maybe Int])
  say (map readMaybe numbers :: [Maybe Double])
  say (map reads numbers :: [[(Integer, String)]])
  say (read "0.1" :: Float, read "123456789.123456789" :: Double, readEither "x" :: Either String Int)
  say (map readMaybe ["[]", "[1,2]", " [ 1 , -2 ] ", "([1])", "[1,]", "[1", "[,]"] :: [Maybe [Int]])
  say (map readMaybe ["Nothing", "Just 1", "Just -1", "Just (-1)", "(Just 1)", "Just", "Justs 1"] :: [Maybe (Maybe Int)])
  say (map readMaybe ["\"a\\&b\\65\"", "['a','b']", "(\"a\")", "\"a", "\"\\q\""] :: [Maybe String])
  say (read "((1,'a'),[Left True,Right ()],(LT,\"x\",2.5))" :: ((Int, Char), [Either Bool ()], (Ordering, String, Double)))
  say (read "x" :: Int)
  let wide = read "(1,2,3,4,5,6,7,8,-9)" :: (Int, Int, Int, Int, Int, Int, Int, Int, Int)
  say (wide, wide == wide, compare wide maxBound)
