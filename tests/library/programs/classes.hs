import Check
import Control.Applicative
import Control.Arrow
import Control.DeepSeq
import Control.Monad
import Control.Monad.Fix
import qualified Data.Bifunctor as B
import Data.Foldable
import Data.Functor
import Data.Functor.Compose
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import qualified Data.Semigroup as S
import Data.Traversable

data Tree a = Tip | Fork (Tree a) a (Tree a) deriving Show

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse _ Tip = pure Tip
  traverse f (Fork l x r) = Fork <$> traverse f l <*> f x <*> traverse f r

folds :: Foldable t => t Int -> IO ()
folds xs = do
  say (toList xs, length xs, null xs, sum xs, product xs, elem 2 xs, foldMap show xs, find even xs, all odd xs, concatMap show xs)
  say (foldr (-) 0 xs, foldl (-) 0 xs, foldr' (-) 0 xs, foldl' (-) 0 xs, foldrM (\x y -> [x - y, 0]) 0 xs, foldlM (\x y -> Just (x - y)) 0 xs)
  each [maximum xs, minimum xs, foldr1 (-) xs, foldl1 (-) xs]

main :: IO ()
main = do
  let tree = Fork (Fork Tip 1 Tip) 2 (Fork Tip 7 Tip)
  folds tree >> folds Tip >> folds (Just 2) >> folds ('a', 3) >> folds (Left 'a')
  say (fmap (+ 1) tree, mapAccumR (\s x -> (s + x, s)) 0 tree, traverse (\x -> (show x, x)) tree, sequenceA [Right 1, Left 'a', Left 'b'])
  say (foldMap (\x -> (Sum x, Product x, Any (x > 2), All (x > 2), Dual [x])) tree, foldMap (\x -> (First (Just x), Last (Just x))) tree)
  say (appEndo (foldMap (Endo . (-)) tree) 0, Alt (Just 1) <> Alt Nothing, Ap (Just "a") <> mempty, mconcat [EQ, GT, LT], Just "a" <> Nothing, Sum 2 * 3)
  say (S.sconcat (fmap (\x -> (S.Min x, S.Max x, S.First x, S.Last x)) (2 :| [1, 3])), S.stimes 3 "ab", S.stimes 5 (Sum 2), mempty :: S.Max Bool)
  say (S.Max (S.Arg 1 'a') <> S.Max (S.Arg 1 'b'), min (S.Arg 1 'a') (S.Arg 1 'b'), (show <> show) 1, S.stimes 0 (Just "a"))
  say (S.stimes 0 (S.Max 1))
  say ([(+ 1), (* 2)] <*> [1, 2], "ab" <* "xy", "ab" *> "xy", [1, 2] <**> [(+ 1), (* 3)], liftA3 (,,) "a" "bc" "d", 1 <$ Just 2, "a" $> 1)
  say (Nothing <|> Just 1, asum ["a", "b"], optional [1], many Nothing :: Maybe [Int], msum [Nothing, Just 2], mfilter odd [1, 2, 3])
  say ((,) <$> ZipList "abc" <*> ZipList [1, 2], Const "a" <*> Const "b" :: Const String Int, Identity 1 + 2, Compose [Just 1] $> 'a')
  say (filterM (const [True, False]) "ab", replicateM 2 "ab", zipWithM (\a b -> [a, b]) "ab" "cd", join ["a", "b"], foldM (\a b -> [a + b, a]) 0 [1, 2])
  say ((do { a <- (+ 1); b <- (* 2); return (a, b) }) 5, ("x", 1) >>= \n -> ("y", n + 1), [x | Just x <- [Nothing, Just 1], _ <- guard True])
  say (do { Just x <- Just (Nothing :: Maybe Int); return x }, (Just >=> Just . succ) 1, liftM2 (+) [1] [2, 3], forever Nothing :: Maybe ())
  say (fmap (take 3) (mfix (\xs -> Just (1 : xs))), mapAndUnzipM (\x -> Just (x, -x)) [1, 2], when False Nothing, void "ab")
  say ((first (+ 1) >>> second show) (1, 2), ((+ 1) &&& show) 1, ((+ 1) *** not) (1, True), map (show ||| id) [Left 1, Right "a"], left (+ 1) (Left 1 :: Either Int ()))
  say (runKleisli (Kleisli (\x -> [x, -x]) >>> arr (* 2) &&& returnA) 1, B.bimap show not (1, True), B.first show (Left 1 :: Either Int ()))
  say (force [Just (1 :: Int)], [undefined :: Int] `seq` ())
  say (("a", Just (undefined :: Int)) `deepseq` ())
  for_ tree print >> traverse_ print (Just 1) >> zipWithM_ (curry print) "ab" [1 ..] >> replicateM_ 2 (putStr "a") >> putChar '\n'
