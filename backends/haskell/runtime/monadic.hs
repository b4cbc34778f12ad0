-- | The monad of HOSC §4: state, output and a cache, over IO. `showLazy` can look into all but an `Effect`.
data M a = Return a | Effect (Store -> IO a) | Cached (Location a) | Located (Store -> IO (Location a))

-- | What a run keeps. State variables and the cells of top-level constants are found by number.
data Store = Store
  { storeConsole :: Console
  , storeMessages :: H.IORef [(List Character, List Character)]
  , storeCells :: H.IORef (IntMap.IntMap Dynamic.Dynamic)
  }

type Location a = H.IORef (CellContent a)

data CellContent a = Unset | Delayed (M a) | UnderWay | Evaluated a

runM :: M a -> Store -> IO a
runM (Return x) _ = H.return x
runM (Effect effect) store = effect store
runM (Located locate) store = locate store H.>>= \cell -> runM (Cached cell) store
runM (Cached cell) store = H.readIORef cell H.>>= \case
  Evaluated x -> H.return x
  Delayed action -> do
    H.writeIORef cell UnderWay
    x <- runM action store
    H.writeIORef cell (Evaluated x)
    H.return x
  _ -> H.throwIO H.NonTermination

instance H.Functor M where
  fmap = H.liftM

instance H.Applicative M where
  pure = Return
  (<*>) = H.ap

instance H.Monad M where
  (>>=) = bindM
  first >> second = bindM first \_ -> second

bindM :: M a -> (a -> M b) -> M b
bindM (Return x) next = next x
bindM action next = Effect \store -> runM action store H.>>= \x -> runM (next x) store

return :: a -> M a
return = Return

liftIO :: IO a -> M a
liftIO action = Effect \_ -> action

-- | A function takes the computation of its argument.
type a ~> b = M a -> M b
infixr 0 ~>

-- | Computes a function and applies it.
(@@) :: M (a -> M b) -> a -> M b
(@@) function argument = bindM function \f -> f argument
infixl 9 @@

lift1 :: (a -> b) -> M a -> M b
lift1 f first = bindM first \x -> liftIO (H.evaluate (f x))

lift2 :: (a -> b -> c) -> M a -> M b -> M c
lift2 f first second = bindM first \x -> bindM second \y -> liftIO (H.evaluate (f x y))

-- | Gives the computation that runs this one at most once.
add2Cache :: M a -> M (M a)
add2Cache action = liftIO (Cached H.<$> H.newIORef (Delayed action))

newLocation :: M (Location a)
newLocation = liftIO (H.newIORef Unset)

-- | As `add2Cache`, in a cell that is already there. Recursive bindings need it.
cached :: Location a -> M a -> M a
cached cell action = Located \_ -> H.readIORef cell H.>>= \case
  Unset -> cell H.<$ H.writeIORef cell (Delayed action)
  _ -> H.return cell

fetchCell :: H.Typeable a => Int -> Store -> IO (Maybe a)
fetchCell key store = do
  cells <- H.readIORef (storeCells store)
  H.return (IntMap.lookup key cells H.>>= Dynamic.fromDynamic)

storeCell :: H.Typeable a => Int -> a -> Store -> IO ()
storeCell key x store = H.modifyIORef' (storeCells store) (IntMap.insert key (Dynamic.toDyn x))

-- | A top-level constant, computed at most once.
constant :: H.Typeable a => Int -> M a -> M a
constant key action = Located \store -> fetchCell key store H.>>= \case
  Just cell -> H.return cell
  Nothing -> H.newIORef (Delayed action) H.>>= \cell -> cell H.<$ storeCell key cell store

newtype StateVariable a = StateVariable Int

-- | The variable's value, or before any write the initial one.
getState :: H.Typeable a => StateVariable a -> M a -> M a
getState (StateVariable key) initial = Effect (fetchCell key) H.>>= H.maybe initial Return

setState :: Value a => StateVariable a -> M a -> M ()
setState (StateVariable key) value = force value H.>>= \x -> Effect (storeCell key x)

-- | A field of a constructor is a computation.
type Lazy a = M a

ready :: a -> Lazy a
ready = Return

data List a = Nil | M a :> M (List a)
infixr 5 :>

listOf :: [a] -> List a
listOf = H.foldr (\x rest -> Return x :> Return rest) Nil

string :: String -> List Character
string text = listOf (H.map Character text)

instance Value a => Value (List a) where
  view Nil = Constructed (listNotation @a) 0 []
  view (x :> xs) = Constructed (listNotation @a) 1 [field x, field xs]
  orderStyle _ = Compared

-- | A character, or the result of `showLazy`, which can be written out and nothing else.
data Character = Character !Char | Placeholder (Store -> IO String)

character :: Char -> Character
character = Character

notInspectable :: String
notInspectable = "the result of showLazy can be written out, but not inspected"

inspected :: Place -> Character -> Char
inspected _ (Character c) = c
inspected at _ = failure at notInspectable

characterRank :: Character -> Rank
characterRank (Character c) = Exactly (H.toInteger (H.fromEnum c))
characterRank _ = Unordered notInspectable

data Field = forall a. Value a => Field (M a)

field :: Value a => M a -> Field
field = Field

viewField :: Field -> M View
viewField (Field action) = lift1 view action

-- | The value, evaluated depth first and left to right. Its fields are cached, so they stay evaluated.
force :: Value a => M a -> M a
force action = action H.>>= \x -> visit 0 [Field (Return x)] H.>> Return x
  where
    visit :: Int -> [Field] -> M ()
    visit _ [] = Return ()
    visit !depth (next : rest) = viewField next H.>>= \case
      Constructed Tabled _ _ -> visit depth rest
      Constructed _ _ fields@(_ : _)
        | H.null rest -> visit (deeper depth) fields
        | H.otherwise -> visit (deeper depth) fields H.>> visit depth rest
      _ -> visit depth rest

placed :: Place -> M a -> M a
placed "" action = action
placed at action = Effect \store -> runM action store `H.catch` \reason -> H.throwIO (placeRaised at reason)

compare :: Value a => Place -> M a -> M a -> M Ordering
compare at first second = lift1 (H.maybe GT H.id) (difference at first second)

difference :: Value a => Place -> M a -> M a -> M (Maybe Ordering)
difference at first second = do
  x <- first
  y <- second
  placed at (go [(Field (Return x), Field (Return y))])
  where
    go [] = Return (Just EQ)
    go ((left, right) : (!rest)) = do
      (leftRank, lefts) <- lift1 rankOf (viewField left)
      (rightRank, rights) <- lift1 rankOf (viewField right)
      case orderRanks at leftRank rightRank of
        Just EQ -> go (H.zip lefts rights H.++ rest)
        order -> Return order

related :: forall a. Value a => (forall b. H.Ord b => b -> b -> Bool) -> Place -> M a -> M a -> M Bool
related holds at first second = do
  x <- first
  y <- second
  case (view x, view y) of
    (Whole m, Whole n) -> Return (holds m n)
    (Inexact m, Inexact n) -> Return (holds m n)
    (Glyph (Character c), Glyph (Character d)) -> Return (holds c d)
    _ -> lift1 (holdsAt holds (orderStyle (Rep :: Rep a))) (difference at (Return x) (Return y))

-- | A lazy string. The text up to the next value that it needs is there at once.
show :: Value a => Place -> M (Rep a) -> M a -> M (List Character)
show at _ action = placed at (go "" [Pending (Operand 0) (Field action)])
  where
    go text [] = Return (string text)
    go text (Written more : (!rest)) = go (text H.++ more) rest
    go "" (Pending role next : (!rest)) = viewField next H.>>= \value -> go "" (pieces "" role value H.++ rest)
    go text rest = add2Cache (go "" rest) H.>>= \later -> H.foldr (\c cs -> Return (Return (Character c) :> cs)) later text

-- | A string that has been evaluated fully, with each placeholder written out.
spelled :: List Character -> M String
spelled = go []
  where
    go done Nil = Return (H.concat (H.reverse done))
    go done (first :> rest) = do
      text <- first H.>>= \case
        Character c -> Return [c]
        Placeholder soFar -> Effect soFar
      rest H.>>= go (text : done)

error :: Place -> M (List Character) -> M a
error at message = lift1 (failure at) (force message H.>>= spelled)

writeText :: String -> M ()
writeText text = Effect \store -> writeOut (storeConsole store) text

print :: M (List Character) -> M ()
print text = force text H.>>= spelled H.>>= writeText

println :: M (List Character) -> M ()
println text = force text H.>>= spelled H.>>= \line -> writeText (line H.++ "\n")

putMsg :: M (List Character) -> M (List Character) -> M ()
putMsg aspect text = do
  message <- H.liftM2 (,) (force aspect) (force text)
  Effect \store -> H.modifyIORef' (storeMessages store) (message :)

mapKey :: Value k => Place -> M k -> M (k, MapKey)
mapKey at action = do
  key <- force action
  found <- ranks [] [Field (Return key)]
  Return (key, MapKey at found)
  where
    ranks done [] = Return (H.reverse done)
    ranks done (next : (!rest)) = lift1 rankOf (viewField next) H.>>= \(rank, fields) ->
      ranks (rank : done) (fields H.++ rest)

mapInsert :: (Value k, Value v) => Place -> M k -> M v -> M (Map k v) -> M (Map k v)
mapInsert at first second table = do
  (key, rank) <- mapKey at first
  value <- force second
  lift1 (\(Map entries) -> Map (Table.insert rank (Return key, Return value) entries)) table

mapDelete :: Value k => Place -> M k -> M (Map k v) -> M (Map k v)
mapDelete at key = lift2 (\(_, rank) (Map entries) -> Map (Table.delete rank entries)) (mapKey at key)

mapLookup :: Value k => Place -> M k -> M (Map k v) -> M (Maybe (M v))
mapLookup at key = lift2 (\(_, rank) (Map entries) -> H.fmap H.snd (Table.lookup rank entries)) (mapKey at key)

-- | The language's `IO a`. It is a value; performing it gives a result that is not yet evaluated.
data Action a = Action (M (M a))

perform :: M (Action a) -> M (M a)
perform action = action H.>>= \(Action steps) -> steps

returnIO :: M a -> M (Action a)
returnIO x = Return (Action (Return x))

bindIO :: M (Action a) -> M (a ~> Action b) -> M (Action b)
bindIO first next = Return (Action (perform first H.>>= \x -> perform (next @@ x)))

-- | Writes each line once all of it is evaluated.
putStr :: M (List Character) -> M (Action ())
putStr text = Return (Action (go [] text))
  where
    flush line = spelled (listOf (H.reverse line)) H.>>= writeText
    go line rest = rest H.>>= \case
      Nil -> flush line H.>> Return (Return ())
      first :> more -> first H.>>= \case
        c@(Character '\n') -> flush (c : line) H.>> go [] more
        c -> go (c : line) more

readLine :: M (Action (List Character))
readLine = Return (Action (Effect \store -> H.fmap (Return H.. string) (readIn (storeConsole store))))

newIORef :: M a -> M (Action (IORef a))
newIORef x = Return (Action (liftIO (Return H.<$> H.liftM2 IORef Unique.newUnique (H.newIORef x))))

readIORef :: M (IORef a) -> M (Action a)
readIORef reference = Return (Action (reference H.>>= \(IORef _ cell) -> liftIO (H.readIORef cell)))

writeIORef :: M (IORef a) -> M a -> M (Action ())
writeIORef reference x = Return (Action (reference H.>>= \(IORef _ cell) -> liftIO (Return H.<$> H.writeIORef cell x)))

runWith :: Place -> M (Maybe String) -> IO ()
runWith at program = do
  console <- openConsole
  store <- H.liftM2 (Store console) (H.newIORef []) (H.newIORef IntMap.empty)
  result <- attempt at (bounded console (runM program store))
  buffer <- H.readIORef (storeMessages store)
  messages <- H.forM (H.reverse buffer) \(aspect, text) -> runM (H.liftM2 (,) (spelled aspect) (spelled text)) store
  conclude console messages result

shownFully :: Value a => M a -> M (Maybe String)
shownFully action = force action H.>>= \x -> go [] [Pending (Operand 0) (Field (Return x))]
  where
    go done [] = Return (Just (H.concat (H.reverse done)))
    go done (Written text : (!rest)) = go (text : done) rest
    go done (Pending role next : (!rest)) = viewField next H.>>= \value -> go done (pieces "" role value H.++ rest)

runValue :: Value a => Place -> M a -> IO ()
runValue at action = runWith at (shownFully action)

runAction :: Value a => Place -> M (Action a) -> IO ()
runAction at action = runWith at (perform action H.>>= shownFully)

runCommand :: Place -> M (Action ()) -> IO ()
runCommand at action = runWith at (H.join (perform action) H.>> Return Nothing)

-- | The run has no bound on its steps.
bounded :: Console -> IO a -> IO a
bounded _ action = action
