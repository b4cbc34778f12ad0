-- The one representation of all arrays, and how it is filled.
module Internal.Array where

import Base
import Data.Ix ()

-- The bounds, the number of elements, and the elements.
data Array i e = Array !i !i !Int !(Cells e)

-- Whether an array evaluates what is stored in it, and what it holds at first.
data Storage e = Storage Bool e

boxed :: Storage e
boxed = Storage False (error "(Array.!): undefined array element")

allocate :: Ix i => (i, i) -> e -> IO (Array i e)
allocate limits@(low, high) x =
  let !size = rangeSize limits
  in if size < 0 then error "Negative range size"
    else primArrayNew size x >>= \cells -> return $! Array low high size cells

blank :: Ix i => Storage e -> (i, i) -> IO (Array i e)
blank (Storage _ initial) limits = allocate limits initial

holding :: Storage e -> e -> a -> a
holding (Storage strict _) x result = if strict then x `seq` result else result

copied :: Array i e -> IO (Array i e)
copied (Array low high size cells) = primArrayCopy cells >>= \copy -> return $! Array low high size copy

store :: Storage e -> Cells e -> Int -> e -> IO ()
store storage cells n x = holding storage x (primArrayWrite cells n x)

-- Stores the elements from position `n` on.
storeList :: Storage e -> Cells e -> Int -> Int -> [e] -> IO ()
storeList storage cells size n list = if n == size then return () else case list of
  [] -> return ()
  x : xs -> store storage cells n x >> (let !next = n + 1 in storeList storage cells size next xs)

-- Does something at the position of each index.
atEach :: Ix i => (Int -> a -> IO ()) -> i -> i -> Int -> [(i, a)] -> IO ()
atEach _ _ _ _ [] = return ()
atEach act low high size ((i, x) : rest) =
  let !n = position low high size i in act n x >> atEach act low high size rest

fromElements :: Ix i => Storage e -> (i, i) -> [e] -> IO (Array i e)
fromElements storage limits xs =
  blank storage limits >>= \new@(Array _ _ size cells) -> storeList storage cells size 0 xs >> return new

withUpdates :: Ix i => Storage e -> IO (Array i e) -> [(i, e)] -> Array i e
withUpdates storage make updates = primRunIO $ make >>= \new@(Array low high size cells) ->
  atEach (store storage cells) low high size updates >> return new

withAccumulated :: Ix i => (e -> a -> e) -> IO (Array i e) -> [(i, a)] -> Array i e
withAccumulated f make updates = primRunIO $ make >>= \new@(Array low high size cells) ->
  let combine n x = primArrayRead cells n >>= \old -> let !y = f old x in primArrayWrite cells n y
  in atEach combine low high size updates >> return new

elements :: Array i e -> [e]
elements (Array _ _ size cells) = elementsFrom cells size 0

elementsFrom :: Cells e -> Int -> Int -> [e]
elementsFrom cells size n =
  if n == size then [] else primArrayIndex cells n : (let !next = n + 1 in elementsFrom cells size next)

associations :: Ix i => Array i e -> [(i, e)]
associations whole@(Array low high _ _) = zip (range (low, high)) (elements whole)

-- An array of the same shape with these elements.
refilled :: Storage b -> Array i a -> [b] -> Array i b
refilled storage@(Storage _ initial) (Array low high size _) xs = primRunIO $ primArrayNew size initial >>= \cells ->
  storeList storage cells size 0 xs >> (return $! Array low high size cells)

instance Functor (Array i) where
  fmap f whole = refilled boxed whole (map f (elements whole))

instance Foldable (Array i) where
  foldr f z whole = foldr f z (elements whole)
  foldl f z whole = foldl f z (elements whole)
  toList whole = elements whole
  length (Array _ _ size _) = size

instance Ix i => Traversable (Array i) where
  traverse f whole = fmap (refilled boxed whole) (traverse f (elements whole))

instance (Ix i, Eq e) => Eq (Array i e) where
  a@(Array low high size _) == b@(Array low' high' size' _) =
    if size == 0 then size' == 0 else low == low' && high == high' && elements a == elements b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (associations a) (associations b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec d whole@(Array low high _ _) =
    showParen (d > 9) (showString "array " . showsPrec 11 (low, high) . showChar ' ' . shows (associations whole))

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec = readsAmong [(10, readsOnly build `andToken` "array" `andField` 11 `andField` 11)]
    where build limits = withUpdates boxed (blank boxed limits)
