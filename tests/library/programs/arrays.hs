{-# LANGUAGE FlexibleContexts #-}
import Check
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Array.Base (unsafeRead)
import Data.Array.IO
import Data.Array.ST
import qualified Data.Array.Unboxed as U
import Data.STRef

sieve :: Int -> U.UArray Int Bool
sieve n = runSTUArray $ do
  marks <- newArray (2, n) True
  forM_ [2 .. n] $ \p -> readArray marks p >>= \prime -> when prime (forM_ [2 * p, 3 * p .. n] (\m -> writeArray marks m False))
  return marks

swap :: (MArray a e m, Ix i) => a i e -> i -> i -> m ()
swap cells i j = do { x <- readArray cells i; readArray cells j >>= writeArray cells i; writeArray cells j x }

main :: IO ()
main = do
  let fibs = listArray (0, 50) (0 : 1 : [fibs ! (n - 1) + fibs ! (n - 2) | n <- [2 ..]]) :: Array Int Integer
      grid = array ((0, 'a'), (1, 'c')) [((n, c), replicate n c) | n <- [0, 1], c <- "abc"] :: Array (Int, Char) String
      small = listArray (1, 3) "abc" :: Array Int Char
  say (fibs ! 50, grid, bounds grid, indices small, Just small, small // [(2, 'x'), (2, 'y')], small)
  say (accumArray (flip (:)) [] (0, 2) [(n `mod` 3, n) | n <- [1 .. 7 :: Int]], accum max small [(1, 'z')], ixmap (1, 2) (+ 1) small)
  say (fmap succ small, foldr (:) [] small, length small, traverse Just small, small == small, compare small (fmap succ small))
  say (listArray (1, 0) "" :: Array Int Char, read (show small) == small, range ((0, 0, 0), (1, 0, 1)), index ((0, 0, 0), (2, 3, 4)) (1, 2, 3))
  say (rangeSize ((2, 2), (1, 1)), inRange ((0, 0), (2, 2)) (1, 3), range (False, True), length (listArray (1, 3) [undefined]))
  each [small ! 0, small ! 4, listArray (1, 2) "a" ! 2, head (grid ! (2, 'a')), array (1, 1 :: Int) [(2, 'a')] ! 1, listArray ('a', 'b') "ab" ! 'c']
  say [p | (p, True) <- U.assocs (sieve 50)]
  let unboxed = U.listArray (0, 2) [1, 2, 3] :: U.UArray Int Double
  say (unboxed, U.amap (> 1) unboxed, unboxed U.// [(0, 9)], U.accumArray (+) 0 (0, 1) [(1, 2), (1, 3)] :: U.UArray Int Int, unboxed == unboxed)
  say (U.bounds (U.listArray (0, 1) [1, undefined] :: U.UArray Int Int))
  say (runSTArray (thaw small >>= \cells -> swap cells 1 3 >> return cells), small)
  say (runST (do { total <- newSTRef 0; mapM_ (\n -> modifySTRef' total (+ n)) [1 .. 100]; other <- newSTRef 0; (,) (total == other) <$> readSTRef total }))
  cells <- newListArray (1, 3) [10 ..] :: IO (IOUArray Int Int)
  before <- freeze cells :: IO (Array Int Int)
  swap cells 1 2
  sayIO ((,,,) before <$> getAssocs cells <*> getBounds cells <*> unsafeRead cells 0)
  sayIO (mapArray (* 2) cells >>= getElems)
  sayIO (readArray cells 4)
  sayIO (writeArray cells 1 undefined)
  lazy <- newArray_ (0, 1) :: IO (IOArray Int Int)
  sayIO (writeArray lazy 0 undefined >> return (lazy == lazy))
  sayIO (readArray lazy 1)
