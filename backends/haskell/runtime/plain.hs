-- | Without effects, Haskell's laziness is the language's.
type Lazy a = a

-- | A value that may need itself stays a thunk, so that the loop is found.
knot :: a -> a
knot value = value
{-# NOINLINE knot #-}

ready :: a -> Lazy a
ready x = x

type List a = [a]

listOf :: [a] -> List a
listOf xs = xs

instance Value a => Value [a] where
  view [] = Constructed (listNotation @a) 0 []
  view (x : xs) = Constructed (listNotation @a) 1 [field x, field xs]
  orderStyle _ = Compared

type Character = Char

character :: Char -> Character
character c = c

inspected :: Place -> Character -> Char
inspected _ c = c

characterRank :: Character -> Rank
characterRank c = Exactly (H.toInteger (H.fromEnum c))

type Field = View

field :: Value a => a -> Field
field = view

-- | The value, evaluated depth first and left to right.
force :: Value a => a -> a
force x = case visit 0 [view x] of () -> x
  where
    visit :: Int -> [View] -> ()
    visit _ [] = ()
    visit !depth (next : rest) = case next of
      Constructed Tabled _ _ -> visit depth rest
      Constructed _ _ fields@(_ : _)
        | H.null rest -> visit (deeper depth) fields
        | () <- visit (deeper depth) fields -> visit depth rest
      _ -> visit depth rest

error :: Place -> String -> a
error at message = let !text = force message in failure at text

placed :: Place -> a -> a
placed "" x = x
placed at x = H.mapException (placeRaised at) x

compare :: Value a => Place -> a -> a -> Ordering
compare at x y = H.maybe GT H.id (difference at x y)

difference :: Value a => Place -> a -> a -> Maybe Ordering
difference at !x !y = placed at (go [(view x, view y)])
  where
    go [] = Just EQ
    go ((!left, !right) : (!rest)) = case (rankOf left, rankOf right) of
      ((first, lefts), (second, rights)) -> case orderRanks at first second of
        Just EQ -> go (H.zip lefts rights H.++ rest)
        order -> order

related :: forall a. Value a => (forall b. H.Ord b => b -> b -> Bool) -> Place -> a -> a -> Bool
related holds at !x !y = case (view x, view y) of
  (Whole m, Whole n) -> holds m n
  (Inexact m, Inexact n) -> holds m n
  _ -> holdsAt holds (orderStyle (Rep :: Rep a)) (difference at x y)

show :: Value a => Place -> Rep a -> a -> String
show at _ x = placed at (go [Pending (Operand 0) (view x)])
  where
    go [] = ""
    go (Written text : (!rest)) = text H.++ go rest
    go (Pending role !value : (!rest)) = go (pieces at role value H.++ rest)

mapKey :: Value k => Place -> k -> MapKey
mapKey at key = let !known = force key in MapKey at (ranks (view known))
  where
    ranks value = case rankOf value of (rank, fields) -> rank : H.concatMap ranks fields

mapInsert :: (Value k, Value v) => Place -> k -> v -> Map k v -> Map k v
mapInsert at key value table =
  let !rank = mapKey at key in
  let !known = force value in
  let !(Map entries) = table in Map (Table.insert rank (key, known) entries)

mapDelete :: Value k => Place -> k -> Map k v -> Map k v
mapDelete at key table =
  let !rank = mapKey at key in
  let !(Map entries) = table in Map (Table.delete rank entries)

mapLookup :: Value k => Place -> k -> Map k v -> Maybe v
mapLookup at key table =
  let !rank = mapKey at key in
  let !(Map entries) = table in H.fmap H.snd (Table.lookup rank entries)

-- | The language's `IO a`. It is a value, which evaluates nothing until it is performed.
data Action a = Action (Console -> IO a)

perform :: Console -> Action a -> IO a
perform console action = H.evaluate action H.>>= \(Action steps) -> steps console

returnIO :: a -> Action a
returnIO x = Action \_ -> H.return x

bindIO :: Action a -> (a -> Action b) -> Action b
bindIO first next = Action \console -> perform console first H.>>= \x -> perform console (next x)

-- | Writes each line once all of it is evaluated.
putStr :: String -> Action ()
putStr text = Action \console ->
  let go line rest = H.evaluate rest H.>>= \case
        [] -> writeOut console (H.reverse line)
        '\n' : more -> writeOut console (H.reverse ('\n' : line)) H.>> go "" more
        c : more -> go (c : line) more
   in go "" text

readLine :: Action String
readLine = Action readIn

newIORef :: a -> Action (IORef a)
newIORef x = Action \_ -> H.liftM2 IORef Unique.newUnique (H.newIORef x)

readIORef :: IORef a -> Action a
readIORef reference = Action \_ -> H.evaluate reference H.>>= \(IORef _ cell) -> H.readIORef cell

writeIORef :: IORef a -> a -> Action ()
writeIORef reference x = Action \_ -> H.evaluate reference H.>>= \(IORef _ cell) -> H.writeIORef cell x

runWith :: Place -> (Console -> IO (Maybe String)) -> IO ()
runWith at program = do
  console <- openConsole
  result <- attempt at (program console)
  conclude console [] result

shownFully :: Value a => a -> IO (Maybe String)
shownFully x = do
  known <- H.evaluate (force x)
  let text = show "" Rep known
  Just text H.<$ H.evaluate (H.length text)

runValue :: Value a => Place -> a -> IO ()
runValue at x = runWith at \_ -> shownFully x

runAction :: Value a => Place -> Action a -> IO ()
runAction at action = runWith at \console -> perform console action H.>>= shownFully

runCommand :: Place -> Action () -> IO ()
runCommand at action = runWith at \console -> Nothing H.<$ (perform console action H.>>= H.evaluate)
