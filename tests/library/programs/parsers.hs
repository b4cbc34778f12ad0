import Check
import Data.Char
import Text.ParserCombinators.ReadP

expression :: ReadP Int
expression = chainl1 (chainr1 atom ((^) <$ char '^')) (((-) <$ char '-') +++ ((+) <$ char '+'))
  where atom = skipSpaces >> (read <$> munch1 isDigit) +++ between (char '(') (char ')') expression

main :: IO ()
main = do
  say (readP_to_S expression "9-2^1^2 -(1)", readP_to_S (expression <* eof) "10-( 2+3)-1")
  each [ readP_to_S p "aab,a"
       | p <- [ many get, many1 (char 'a'), string "aab" +++ string "a", string "aab" <++ string "a", count 2 get, option "" (string "aa")
              , manyTill get (char ','), concat <$> sepBy (munch1 isAlpha) (char ','), concat <$> endBy1 (munch isAlpha) (char ',')
              , fst <$> gather (skipMany1 (char 'a')), optional get >> look, choice [], readS_to_P lex ] ]
