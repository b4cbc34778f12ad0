-- What the programs of this folder share.
module Check (say, sayIO, each, randoms) where

import Control.Exception

-- Prints a value, or the first line of the exception that showing it throws.
say :: Show a => a -> IO ()
say x = sayIO (return x)

sayIO :: Show a => IO a -> IO ()
sayIO action = sayText (fmap show action)

sayText :: IO String -> IO ()
sayText action = (action >>= \text -> evaluate (foldr seq () text) >> putStrLn text) `catch` complain
  where complain e = putStrLn ("! " ++ takeWhile (/= '\n') (show (e :: SomeException)))

each :: Show a => [a] -> IO ()
each = mapM_ say

-- Numbers below a limit, from a seed.
randoms :: Int -> Int -> [Int]
randoms limit = map (\n -> n `div` 65536 `mod` limit) . tail . iterate (\n -> (n * 1103515245 + 12345) `mod` 2147483648)
