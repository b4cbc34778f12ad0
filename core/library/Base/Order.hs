-- Equality and order.

infix 4 ==, /=, <, <=, >, >=

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

-- The first comparison, unless it is a tie.
infixr 6 `thenCompare`
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare first second = case first of { EQ -> second; _ -> first }

-- Scalars

instance Eq Int where
  x == y = primIntEq x y
  x /= y = primIntNotEq x y

instance Ord Int where
  compare x y = if x < y then LT else if x == y then EQ else GT
  x < y = primIntLess x y
  x <= y = primIntLessEq x y
  x > y = primIntGreater x y
  x >= y = primIntGreaterEq x y

instance Eq Integer where
  x == y = primIntegerEq x y
  x /= y = primIntegerNotEq x y

instance Ord Integer where
  compare x y = if x < y then LT else if x == y then EQ else GT
  x < y = primIntegerLess x y
  x <= y = primIntegerLessEq x y
  x > y = primIntegerGreater x y
  x >= y = primIntegerGreaterEq x y

instance Eq Char where
  x == y = primCharEq x y
  x /= y = primCharNotEq x y

instance Ord Char where
  compare x y = if x < y then LT else if x == y then EQ else GT
  x < y = primCharLess x y
  x <= y = primCharLessEq x y
  x > y = primCharGreater x y
  x >= y = primCharGreaterEq x y

instance Eq Double where
  x == y = primDoubleEq x y
  x /= y = primDoubleNotEq x y

instance Ord Double where
  compare x y = if x < y then LT else if x == y then EQ else GT
  x < y = primDoubleLess x y
  x <= y = primDoubleLessEq x y
  x > y = primDoubleGreater x y
  x >= y = primDoubleGreaterEq x y

instance Eq Float where
  x == y = primDoubleEq (widen x) (widen y)
  x /= y = primDoubleNotEq (widen x) (widen y)

instance Ord Float where
  compare x y = if x < y then LT else if x == y then EQ else GT
  x < y = primDoubleLess (widen x) (widen y)
  x <= y = primDoubleLessEq (widen x) (widen y)
  x > y = primDoubleGreater (widen x) (widen y)
  x >= y = primDoubleGreaterEq (widen x) (widen y)

-- Data types. The structural primitives serve those whose constructors have no fields.

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq Bool where
  x == y = primEq x y

instance Ord Bool where
  compare x y = primCompare x y

instance Eq Ordering where
  x == y = primEq x y

instance Ord Ordering where
  compare x y = primCompare x y

instance Eq a => Eq [a] where
  [] == ys = case ys of { [] -> True; _ -> False }
  (x : xs) == list = case list of { [] -> False; y : ys -> if x == y then xs == ys else False }

instance Ord a => Ord [a] where
  compare [] ys = case ys of { [] -> EQ; _ -> LT }
  compare (x : xs) list = case list of
    [] -> GT
    y : ys -> case compare x y of { EQ -> compare xs ys; other -> other }

instance Eq a => Eq (NonEmpty a) where
  (x :| xs) == (y :| ys) = x == y && xs == ys

instance Ord a => Ord (NonEmpty a) where
  compare (x :| xs) (y :| ys) = compare x y `thenCompare` compare xs ys

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Just x == Just y = x == y
  _ == _ = False

instance Ord a => Ord (Maybe a) where
  compare Nothing other = case other of { Nothing -> EQ; _ -> LT }
  compare (Just x) other = case other of { Nothing -> GT; Just y -> compare x y }

instance (Eq a, Eq b) => Eq (Either a b) where
  Left x == Left y = x == y
  Right x == Right y = x == y
  _ == _ = False

instance (Ord a, Ord b) => Ord (Either a b) where
  compare (Left x) other = case other of { Left y -> compare x y; _ -> LT }
  compare (Right x) other = case other of { Right y -> compare x y; _ -> GT }
