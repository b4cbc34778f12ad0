-- Characters, lines and words. `primCharCategory` is a character's position in `GeneralCategory`.

ord :: Char -> Int
ord c = primCharToInt c

chr :: Int -> Char
chr n = if 0 <= n && n <= 1114111 then primIntToChar n else badCodePoint n

badCodePoint :: Int -> a
badCodePoint n = error ("Prelude.chr: bad argument: " ++ showsPrec 9 n "")

isSpace, isDigit, isOctDigit, isHexDigit, isAlpha, isAlphaNum :: Char -> Bool
isSpace c = if c > ' ' then c >= '\160' && primCharCategory c == 22 else c == ' ' || ('\t' <= c && c <= '\r')
isDigit c = '0' <= c && c <= '9'
isOctDigit c = '0' <= c && c <= '7'
isHexDigit c = isDigit c || ('a' <= c && c <= 'f') || ('A' <= c && c <= 'F')
isAlpha c = primCharCategory c <= 4
isAlphaNum c = let !n = primCharCategory c in n <= 4 || (8 <= n && n <= 10)

-- The value of a hexadecimal digit.
digitValue :: Char -> Int
digitValue c = ord c - (if c <= '9' then 48 else if c <= 'F' then 55 else 87)

lines, words :: String -> [String]
lines [] = []
lines text = takeWhile (/= '\n') text : lines (afterLine text)
words text = case dropWhile isSpace text of
  [] -> []
  rest -> takeWhile (not . isSpace) rest : words (dropWhile (not . isSpace) rest)

afterLine :: String -> String
afterLine [] = []
afterLine (c : rest) = if c == '\n' then rest else afterLine rest

unlines, unwords, spacedWords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ ('\n' : unlines rest)
unwords [] = []
unwords (word : rest) = word ++ spacedWords rest
spacedWords [] = []
spacedWords (word : rest) = ' ' : (word ++ spacedWords rest)
