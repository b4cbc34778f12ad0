-- | The count of the last name of a path, which is reversed, or else of its unneeded arguments at a position.
-- It has its own number, that of the counter to go on under, and the counters below it by their labels' numbers.
data Counter = Counter !Int Int# (MutableByteArray# RealWorld) [String] !Int !(IORef (IntMap.IntMap Counter))

-- | A name that is tallied: its number, and its counter at the top.
data Label = Label !Int String {-# UNPACK #-} !Counter

counters :: IORef (IntMap.IntMap Counter)
counters = unsafePerformIO (newCounter 0 0 [] 0 >>= newIORef . IntMap.singleton 0)
{-# NOINLINE counters #-}

labels :: IORef (Map.Map String Label)
labels = unsafePerformIO (newIORef Map.empty)
{-# NOINLINE labels #-}

serial :: IORef Int
serial = unsafePerformIO (newIORef 0)
{-# NOINLINE serial #-}

nextSerial :: IO Int
nextSerial = modifyIORef' serial (+ 1) >> readIORef serial

newCounter :: Int -> Int -> [String] -> Int -> IO Counter
newCounter own (I# onward) path position = newIORef IntMap.empty >>= \below -> IO $ \s -> case newByteArray# 8# s of
  (# s, slot #) -> (# writeIntArray# slot 0# 0# s, Counter own onward slot path position below #)

addTo :: Counter -> Int -> IO ()
addTo (Counter _ _ slot _ _ _) (I# amount) = IO $ \s -> case readIntArray# slot 0# s of
  (# s, total #) -> (# writeIntArray# slot 0# (total +# amount) s, () #)
{-# INLINE addTo #-}

-- | A number that `tally` never gave stands for the top.
counterOf :: V -> IO Counter
counterOf number = (\found -> IntMap.findWithDefault (found IntMap.! 0) (case number of { I n -> I# n; _ -> 0 }) found) <$!> readIORef counters

-- | The counter below another, for a label's number and name or for minus a position. A recursion makes no new one.
counterBelow :: Counter -> Int -> String -> IO Counter
counterBelow (Counter _ _ _ path _ below) key name = IntMap.lookup key <$!> readIORef below >>= \case
  Just found -> return found
  Nothing -> do
    own <- nextSerial
    top <- counterOf unit
    let down counter each = labelled each >>= \(Label number _ _) -> counterBelow counter number each
    made <- case dropWhile (/= name) path of
      _ | key <= 0 -> newCounter own own path (negate key)
      [] -> newCounter own own (name : path) 0 >>= \made -> made <$ modifyIORef' counters (IntMap.insert own made)
      earlier -> foldM down top (reverse earlier) >>= \(Counter onward _ _ _ _ _) -> newCounter own onward (name : path) 0
    made <$ modifyIORef' below (IntMap.insert key made)

labelled :: String -> IO Label
labelled name = Map.lookup name <$!> readIORef labels >>= \case
  Just found -> return found
  Nothing -> do
    number <- nextSerial
    made <- counterOf unit >>= \top -> Label number name <$!> counterBelow top number name
    made <$ modifyIORef' labels (Map.insert name made)

newLabel :: String -> Label
newLabel name = unsafePerformIO (labelled name)
{-# NOINLINE newLabel #-}

labelOf :: V -> Label
labelOf text = newLabel (plainText text)

-- | A string that has been evaluated fully, and has no placeholder.
plainText :: V -> String
plainText text = case force text of
  B2 c rest -> case C# (chr# (inspected "" (force c))) of !letter -> case plainText rest of !more -> letter : more
  _ -> []

tally :: V -> Label -> V
tally above label = case (above, label) of
  (I 0#, Label _ _ counter) -> effect (counted counter)
  _ -> tallyBelow above label
{-# INLINE tally #-}

tallyBelow :: V -> Label -> V
tallyBelow above (Label number name _) = effect (counterOf above >>= \parent -> counterBelow parent number name >>= counted)
{-# NOINLINE tallyBelow #-}

counted :: Counter -> IO V
counted counter@(Counter _ onward _ _ _ _) = I onward <$ addTo counter 1
{-# INLINE counted #-}

-- | Has a cell that is still without a value tell this to the watcher. Those with one number are merged.
watch :: IORef Content -> Int -> Watcher -> IO ()
watch cell number watcher = modifyIORef' cell $ \case
  Watched content others -> Watched content (IntMap.insertWith (\(Watcher m tell) (Watcher n _) -> Watcher (m + n) tell) number watcher others)
  content@(Failed _) -> content
  content -> Watched content (IntMap.singleton number watcher)

isCode :: V -> Bool
isCode (Rep (TypeName _ name _ _) _) = name == "->" || name == "=>" || name == "IO"

tallyUnneeded :: V -> V -> V -> V -> V
tallyUnneeded type_ above position value = effect $ unit <$ case (value, position) of
  (Cell cell, I at) -> readIORef cell >>= \case
    Evaluated _ -> return ()
    _ -> unless (isCode type_ || I# at <= 0) $ do
      counter@(Counter own _ _ _ _ _) <- counterOf above >>= \parent -> counterBelow parent (negate (I# at)) ""
      addTo counter 1
      watch cell own (Watcher 1 (\times _ -> addTo counter (negate times)))
  _ -> return ()
{-# NOINLINE tallyUnneeded #-}

-- | A value's type, precedence and room, and what is known of it.
data Glimpse = Glimpse V !Int !Int !(IORef Seen)

-- | A list that has been seen has its head and its tail as parts, or none.
data Seen = Unseen V | Awaited | Letter !Char | Cut | Parts [Either String Glimpse]

newGlimpse :: V -> Int -> Int -> V -> IO Glimpse
newGlimpse type_ level room value = Glimpse type_ level room <$!> newIORef (Unseen value)

glimpse :: V -> V -> V -> V -> V
glimpse type_ level room value = effect $ newGlimpse type_ (clamped level) (clamped room) value >>= \made ->
  return (B2 (Placeholder (glimpsed (clamped level) made) (detach made)) unit)
  where
    clamped = \case { I n -> I# n; Big n -> fromInteger (signum n) * 2 ^ 60 }
{-# NOINLINE glimpse #-}

look :: Glimpse -> IO Seen
look seen@(Glimpse type_@(Rep (TypeName _ name _ _) _) _ _ state) = readIORef state >>= \case
  Unseen _ | isCode type_, Just text <- opaque name -> Parts [Left text] <$ writeIORef state (Parts [Left text])
  Unseen next -> known next >>= maybe (return (Unseen next)) (\value -> unfold seen value >> readIORef state)
  found -> return found

-- | Notes the value, in a form that keeps none of it alive but the cells of the parts.
unfold :: Glimpse -> V -> IO ()
unfold (Glimpse type_@(Rep (TypeName _ name _ _) given) level room state) value = (writeIORef state $!) =<< case (name, value) of
  ("Char", I code) -> return (Letter (C# (chr# code)))
  ("[]", B2 x xs) | [element] <- given ->
    let rest = if isCharacter element then room - 1 else if isSmall element then room - 4 else room * 3 `div` 4 - 1
    in within [Right <$> newGlimpse element 0 (room `div` 2) x, Right <$> newGlimpse type_ 0 rest xs]
  ("[]", _) -> return (Parts [])
  _ | null inner -> Parts <$> mapM part found
    | otherwise -> within (map part found)
  where
    found | name == "Map%Internal.Tree" = bracketed (level > 10) (Written "fromList [" : intercalate [Written ","] items ++ [Written "]"])
          | otherwise = pieces "" (Operand level) type_ value
    items = case splitAt (max room 0 `div` 12 + 1) (entries value []) of (first, more) -> first ++ [[Written "..."] | not (null more)]
    entries tree rest = case [(own, next) | Pending _ own next <- pieces "" (Operand 0) type_ (force tree)] of
      [_, key, item, (_, left), (_, right)] -> entries left (bracketed True (separated "," (map (uncurry (Pending (Operand 0))) [key, item])) : entries right rest)
      _ -> rest
    inner = [own | Pending _ own _ <- found]
    share = (room - 4) `div` max 1 (length (filter (not . isSmall) inner))
    within made = if room <= 0 then return Cut else Parts <$> sequence made
    part (Pending (Operand inside) !own next) = Right <$> newGlimpse own inside share next
    part (Written text) = case shortened text of brief -> length brief `seq` return (Left brief)
    shortened text
      | length text > 60 && all (`elem` ['0' .. '9']) (init (drop 2 text)) = take 30 text ++ "..." ++ drop (length text - 10) text
      | otherwise = text
    isSmall own@(Rep (TypeName _ each _ _) _) = isCode own || each `elem` words "Int %Int Integer Double Float Char Bool ()"

-- | Copies each part as it gets its value, so that no cell is kept alive. That changes nothing that is shown.
detach :: Glimpse -> IO ()
detach seen@(Glimpse _ _ _ state) = look seen >>= \case
  Parts found -> mapM_ (either (const (return ())) detach) found
  Unseen (Cell cell) -> readIORef cell >>= \case
    Evaluated _ -> return ()
    _ -> do
      writeIORef state Awaited
      number <- nextSerial
      watch cell number (Watcher 1 (\_ value -> known value >>= mapM_ (\ready -> unfold seen ready >> detach seen)))
  _ -> return ()

glimpsed :: Int -> Glimpse -> IO String
glimpsed level seen@(Glimpse (Rep (TypeName _ name _ _) given) _ _ _) = look seen >>= \case
  Letter c -> return (show c)
  Cut -> return "..."
  Parts _ | name == "[]" -> along [] seen
  Parts found -> concat <$> mapM (either return (\part@(Glimpse _ own _ _) -> glimpsed own part)) found
  _ -> return "_"
  where
    along heads rest = look rest >>= \case
      Parts [Right x, Right xs] -> along (x : heads) xs
      end -> mapM look (reverse heads) >>= \looked -> do
        let letters = [c | Letter c <- looked]
            isText = isCharacter (head given) && length letters == length heads
            closed cut | isText = return (show letters ++ concat cut)
                       | otherwise = (\items -> "[" ++ intercalate "," (items ++ cut) ++ "]") <$> mapM (glimpsed 0) (reverse heads)
        case end of
          Parts _ -> closed []
          Cut -> closed ["..."]
          _ -> do
            start <- if isText then return (show letters ++ " ++ ") else concatMap (++ " : ") <$> mapM operand (reverse heads)
            return (if level > 5 then "(" ++ start ++ "_)" else start ++ "_")
    operand item@(Glimpse (Rep (TypeName _ own _ _) _) _ _ _) = liftM2 (,) (glimpsed 6 item) (look item) >>= \case
      (text, Parts (Right _ : _)) | own /= "[]" -> return ("(" ++ text ++ ")")
      (text, _) -> return (if take 1 text == "-" then "(" ++ text ++ ")" else text)

-- | For each aspect and number: when it was first set, how often, and its text.
slots :: IORef (Map.Map (String, Integer) (Int, Int, V))
slots = unsafePerformIO (newIORef Map.empty)
{-# NOINLINE slots #-}

-- | A message that has been replaced more than once will soon be again, so it is not worth detaching.
setMessage :: V -> V -> V -> V
setMessage aspect number text = effect $ do
  let key = (plainText aspect, case number of { I n -> toInteger (I# n); Big n -> n })
      loosen rest = case force rest of
        B2 c more -> (case force c of { Placeholder _ release -> release; _ -> return () }) >> loosen more
        _ -> return ()
  (!first, !times, _) <- maybe ((\now -> (now, 0, unit)) <$> nextSerial) return . Map.lookup key =<< readIORef slots
  modifyIORef' slots (Map.insert key (first, times + 1, text))
  unit <$ when (times < 2) (loosen text)
{-# NOINLINE setMessage #-}

-- | The numbered messages, and then the counts, by their paths.
ledger :: IO [(String, String)]
ledger = do
  set <- IntMap.elems . IntMap.fromList . map (\((aspect, _), (first, _, text)) -> (first, (aspect, text))) . Map.toList <$> readIORef slots
  counts <- Map.toList . Map.fromList <$> (counterOf unit >>= collect)
  liftM2 (++) (mapM (traverse spelled) set) . return $
    [("aspectfun tally", intercalate ";" (path ++ ['#' : show at | at > 0]) ++ " " ++ show n) | ((path, at), n) <- counts, n /= 0]
  where
    collect (Counter _ _ slot path position below) = do
      total <- IO (\s -> case readIntArray# slot 0# s of (# s, n #) -> (# s, I# n #))
      (((reverse path, position), total) :) . concat <$> (mapM collect . IntMap.elems =<< readIORef below)

-- | The name with its type. If that is stacked, each function in it has gained a parameter.
signature :: V -> V -> V -> V
signature type_ stacked name = string (plainText name ++ " :: " ++ text 0 type_)
  where
    text :: Int -> V -> String
    text level (Rep (TypeName _ own _ _) given) = case (own, given) of
      ("->", [_, Rep _ [from, to]]) | I 1# <- stacked -> arrow level from to
      ("->", [from, to]) -> arrow level from to
      ("[]", [element]) -> "[" ++ text 0 element ++ "]"
      ('(' : rest, _) | length given == length rest -> "(" ++ intercalate ", " (map (text 0) given) ++ ")"
      _ -> inBrackets (level == 2 && not (null given)) (unwords (bare own : map (text 2) given))
    arrow level from to = inBrackets (level > 0) (text 1 from ++ " -> " ++ text 0 to)
    inBrackets needed inner = if needed then "(" ++ inner ++ ")" else inner
    bare own = case own of
      "->" -> "(->)"
      '%' : rest -> rest
      'M' : 'a' : 'i' : 'n' : '.' : rest -> rest
      _ -> takeWhile (/= '%') own
{-# NOINLINE signature #-}
