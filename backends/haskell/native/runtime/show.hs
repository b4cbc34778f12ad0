-- | What `show` has still to write: a text, or a value of a type.
data Piece = Written String | Pending Role V V

-- | A value at a precedence, a list's tail, or a string's tail or character after the character before.
data Role = Operand Int | MoreItems | MoreText Char | InText Char V

opaque :: String -> Maybe String
opaque name = lookup name [("->", "<function>"), ("=>", "<function>"), ("IO", "<action>"), ("IORef", "<ref>"), ("Cells%Base", "<array>")]

isCharacter :: V -> Bool
isCharacter (Rep (TypeName _ name _ _) _) = name == "Char"

-- | What a pending piece becomes once its value is known. For a list's tail, the type is the elements'.
pieces :: Place -> Role -> V -> V -> [Piece]
pieces at role type_@(Rep (TypeName _ name form declared) arguments) value = case (role, value) of
  (MoreItems, B2 x xs) -> [Written ",", Pending (Operand 0) type_ x, Pending MoreItems type_ xs]
  (MoreItems, _) -> [Written "]"]
  (MoreText before, B2 c cs) -> [Pending (InText before cs) type_ c]
  (MoreText _, _) -> [Written "\""]
  (InText before cs, _) -> case C# (chr# (inspected at value)) of
    !c -> [Written (drop (length (show [before]) - 1) (init (show [before, c]))), Pending (MoreText c) type_ cs]
  (Operand level, _)
    | name == "Char" -> case C# (chr# (inspected at value)) of !c -> [Written (show c)]
    | name == "Float" && null declared -> [Written (showsPrec level (F# (double2Float# (real value))) "")]
    | name == "[]", [element] <- arguments -> case pieces at MoreItems element value of
        _ | isCharacter element -> Written "\"" : pieces at (MoreText ' ') element value
        [end] -> [Written "[", end]
        _ : items -> Written "[" : items
    | Just text <- opaque name -> [Written text]
    | head name == '(' -> bracketed True (separated "," (zipWith (Pending (Operand 0)) arguments fields))
    | Table _ <- value -> bracketed (level > 10) (Written "fromList [" : separated "," entries ++ [Written "]"])
    | null declared -> [Written (numeral level value)]
    | otherwise -> constructed level arguments (declared !! position) fields
  where
    (position, fields) = case (form, parts value) of
      (Wrapper, _) -> (0, [value])
      (Bare, Just (_, _, found)) -> (length declared - 1, found)
      (_, Just (tag, _, found)) -> (tag, found)
      _ -> (I# (int value), [])
    entries = case value of
      Table table -> [Pending (Operand 0) (Rep (TypeName 0 "(,)" Bare []) arguments) (mapEntry e) | e <- Map.toAscList table]

constructed :: Int -> [V] -> Declared -> [V] -> [Piece]
constructed level arguments (Declared name fixity hidden declared) fields = case fixity of
  _ | null shown -> [Written prefix]
  Just _ -> bracketed (level > own) (separated (if symbolic then " " ++ name ++ " " else " `" ++ name ++ "` ") shown)
  Nothing -> bracketed (level > own) (Written (prefix ++ " ") : separated " " shown)
  where
    (own, symbolic) = (maybe 10 id fixity, head name == ':')
    prefix = if symbolic then "(" ++ name ++ ")" else name
    shown = zipWith (Pending (Operand (own + 1)) . instantiated) declared (drop hidden fields)
    instantiated (I index) = (arguments ++ map force fields) !! I# index
    instantiated (Rep constructor given) = represented constructor (map instantiated given)

bracketed :: Bool -> [Piece] -> [Piece]
bracketed needed inner = if needed then Written "(" : inner ++ [Written ")"] else inner

separated :: String -> [Piece] -> [Piece]
separated mark items = intercalate [Written mark] (map (: []) items)

-- | A lazy string. The text up to the next value that it needs is there at once.
showValue :: Place -> V -> V -> V
showValue at type_ value = placed at (go at "" [Pending (Operand 0) type_ value])
  where
    go _ text [] = string text
    go here text (Written more : (!rest)) = go here (text ++ more) rest
    go here "" (Pending role own next : (!rest)) = case force next of !found -> go here "" (pieces here role own found ++ rest)
    go _ text rest = stringBefore text (delay (\() -> go "" "" rest))
{-# NOINLINE showValue #-}

-- | A string that has been evaluated fully, with each placeholder written out.
spelled :: V -> IO String
spelled = go []
  where
    go !done text = case force text of
      B2 c rest -> case force c of
        I code -> go (C# (chr# code) : done) rest
        Placeholder soFar _ -> soFar >>= \shown -> go (reverse shown ++ done) rest
      _ -> return $! reverse done

-- | All of `show` for a value that has been evaluated fully.
shownFully :: V -> V -> IO String
shownFully type_ value = go [] [Pending (Operand 0) type_ value]
  where
    go done [] = return (concat (reverse done))
    go done (Written text : (!rest)) = go (text : done) rest
    go done (Pending role own next : (!rest)) = go done (pieces "" role own (force next) ++ rest)
