showLazy :: Value a => M (Rep a) -> M a -> M (List Character)
showLazy _ action = Return (listOf [Placeholder \store -> peeked store [] (Pending (Operand 0) (Field action))])

-- | The view of a cell's value and the value's identity, if it has been evaluated. A placeholder has not.
evaluatedView :: Store -> Field -> IO (Maybe (View, Sameness))
evaluatedView store (Field action) = case action of
  Return x -> found x
  Effect _ -> H.return Nothing
  Cached cell -> content cell
  Located locate -> locate store H.>>= content
  where
    content :: Value a => Location a -> IO (Maybe (View, Sameness))
    content cell = H.readIORef cell H.>>= \case
      Evaluated x -> found x
      _ -> H.return Nothing
    found :: Value a => a -> IO (Maybe (View, Sameness))
    found !x = case view x of
      Glyph (Placeholder _) -> H.return Nothing
      value -> H.fmap (\name -> Just (value, Sameness name)) (Stable.makeStableName x)

data Sameness = forall a. Sameness (Stable.StableName a)

isAmong :: Sameness -> [Sameness] -> Bool
isAmong (Sameness name) = H.any \(Sameness other) -> Stable.eqStableName name other

-- | A piece's text as far as its value has been evaluated. `above` has the values that it lies within.
peeked :: Store -> [Sameness] -> Piece -> IO String
peeked _ _ (Written text) = H.return text
peeked _ _ (Pending _ (Field action)) | Unprintable text <- nature action = H.return text
peeked store above (Pending role next) = evaluatedView store next H.>>= \case
  Nothing -> H.return "<thunk>"
  Just (_, same) | isAmong same above -> H.return "..."
  Just (value, same) -> do
    parts <- case (role, value) of
      (Operand level, Constructed Listed _ _) -> listSoFar store level next
      (Operand level, Constructed Quoted _ _) -> listSoFar store level next
      _ -> H.return (pieces "" role value)
    H.concat H.<$> H.mapM (peeked store (same : above)) parts

-- | A list in brackets or quotes if its end is known, and otherwise written with `:`.
listSoFar :: Store -> Int -> Field -> IO [Piece]
listSoFar store level = go IntMap.empty []
  where
    open items end = H.return (bracketed (level H.> 5) (separated " : " 6 (H.reverse items) H.++ [Written end]))
    go seen items rest = evaluatedView store rest H.>>= \case
      Just (Constructed _ _ [x, xs], same@(Sameness name))
        | isAmong same (IntMap.findWithDefault [] (Stable.hashStableName name) seen) -> open items " : ..."
        | H.otherwise -> go (IntMap.insertWith (H.++) (Stable.hashStableName name) [same] seen) (x : items) xs
      Just (Constructed notation _ _, _) -> do
        known <- H.mapM (evaluatedView store) (H.reverse items)
        let letters = [c | Just (Glyph (Character c), _) <- known]
        H.return case notation of
          Quoted | H.length letters H.== H.length items -> [Written (H.show letters)]
          _ -> Written "[" : separated "," 0 (H.reverse items) H.++ [Written "]"]
      _ -> open items " : <thunk>"
