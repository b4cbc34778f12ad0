module Data.Char
  ( Char, GeneralCategory (..), generalCategory
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isDigit, isOctDigit, isHexDigit, isAlphaNum, isPrint
  , isPunctuation, isSymbol, isSeparator, isMark, isNumber, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar
  ) where

import Base

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote
  | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (primCharCategory c)

inCategories :: Int -> Int -> Char -> Bool
inCategories low high c = let !n = primCharCategory c in low <= n && n <= high

isUpper, isLower, isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isControl, isPrint :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else primCharCategory c == 0 || primCharCategory c == 2
isLower c = if isAscii c then isAsciiLower c else primCharCategory c == 1
isLetter c = isAlpha c
isMark c = inCategories 5 7 c
isNumber c = inCategories 8 10 c
isPunctuation c = inCategories 11 17 c
isSymbol c = inCategories 18 21 c
isSeparator c = inCategories 22 24 c
isControl c = primCharCategory c == 25
isPrint c = primCharCategory c <= 22

isAscii, isLatin1, isAsciiUpper, isAsciiLower :: Char -> Bool
isAscii c = c <= '\DEL'
isLatin1 c = c <= '\255'
isAsciiUpper c = 'A' <= c && c <= 'Z'
isAsciiLower c = 'a' <= c && c <= 'z'

toUpper, toLower, toTitle :: Char -> Char
toUpper c = primToUpper c
toLower c = primToLower c
toTitle c
  | '\452' <= c && c <= '\460' = chr (453 + 3 * div (ord c - 452) 3)  -- the digraphs, which have three cases
  | '\497' <= c && c <= '\499' = '\498'
  | '\4304' <= c && c <= '\4351' = c  -- Georgian
  | otherwise = toUpper c

digitToInt :: Char -> Int
digitToInt c = if isHexDigit c then digitValue c else error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | 0 <= n && n <= 15 = primIntToChar (n + (if n <= 9 then 48 else 87))
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)

readLitChar :: ReadS Char
readLitChar text = [(c, afterEmpty rest) | (c, rest) <- readsLetter text]

lexLitChar :: ReadS String
lexLitChar text = [(take (length text - length rest) text, afterEmpty rest) | (_, rest) <- readsLetter text]

afterEmpty :: String -> String
afterEmpty text = case text of { '\\' : '&' : rest -> afterEmpty rest; _ -> text }
