import Check
import Prelude hiding ((<>))
import Text.PrettyPrint

-- A document from a supply of numbers, and the rest of the supply.
document :: Int -> [Int] -> (Doc, [Int])
document depth (kind : n : supply)
  | depth == 0 = (if n == 0 then empty else text (replicate (1 + n `mod` 6) (toEnum (97 + kind))), supply)
  | otherwise = ((combinators !! kind) [a, b, c], rest)
  where
    (a, afterA) = document (depth - 1) supply
    (b, afterB) = document (depth - 1) afterA
    (c, rest) = document (n `mod` depth) afterB
    combinators = [hcat, hsep, vcat, sep, cat, fsep, fcat, foldr1 ($+$), nest (n `mod` 5) . sep, \_ -> hang a 2 b, sep . map (nest 2), fsep . punctuate comma]

main :: IO ()
main = do
  putStrLn (render (text "let" <+> vcat [text "a" <+> equals <+> int 1, parens (double 2.5)] $$ nest 2 (text "in") $$ nest 9 (quotes (char 'x'))))
  say (isEmpty (hsep []), brackets empty, braces (doubleQuotes (integer 1)) == text "{\"1\"}")
  each [ renderStyle style { lineLength = width } (fst (document depth (randoms 12 seed)))
       | seed <- [1 .. 40], (depth, width) <- [(2, 20), (3, 40)] ]
  each [renderStyle style { mode = how } (sep [text "a", nest 2 (text "b")] $$ text "c") | how <- [LeftMode, OneLineMode]]
  say (fullRender PageMode 80 1 (:) [] (char 'a' <+> ptext "b" $$ nest 1 (text "c") $$ nest 4 comma))
  putStrLn (renderStyle (Style ZigZagMode 12 2) (vcat [nest n (text "ab" <+> int n) | n <- [0, 4, 7, 12, 9, 2, 0]]))
