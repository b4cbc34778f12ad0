-- The tokens of Haskell, for `lex` and `read`.

lex :: ReadS String
lex text = case dropWhile isSpace text of
  [] -> [([], [])]
  token@(c : rest)
    | isAlpha c || c == '_' -> [span isNameChar token]
    | elemList c "()[]{},;`" -> [([c], rest)]
    | isDigit c -> [lexNumber token]
    | c == '\'' -> [lexQuoted c rest | _ <- readsCharLiteral token]
    | c == '"' -> [lexQuoted c rest | _ <- readsStringLiteral token]
    | isOperatorChar c -> [span isOperatorChar token]
    | otherwise -> []

isNameChar, isOperatorChar :: Char -> Bool
isNameChar c = primCharCategory c <= 10 || c == '_' || c == '\''
isOperatorChar c
  | c <= '\DEL' = elemList c "!#$%&*+./<=>?@\\^|-~:"
  | otherwise = elemList (primCharCategory c) [11, 12, 17, 18, 19, 20, 21]

lexNumber :: String -> (String, String)
lexNumber text = case text of
  '0' : mark : c : _
    | elemList mark "xX" && isHexDigit c -> marked 2 isHexDigit ([], text)
    | elemList mark "oO" && isOctDigit c -> marked 2 isOctDigit ([], text)
  _ -> orWith hasExponent 2 (orWith hasFraction 1 (span isDigit text))
  where
    orWith present size parts = if present (snd parts) then marked size isDigit parts else parts
    marked size isValid (done, rest) = case span isValid (drop size rest) of
      (digits, after) -> (done ++ take size rest ++ digits, after)

-- The text of a literal that is known to be valid, given what follows its first quote.
lexQuoted :: Char -> String -> (String, String)
lexQuoted quote text = go [quote] text
  where
    go done ('\\' : '^' : c : rest) = go (c : '^' : '\\' : done) rest
    go done ('\\' : c : rest)
      | isSpace c = case span isSpace rest of (gap, after) -> go ('\\' : reverseOnto (c : '\\' : done) gap) (tail after)
      | otherwise = go (c : '\\' : done) rest
    go done (c : rest) = if c == quote then (reverse (c : done), rest) else go (c : done) rest

readsCharLiteral :: ReadS Char
readsCharLiteral ('\'' : text@(first : _)) | first /= '\'' = [(c, rest) | (c, '\'' : rest) <- readsLetter text]
readsCharLiteral _ = []

readsStringLiteral :: ReadS String
readsStringLiteral literal = case literal of { '"' : text -> go [] text; _ -> [] }
  where
    go done ('"' : rest) = [(reverse done, rest)]
    go done ('\\' : '&' : rest) = go done rest
    go done ('\\' : c : gap) | isSpace c = case dropWhile isSpace gap of { '\\' : rest -> go done rest; _ -> [] }
    go done text = case readsLetter text of { (c, rest) : _ -> go (c : done) rest; [] -> [] }

-- One character of a literal, which may be an escape.
readsLetter :: ReadS Char
readsLetter ('\\' : text) = case text of
  '^' : c : rest | '@' <= c && c <= '_' -> [(chr (ord c - 64), rest)]
  'x' : rest@(c : _) | isHexDigit c -> coded (digitsFrom 16 isHexDigit 0 rest)
  'o' : rest@(c : _) | isOctDigit c -> coded (digitsFrom 8 isOctDigit 0 rest)
  c : rest
    | isDigit c -> coded (digitsFrom 10 isDigit 0 text)
    | Just meant <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") -> [(meant, rest)]
  _ -> take 1 [(c, drop size text) | (name, c) <- names, let size = lengthFrom 0 name, take size text == name]
  where
    coded (n, rest) = [(chr (fromInteger n), rest) | n <= 1114111]
    names = ("DEL", '\DEL') : [(controlName code, chr code) | code <- intsUntil 0 33]
readsLetter (c : rest) = [(c, rest)]
readsLetter [] = []
