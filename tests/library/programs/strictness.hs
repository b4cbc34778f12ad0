{-# LANGUAGE ScopedTypeVariables #-}
-- Which arguments the operations on numbers need. `!` is a result that needed an undefined one.
import Control.Exception
import Data.Bits
import Data.Int
import Data.Word

report :: String -> [a] -> IO ()
report name results = mapM needed results >>= \marks -> putStrLn (name ++ " " ++ marks)
  where needed x = (evaluate x >> return '.') `catch` \(e :: SomeException) -> return (if ours e then '!' else 'e')
        ours e = take 4 (show e) == "hole"

hole :: a
hole = errorWithoutStackTrace "hole"

binary :: String -> (a -> b -> c) -> [a] -> [b] -> IO ()
binary name f xs ys = report name ([f hole y | y <- ys] ++ [f x hole | x <- xs])

whole :: forall a. (Integral a, Bits a) => String -> a -> IO ()
whole title _ = do
  putStrLn title
  let values = [0, 1, negate 1] :: [a]
      counts = [0, 1, 64, 200] :: [Int]
  mapM_ (\(name, f) -> binary name f values values)
    [("*", (*)), ("gcd", gcd), ("lcm", lcm), ("min", min), ("max", max), (".&.", (.&.)), (".|.", (.|.)), ("xor", xor)]
  mapM_ (\(name, f) -> binary name f values (tail values)) [("div", div), ("mod", mod), ("quot", quot), ("rem", rem)]
  mapM_ (\(name, f) -> binary name f values counts)
    [ ("^", (^)), ("shift", shift), ("shiftL", shiftL), ("shiftR", shiftR), ("rotate", rotate), ("rotateR", rotateR)
    , ("setBit", setBit), ("clearBit", clearBit), ("complementBit", complementBit) ]
  binary "testBit" testBit values counts
  report "queries" [isSigned (hole :: a), bitSizeMaybe (hole :: a) == Nothing]

main :: IO ()
main = do
  whole "Int" (0 :: Int)
  whole "Integer" (0 :: Integer)
  whole "Int8" (0 :: Int8)
  whole "Word32" (0 :: Word32)
  whole "Word" (0 :: Word)
