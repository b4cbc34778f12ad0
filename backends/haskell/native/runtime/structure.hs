-- | The state that was read last. It is fully evaluated, so `normal` need not walk it again to extend it.
lastLoaded :: IORef V
lastLoaded = unsafePerformIO (newIORef unit)
{-# NOINLINE lastLoaded #-}

-- | The value, evaluated depth first and left to right. An endless one meets the limit.
normal :: V -> V
normal value = case visit 0# value of !_ -> value
  where
    visit :: Int# -> V -> V
    visit 5000000# _ = throw tooDeep
    visit depth next = case force next of
      I _ -> unit
      !found -> case effect (readIORef lastLoaded) of
        !before | isTrue# (reallyUnsafePtrEquality# found before) -> unit
        _ | B2 x y <- found -> case visit (depth +# 1#) x of !_ -> visit (depth +# 1#) y
          | Just (_, _, fields) <- parts found -> each (depth +# 1#) fields
          | otherwise -> unit
    each depth [field] = visit depth field
    each depth (field : more) = case visit depth field of !_ -> each depth more
{-# NOINLINE normal #-}

-- | The order of two values, or Nothing at a NaN. It evaluates fields in pairs, the left one first, up to a difference.
difference :: Place -> V -> V -> Maybe Ordering
difference at first second = pair first second []
  where
    rest [] = Just EQ
    rest ((x, y) : more) = case if countsSteps then step () else unit of !_ -> pair x y more
    pair left right !more = case force left of
      !x -> case force right of
        !y -> case (x, y) of
          (I m, I n) -> if isTrue# (m ==# n) then rest more else if isTrue# (m <# n) then Just LT else Just GT
          (B2 a b, B2 c d) -> pair a c ((b, d) : more)
          _ | Just why <- unordered x `mplus` unordered y -> failure at why
          (Table _, _) -> pair (mapToList x) (mapToList y) more
          (Reference m _, Reference n _) -> pair (I m) (I n) more
          _ -> case (parts x, parts y) of
            (Just (m, _, xs), Just (n, _, ys)) -> if m == n then rest (zip xs ys ++ more) else Just $! compare m n
            (Just (m, _, _), _) -> Just $! compare m (I# (int y))
            (_, Just (n, _, _)) -> Just $! compare (I# (int x)) n
            _ -> case compareScalars x y of { 0# -> Just LT; 1# -> rest more; 2# -> Just GT; _ -> Nothing }
    unordered = \case
      value | Just (_, hides, _) <- parts value -> "cannot compare a constructor that hides a type" <$ guard hides
      Placeholder _ _ -> Just notInspectable
      Action _ -> Just "cannot compare IO actions"
      value | F1 _ <- value -> functions | F2 _ <- value -> functions | F3 _ <- value -> functions | F4 _ <- value -> functions
      _ -> Nothing
    functions = Just "cannot compare functions"
{-# NOINLINE difference #-}

-- | The value, with a failure of it that has no place reported at this one. A loop gets none.
placed :: Place -> a -> a
placed at value = unsafePerformIO (evaluate value `catch` (throwIO . located))
  where
    located raised = case fromException raised of
      Just NonTermination -> raised
      Nothing -> maybe raised toException (failureOf at raised)
{-# NOINLINE placed #-}

-- | At a NaN within a structure it answers as a tuple does. The compiler does not use it where a list would differ.
related :: (forall a. Ord a => a -> a -> Bool) -> Place -> V -> V -> Int#
related relation = \at x y -> case (# x, y #) of
  (# I m, I n #) -> truth (relation (I# m) (I# n))
  (# D m, D n #) -> truth (relation (D# m) (D# n))
  _ -> case placed at (difference at x y) of
    Just order -> truth (relation order EQ)
    Nothing -> truth (length (filter (`relation` EQ) [LT, EQ, GT]) == 2)
{-# INLINE related #-}

ordered :: Place -> V -> V -> Int#
ordered at x y = case placed at (difference at x y) of { Just LT -> 0#; Just EQ -> 1#; _ -> 2# }

mapEmpty :: V
mapEmpty = Table Map.empty

mapSize :: V -> Int#
mapSize (Table entries) = case Map.size entries of I# size -> size

mapInsert :: Place -> V -> V -> V -> V
mapInsert at key value (Table entries) = Table (Map.insert (Key at key) value entries)

mapDelete :: Place -> V -> V -> V
mapDelete at key (Table entries) = Table (Map.delete (Key at key) entries)

mapLookup :: Place -> V -> V -> V
mapLookup at key (Table entries) = maybe unit B1 (Map.lookup (Key at key) entries)

mapEntry :: (Key, V) -> V
mapEntry (Key _ key, value) = B2 key value

mapToList :: V -> V
mapToList (Table entries) = listed (map mapEntry (Map.toAscList entries))

mapLeast :: V -> V
mapLeast (Table entries) = maybe unit (B1 . mapEntry) (Map.lookupMin entries)

mapGreatest :: V -> V
mapGreatest (Table entries) = maybe unit (B1 . mapEntry) (Map.lookupMax entries)
