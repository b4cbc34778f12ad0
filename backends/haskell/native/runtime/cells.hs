-- | The value in weak head normal form. A thunk is a cell, which `showLazy` can look into.
force :: V -> V
force value = case value of
  Cell cell -> effect $ readIORef cell >>= \case
    Evaluated result -> return result
    Delayed work -> enter cell UnderWay work
    Watched (Delayed work) watchers -> enter cell (Watched UnderWay watchers) work
    Failed raised -> throwIO raised
    _ -> throwIO NonTermination
  _ -> value
  where
    enter cell content work = do
      writeIORef cell content
      result <- evaluate (work ()) `catch` \raised -> writeIORef cell (Failed raised) >> throwIO raised
      before <- readIORef cell
      writeIORef cell $! Evaluated result
      result <$ case before of
        Watched _ watchers -> mapM_ (\(Watcher times tell) -> tell times result) watchers
        _ -> return ()
{-# NOINLINE force #-}

delay :: (() -> V) -> V
delay work = effect (Cell <$!> newIORef (Delayed work))
{-# NOINLINE delay #-}

showLazy :: V -> V -> V
showLazy type_ value = B2 (Placeholder (peeked [] (Pending (Operand 0) type_ value)) (return ())) unit

-- | The value if it has been evaluated. A placeholder has not.
known :: V -> IO (Maybe V)
known = \case
  Cell cell -> readIORef cell >>= \case
    Evaluated value -> known value
    _ -> return Nothing
  Placeholder _ _ -> return Nothing
  value -> return (Just value)

-- | A piece's text as far as its value has been evaluated. `above` has the values that it lies within.
peeked :: [Stable.StableName V] -> Piece -> IO String
peeked _ (Written text) = return text
peeked above (Pending role type_@(Rep (TypeName _ name form _) arguments) next)
  | name `elem` ["->", "=>", "IO"], Just text <- opaque name = return text
  | otherwise = known next >>= \case
      Nothing -> return "<thunk>"
      Just !value -> Stable.makeStableName value >>= \same -> if same `elem` above then return "..." else do
        inner <- if name == "[]" then listSoFar role (head arguments) value else return (pieces "" role type_ value)
        concat <$> mapM (peeked (case form of { Wrapper -> above; _ -> same : above })) inner

-- | A list in brackets or quotes if its end is known, and otherwise written with `:`.
listSoFar :: Role -> V -> V -> IO [Piece]
listSoFar (Operand level) element = go IntMap.empty []
  where
    joined mark inner items = separated mark [Pending (Operand inner) element item | item <- reverse items]
    open items end = return (bracketed (level > 5) (joined " : " 6 items ++ [Written end]))
    go seen items rest = known rest >>= \case
      Just value@(B2 x xs) -> do
        same <- Stable.makeStableName value
        let slot = Stable.hashStableName same
        if same `elem` IntMap.findWithDefault [] slot seen then open items " : ..."
        else go (IntMap.insertWith (++) slot [same] seen) (x : items) xs
      Just _ -> sequence <$> mapM known (reverse items) >>= \case
        Just letters | isCharacter element -> return [Written (show [C# (chr# (int c)) | c <- letters])]
        _ -> return (Written "[" : joined "," 0 items ++ [Written "]"])
      Nothing -> open items " : <thunk>"
