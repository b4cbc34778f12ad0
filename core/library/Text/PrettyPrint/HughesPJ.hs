-- Pretty printing by the laws of Hughes (1995). A document is a lazy tree of its layouts, which `render` prunes.
module Text.PrettyPrint.HughesPJ
  ( Doc, char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational
  , empty, semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
  , parens, brackets, braces, quotes, doubleQuotes
  , (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate, isEmpty
  , render, Style (..), Mode (..), style, renderStyle, TextDetails (..), fullRender
  , maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
  ) where

import Prelude hiding ((<>))
import qualified Prelude

infixl 6 <>, <+>
infixl 5 $$, $+$

-- After `Text`, the next lines are indented from the end of that text. Of a `Choice`, the first has the longer first
-- line, and may turn out to be `Impossible`.
data Doc = Empty | Text !Int TextDetails Doc | Break Doc | Indent !Int Doc | Choice Doc Doc | Impossible

data TextDetails = Chr !Char | Str String | PStr String deriving (Eq, Show)

instance Show Doc where
  show = render

instance Eq Doc where
  a == b = render a == render b

instance Semigroup Doc where
  a <> b = beside False a b

instance Monoid Doc where
  mempty = Empty

empty, semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
empty = Empty
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

char :: Char -> Doc
char c = Text 1 (Chr c) Empty

text, ptext, zeroWidthText :: String -> Doc
text letters = sizedText (length letters) letters
ptext letters = Text (length letters) (PStr letters) Empty
zeroWidthText = sizedText 0

sizedText :: Int -> String -> Doc
sizedText width letters = Text width (Str letters) Empty

int :: Int -> Doc
int = text . show

integer :: Integer -> Doc
integer = text . show

float :: Float -> Doc
float = text . show

double :: Double -> Doc
double = text . show

rational :: Rational -> Doc
rational = text . show

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens = within '(' ')'
brackets = within '[' ']'
braces = within '{' '}'
quotes = within '\'' '\''
doubleQuotes = within '"' '"'

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens needed = if needed then parens else id
maybeBrackets needed = if needed then brackets else id
maybeBraces needed = if needed then braces else id
maybeQuotes needed = if needed then quotes else id
maybeDoubleQuotes needed = if needed then doubleQuotes else id

within :: Char -> Char -> Doc -> Doc
within open close doc = char open <> doc <> char close

isEmpty :: Doc -> Bool
isEmpty doc = case doc of { Empty -> True; _ -> False }

nest :: Int -> Doc -> Doc
nest !n doc = case doc of
  Indent m rest -> nest (n + m) rest
  Empty -> doc
  Impossible -> doc
  _ -> if n == 0 then doc else Indent n doc

hang :: Doc -> Int -> Doc -> Doc
hang first n second = sep [first, nest n second]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ short = short

-- Replaces the end of each layout. `alone` is for an empty document, `afterText` for one that ends in text, and both
-- are told how far the indentation has moved on the way.
continued :: (Int -> Doc) -> (Int -> Doc) -> Int -> Doc -> Doc
continued alone afterText !moved doc = case doc of
  Empty -> alone moved
  Text width letters rest -> Text width letters (case rest of
    Empty -> afterText (moved + width)
    _ -> continued alone afterText (moved + width) rest)
  Break rest -> Break (continued alone afterText moved rest)
  Indent n rest -> Indent n (continued alone afterText (moved + n) rest)
  Choice a b -> Choice (continued alone afterText moved a) (continued alone afterText moved b)
  Impossible -> Impossible

-- Side by side

(<>), (<+>) :: Doc -> Doc -> Doc
a <> b = beside False a b
a <+> b = beside True a b

beside :: Bool -> Doc -> Doc -> Doc
beside spaced a b = continued (\_ -> b) (\_ -> adjoined spaced b) 0 a

-- A document as the rest of a line.
adjoined :: Bool -> Doc -> Doc
adjoined spaced doc = case doc of
  Empty -> Empty
  Indent _ rest -> adjoined spaced rest
  _ -> if spaced then Text 1 (Chr ' ') doc else doc

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat docs = foldr (<>) Empty docs
hsep docs = foldr (<+>) Empty docs
vcat docs = foldr ($$) Empty docs
sep docs = lineOrColumn True docs
cat docs = lineOrColumn False docs
fsep docs = filled True docs
fcat docs = filled False docs

-- One above another

($$), ($+$) :: Doc -> Doc -> Doc
a $$ b = above True a 0 b
a $+$ b = above False a 0 b

-- `b`, indented by `n`, below `a`. If it may `overlap`, it starts on the last line of `a` where there is room.
above :: Bool -> Doc -> Int -> Doc -> Doc
above overlap a n b = continued (\moved -> nest (n - moved) b) (\moved -> below overlap (n - moved) b) 0 a

below :: Bool -> Int -> Doc -> Doc
below overlap !n doc = case doc of
  Empty -> Empty
  Indent m rest -> below overlap (n + m) rest
  _ -> if overlap && n > 0 then Text n (spaces n) doc else Break (nest n doc)

-- Choices

-- The layout that has one line, if there is one.
flat :: Doc -> Doc
flat doc = case doc of
  Text width letters rest -> Text width letters (flat rest)
  Break _ -> Impossible
  Indent n rest -> Indent n (flat rest)
  Choice a _ -> flat a
  _ -> doc

choice :: Doc -> Doc -> Doc
choice a b = if isEmpty a then Empty else Choice a b

lineOrColumn, filled :: Bool -> [Doc] -> Doc
lineOrColumn spaced docs = case dropWhile isEmpty docs of
  [] -> Empty
  first : rest -> following first
    (\moved -> choice (flat (adjoined spaced (foldr (beside spaced) Empty rest)))
      (below True (negate moved) (vcat rest)))
    (\moved doc -> above True doc (negate moved) (vcat rest))
filled spaced docs = case dropWhile isEmpty docs of
  [] -> Empty
  first : others -> following first (fillLine spaced (dropWhile isEmpty others))
    (\moved doc -> above True doc (negate moved) (filled spaced others))

fillLine :: Bool -> [Doc] -> Int -> Doc
fillLine _ [] _ = Empty
fillLine spaced docs@(next : rest) moved =
  choice (adjoined spaced sameLine) (below True (negate moved) (filled spaced docs))
  where
    start = if spaced then moved + 1 else moved
    sameLine = following (adjoined False (flat next)) (\width ->
      fillLine spaced (dropWhile isEmpty rest) (start + width)) (\_ doc -> doc)

-- Goes on from a document: by `oneLine` at the end of its first choice if that has one line, and else by `tall`, which
-- is given what remains of the document. Both are told how far the indentation has moved.
following :: Doc -> (Int -> Doc) -> (Int -> Doc -> Doc) -> Doc
following whole oneLine tall = go 0 whole
  where
    go :: Int -> Doc -> Doc
    go !moved doc = case doc of
      Empty -> oneLine moved
      Text width letters rest -> Text width letters (go (moved + width) rest)
      Indent n rest -> Indent n (go (moved + n) rest)
      Choice a b -> Choice (go moved a) (tall moved b)
      Break _ -> tall moved doc
      Impossible -> Impossible

-- Rendering

data Style = Style { mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float } deriving (Eq, Show)

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode deriving (Eq, Show)

style :: Style
style = Style PageMode 100 1.5

render :: Doc -> String
render = renderStyle style

renderStyle :: Style -> Doc -> String
renderStyle (Style how width ribbons) doc = fullRender how width ribbons written [] doc
  where written piece rest =
          case piece of { Chr c -> c : rest; Str letters -> letters ++ rest; PStr letters -> letters ++ rest }

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons write end doc = foldr write end $ case how of
  PageMode -> laidOut True 0 (best width ribbon 0 doc)
  ZigZagMode -> laidOut True 0 (zigZag (width - ribbon) 0 (best (div maxBound 2) ribbon 0 doc))
  LeftMode -> plain '\n' (\a b -> if fits maxBound a then a else b) doc
  OneLineMode -> plain ' ' (\_ b -> b) doc
  where ribbon = round (fromIntegral width / ribbons)

-- Shifts the lines of a layout by half the `gap` wherever their indentation would leave it, and draws a mark there.
zigZag :: Int -> Int -> Doc -> Doc
zigZag gap !column doc = case doc of
  Indent n rest -> Indent n (zigZag gap (column + n) rest)
  Break rest -> Break (zigZag gap column rest)
  Text {} | column >= gap -> shifted '/' (negate half)
          | column < 0 -> shifted '\\' half
  _ -> line column doc
  where
    half = quot gap 2
    shifted mark by = Break $ Indent (negate column) $ Text 0 (Str (replicate half mark)) $
      Break (Indent (column + by) (line (column + by) doc))
    line at rest = case rest of
      Text n letters more -> Text n letters (line (at + n) more)
      Break more -> Break (zigZag gap at more)
      _ -> rest

-- The layout that takes each first choice whose line fits. `used` is the width of the text on the line so far.
best :: Int -> Int -> Int -> Doc -> Doc
best = go True
  where
    go :: Bool -> Int -> Int -> Int -> Doc -> Doc
    go atStart !width ribbon !used doc = case doc of
      Text n letters rest -> Text n letters (go False width ribbon (used + n) rest)
      Break rest -> Break (go True (width - used) ribbon 0 rest)
      Indent n rest -> if atStart then Indent n (go True (width - n) ribbon used rest)
        else go False width ribbon used rest
      Choice a b ->
        let first = go atStart width ribbon used a
        in if fits (min width ribbon - used) first then first else go atStart width ribbon used b
      _ -> doc

fits :: Int -> Doc -> Bool
fits room doc = case doc of
  Impossible -> False
  Text n _ rest -> room >= 0 && fits (room - n) rest
  Indent _ rest -> fits room rest
  Choice a b -> fits room a || fits room b
  _ -> room >= 0

spaces :: Int -> TextDetails
spaces n = Str (replicate n ' ')

laidOut :: Bool -> Int -> Doc -> [TextDetails]
laidOut atStart !column doc = case doc of
  Text n letters rest -> [spaces column | atStart] ++ letters : laidOut False (column + n) rest
  Break rest -> Chr '\n' : laidOut True column rest
  Indent n rest -> laidOut atStart (column + n) rest
  _ -> []

plain :: Char -> (Doc -> Doc -> Doc) -> Doc -> [TextDetails]
plain newline choose doc = case doc of
  Text _ letters rest -> letters : plain newline choose rest
  Break rest -> Chr newline : plain newline choose rest
  Indent _ rest -> plain newline choose rest
  Choice a b -> plain newline choose (choose a b)
  _ -> []
