module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (formatArg), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Base
import Internal.Sized
import Numeric
import System.IO (hPutStr)

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- These gather the arguments, in reverse.
class PrintfType t where
  collect :: String -> [FieldFormatter] -> t

class HPrintfType t where
  collectFor :: Handle -> String -> [FieldFormatter] -> t

instance IsChar c => PrintfType [c] where
  collect format fields = map fromChar (filled format (reverse fields))

instance Same () a => PrintfType (IO a) where
  collect format fields = fmap same (putStr (filled format (reverse fields)))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format fields x = collect format (formatArg x : fields)

instance Same () a => HPrintfType (IO a) where
  collectFor handle format fields = fmap same (hPutStr handle (filled format (reverse fields)))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format fields x = collectFor handle format (formatArg x : fields)

-- Makes two types equal.
class Same a b | a -> b where
  same :: a -> b

instance Same () () where
  same x = x

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

-- Formats

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

type FieldFormatter = FieldFormat -> ShowS

filled :: String -> [FieldFormatter] -> String
filled [] fields = if null fields then [] else errorShortFormat
filled ('%' : '%' : format) fields = '%' : filled format fields
filled ('%' : format) fields = if null fields then errorMissingArgument else filledField format fields
filled (c : format) fields = c : filled format fields

-- What follows a `%`: flags, a width, a precision, a length and a letter.
filledField :: String -> [FieldFormatter] -> String
filledField format fields = case span (`elem` "-+ 0#") format of
  (flags, afterFlags) -> count afterFlags fields $ \width afterWidth fields' ->
    precision afterWidth fields' $ \places afterPlaces remaining -> case (span (`elem` "hlL") afterPlaces, remaining) of
      ((_, []), _) -> errorShortFormat
      (_, []) -> errorMissingArgument
      ((modifiers, letter : rest), field : others) ->
        let adjust | '-' `elem` flags || maybe False (< 0) width = Just LeftAdjust
                   | otherwise = if '0' `elem` flags then Just ZeroPad else Nothing
            sign = if '+' `elem` flags then Just SignPlus else if ' ' `elem` flags then Just SignSpace else Nothing
        in field (FieldFormat (fmap abs width) places adjust sign ('#' `elem` flags) modifiers letter)
          (filled rest others)

-- These read a number, which for `*` is the next argument, and go on with the rest of the format and the arguments.
count, precision :: String -> [FieldFormatter] -> (Maybe Int -> String -> [FieldFormatter] -> String) -> String
count ('*' : format) fields continue = case fields of
  [] -> errorMissingArgument
  field : others -> case readsNumber (field (FieldFormat Nothing Nothing Nothing Nothing False [] 'd') []) of
    (n, _) -> continue (Just n) format others
count format fields continue
  | startsWithDigit format = case readsNumber format of (n, rest) -> continue (Just n) rest fields
  | otherwise = continue Nothing format fields
precision ('.' : format) fields continue =
  count format fields (\n -> continue (maybe (Just 0) (\places -> if places < 0 then Nothing else n) n))
precision format fields continue = continue Nothing format fields

readsNumber :: String -> (Int, String)
readsNumber ('-' : text) = case readsNumber text of (n, rest) -> (negate n, rest)
readsNumber text = case digitsFrom 10 isDigit 0 text of (n, rest) -> (fromInteger n, rest)

vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format { fmtChar = letter } else format

-- A prefix and a body, in the width of the field. Zeros go between the two.
padded :: FieldFormat -> String -> String -> ShowS
padded format prefix body rest = case fmtAdjust format of
  Nothing -> fill ' ' ++ prefix ++ body ++ rest
  Just ZeroPad -> prefix ++ fill '0' ++ body ++ rest
  Just LeftAdjust -> prefix ++ body ++ fill ' ' ++ rest
  where fill c = maybe [] (\width -> replicate (width - length prefix - length body) c) (fmtWidth format)

signed :: FieldFormat -> Bool -> String -> ShowS
signed format negative = padded format (if negative then "-" else maybe "" written (fmtSign format))
  where written sign = case sign of { SignPlus -> "+"; SignSpace -> " " }

capitals :: String -> String
capitals text = map (\c -> primToUpper c) text

formatChar :: Char -> FieldFormatter
formatChar c format = formatWhole (Just 0) (toInteger (ord c)) (vFmt 'c' format)

formatString :: IsChar c => [c] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> padded format [] (maybe id take (fmtPrecision format) (map toChar text))
  other -> errorBadFormat other

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger n = formatWhole Nothing n

-- `least` is the least number of the type, by which a negative one is made unsigned.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole least n given = case fmtChar format of
  letter | letter == 'd' || letter == 'i' -> signed format (n < 0) (atLeast (show (abs n)))
  'u' -> unsigned "" (inBase 10)
  'x' -> unsigned "0x" (inBase 16)
  'X' -> unsigned "0X" (capitals (inBase 16))
  'o' -> unsigned "0" (inBase 8)
  'b' -> unsigned "0b" (inBase 2)
  'c' | n < 0 || n > 1114111 -> perror "illegal char conversion"
      | otherwise -> padded format [] [chr (fromInteger n)]
  other -> errorBadFormat other
  where
    format = vFmt 'd' $ case (fmtPrecision given, fmtAdjust given) of
      (Just _, Just ZeroPad) -> given { fmtAdjust = Nothing }
      _ -> given
    atLeast digits = case fmtPrecision format of
      Nothing -> digits
      Just size -> if size == 0 && n == 0 then [] else replicate (size - length digits) '0' ++ digits
    unsigned mark digits = padded format (if fmtAlternate format && n /= 0 then mark else []) (atLeast digits)
    inBase :: Integer -> String
    inBase base = showIntAtBase base ("0123456789abcdef" !!) (if n >= 0 then n else n - 2 * lowest) []
    lowest = case lookup (fmtModifiers format) [("hh", 7), ("h", 15), ("l", 31), ("ll", 63), ("L", 63 :: Int)] of
      Just bits -> negate (2 ^ bits)
      Nothing -> maybe errorBadArgument id least

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = case (if letter < 'a' then capitals else id) (shown (fmtPrecision format) x []) of
  '-' : digits -> signed format True digits
  digits -> signed format False digits
  where
    letter = fmtChar (vFmt 'g' format)
    shown = case primToLower letter of
      'e' -> showEFloat
      'f' -> if fmtAlternate format then showFFloatAlt else showFFloat
      'g' -> if fmtAlternate format then showGFloatAlt else showGFloat
      _ -> errorBadFormat letter

class PrintfArg a where
  formatArg :: a -> FieldFormatter

instance PrintfArg Char where formatArg = formatChar
instance IsChar c => PrintfArg [c] where formatArg = formatString
instance PrintfArg Integer where formatArg = formatInteger
instance PrintfArg Double where formatArg = formatRealFloat
instance PrintfArg Float where formatArg = formatRealFloat
instance PrintfArg Int where formatArg = formatInt
instance PrintfArg Int8 where formatArg = formatInt
instance PrintfArg Int16 where formatArg = formatInt
instance PrintfArg Int32 where formatArg = formatInt
instance PrintfArg Int64 where formatArg = formatInt
instance PrintfArg Word where formatArg = formatInt
instance PrintfArg Word8 where formatArg = formatInt
instance PrintfArg Word16 where formatArg = formatInt
instance PrintfArg Word32 where formatArg = formatInt
instance PrintfArg Word64 where formatArg = formatInt

perror :: String -> a
perror message = error ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat c = perror ("bad formatting char " ++ show c)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"
