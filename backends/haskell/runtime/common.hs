import Prelude (Bool (..), Char, Double, Either (..), IO, Int, Integer, Maybe (..), Ordering (..), String)
import qualified Prelude as H
import qualified Control.Exception as H
import qualified Control.Monad as H
import qualified Data.Bits as Bits
import qualified Data.Char as Unicode
import qualified Data.Dynamic as Dynamic
import qualified Data.IORef as H
import qualified Data.IntMap as IntMap
import qualified Data.List as H (intercalate)
import qualified Data.Map as Table
import qualified Data.Typeable as H
import qualified Data.Unique as Unique
import qualified Foreign
import qualified System.Environment as System
import qualified System.Exit as Exit
import qualified System.IO as H
import qualified System.Mem as Memory
import qualified System.Mem.StableName as Stable

-- | "file:line:column", or empty where the source has no place for it.
type Place = String

-- | What ends a run early: its code, place and message.
data Failure = Failure String Place String

instance H.Show Failure where
  show (Failure _ _ message) = message

instance H.Exception Failure

failure :: Place -> String -> a
failure at message = H.throw (Failure "runtime" at message)

-- | The failure, at this place if it has none of its own.
placeAt :: Place -> Failure -> Failure
placeAt at (Failure code "" message) = Failure code at message
placeAt _ placed = placed

-- | The same for an exception that a primitive met. A loop is no fault of that primitive, and gets no place.
placeRaised :: Place -> H.SomeException -> H.SomeException
placeRaised at raised = case H.fromException raised of
  Just reason -> H.toException (placeAt at reason)
  _ -> raised

tooDeep :: Failure
tooDeep = Failure "limit" "" "evaluation ran out of stack or memory; is a recursion endless?"

selfNeeded :: Failure
selfNeeded = Failure "runtime" "" "<<loop>>: a value is needed to compute itself"

-- | One level further into a value that is evaluated fully. An endless value meets the limit.
deeper :: Int -> Int
deeper depth = if depth H.< 5000000 then depth H.+ 1 else H.throw tooDeep

-- | The result of a run, or what ended it.
attempt :: Place -> IO a -> IO (Either Failure a)
attempt at action = H.fmap Right action `H.catches` [H.Handler failed, H.Handler looped, H.Handler exhausted]
  where
    failed reason = H.return (Left (placeAt at reason))
    looped H.NonTermination = failed selfNeeded
    exhausted H.StackOverflow = failed tooDeep
    exhausted H.HeapOverflow = failed (Failure "memory" "" "the run needs more memory than the system allows")
    exhausted H.UserInterrupt = failed (Failure "interrupted" "" "")
    exhausted other = H.throwIO other

-- | Names a type where the program passes one to `show`, `cast` or a constructor that hides it.
data Rep a = Rep

-- | Every type of the language can be compared, shown and evaluated fully.
class H.Typeable a => Value a where
  view :: a -> View
  nature :: proxy a -> Nature
  nature _ = Ordinary
  orderStyle :: proxy a -> OrderStyle
  orderStyle _ = Swapped

-- | What is known of a value from its type alone.
data Nature = Ordinary | Textual | Unprintable String

-- | The outermost layer of a value. A node has its constructor's position, or -1 if that hides a type.
data View
  = Whole !Integer
  | Inexact !Double
  | Glyph !Character
  | Constructed Notation Integer [Field]
  | Opaque String Rank

data Notation = Prefixed String | Infixed Int String | Tupled | Listed | Quoted | Tabled

instance Value Integer where
  view = Whole

instance Value Double where
  view = Inexact
  orderStyle _ = Floating

instance Value Character where
  view = Glyph
  nature _ = Textual

instance Value () where
  view () = Constructed Tupled 0 []

instance Value Bool where
  view False = Constructed (Prefixed "False") 0 []
  view True = Constructed (Prefixed "True") 1 []

instance Value Ordering where
  view order = order `H.seq` Constructed (Prefixed (H.show order)) (H.toInteger (H.fromEnum order)) []

instance Value a => Value (Maybe (Lazy a)) where
  view Nothing = Constructed (Prefixed "Nothing") 0 []
  view (Just x) = Constructed (Prefixed "Just") 1 [field x]

instance (Value a, Value b) => Value (Lazy a, Lazy b) where
  view (x, y) = Constructed Tupled 0 [field x, field y]

instance (H.Typeable a, H.Typeable b) => Value (a -> b) where
  view !_ = Opaque "<function>" (Unordered "cannot compare functions")
  nature _ = Unprintable "<function>"

instance H.Typeable a => Value (Action a) where
  view !_ = Opaque "<action>" (Unordered "cannot compare IO actions")
  nature _ = Unprintable "<action>"

-- | An IORef. References are ordered by age.
data IORef a = IORef Unique.Unique (H.IORef (Lazy a))

instance H.Typeable a => Value (IORef a) where
  view (IORef age _) = Opaque "<ref>" (Aged (H.toInteger (Unique.hashUnique age)))

listNotation :: forall a. Value a => Notation
listNotation = case nature (Rep :: Rep a) of
  Textual -> Quoted
  _ -> Listed

-- | What orders a value before its fields do.
data Rank = Exactly !Integer | Roughly !Double | Aged Integer | Unordered String

rankOf :: View -> (Rank, [Field])
rankOf (Whole n) = (Exactly n, [])
rankOf (Inexact x) = (Roughly x, [])
rankOf (Glyph c) = (characterRank c, [])
rankOf (Opaque _ rank) = (rank, [])
rankOf (Constructed _ position fields)
  | position H.< 0 = (Unordered "cannot compare a constructor that hides a type", [])
  | H.otherwise = (Exactly position, fields)

compareRanks :: Place -> Rank -> Rank -> Ordering
compareRanks _ (Exactly m) (Exactly n) = H.compare m n
compareRanks _ (Roughly x) (Roughly y) = H.compare x y
compareRanks _ (Aged m) (Aged n) = H.compare m n
compareRanks at (Unordered why) _ = failure at why
compareRanks at _ (Unordered why) = failure at why

-- | How a type's relations answer when the first difference is a NaN, as GHC's instances of Ord do.
data OrderStyle = Floating | Swapped | Compared

-- | As `compareRanks`, but Nothing at a NaN.
orderRanks :: Place -> Rank -> Rank -> Maybe Ordering
orderRanks _ (Roughly x) (Roughly y) | H.isNaN x H.|| H.isNaN y = Nothing
orderRanks at first second = Just H.$! compareRanks at first second

holdsAt :: (forall b. H.Ord b => b -> b -> Bool) -> OrderStyle -> Maybe Ordering -> Bool
holdsAt holds _ (Just order) = holds order EQ
holdsAt holds Floating Nothing = holds (0 H./ 0) (0 :: Double)
holdsAt holds Compared Nothing = holds GT EQ
holdsAt holds Swapped Nothing = H.length (H.filter (`holds` EQ) [LT, EQ, GT]) H.== 2 -- /=, <= and >=

equal :: Value a => Place -> Lazy a -> Lazy a -> Lazy Bool
equal = related (H.==)

unequal :: Value a => Place -> Lazy a -> Lazy a -> Lazy Bool
unequal = related (H./=)

less :: Value a => Place -> Lazy a -> Lazy a -> Lazy Bool
less = related (H.<)

atMost :: Value a => Place -> Lazy a -> Lazy a -> Lazy Bool
atMost = related (H.<=)

greater :: Value a => Place -> Lazy a -> Lazy a -> Lazy Bool
greater = related (H.>)

atLeast :: Value a => Place -> Lazy a -> Lazy a -> Lazy Bool
atLeast = related (H.>=)

-- | What `show` has still to write.
data Piece = Written String | Pending Role Field

-- | A value at a precedence, the tail of a list, or a string's tail or character after the character before.
data Role = Operand Int | MoreItems | MoreText Char | InText Char Field

-- | What a pending piece becomes once its value is known.
pieces :: Place -> Role -> View -> [Piece]
pieces at role value = case (role, value) of
  (Operand level, Whole n) -> [Written (H.showsPrec level n "")]
  (Operand level, Inexact x) -> [Written (H.showsPrec level x "")]
  (Operand _, Glyph c) -> let !known = inspected at c in [Written (H.show known)]
  (Operand _, Opaque text _) -> [Written text]
  (Operand level, Constructed notation _ fields) -> case (notation, fields) of
    (Quoted, _) -> Written "\"" : pieces at (MoreText ' ') value
    (Listed, [x, xs]) -> [Written "[", Pending (Operand 0) x, Pending MoreItems xs]
    (Listed, _) -> [Written "[]"]
    (Tupled, _) -> bracketed True (separated "," 0 fields)
    (Tabled, _) -> bracketed (level H.> 10) (Written "fromList " : separated "" 0 fields)
    (Prefixed name, []) -> [Written name]
    (Prefixed name, _) -> bracketed (level H.> 10) (Written name : Written " " : separated " " 11 fields)
    (Infixed own name, _) -> bracketed (level H.> own) (separated name (own H.+ 1) fields)
  (MoreItems, Constructed _ _ [x, xs]) -> [Written ",", Pending (Operand 0) x, Pending MoreItems xs]
  (MoreItems, _) -> [Written "]"]
  (MoreText before, Constructed _ _ [c, cs]) -> [Pending (InText before cs) c]
  (MoreText _, _) -> [Written "\""]
  (InText before cs, Glyph c) ->
    let !known = inspected at c
        escaped = H.drop (H.length (H.show [before]) H.- 1) (H.init (H.show [before, known]))
     in [Written escaped, Pending (MoreText known) cs]

bracketed :: Bool -> [Piece] -> [Piece]
bracketed needed inner = if needed then Written "(" : inner H.++ [Written ")"] else inner

separated :: String -> Int -> [Field] -> [Piece]
separated mark level fields = H.intercalate [Written mark] [[Pending (Operand level) each] | each <- fields]

-- | A map. Each key is kept beside its ranks, which order it.
newtype Map k v = Map (Table.Map MapKey (Lazy k, Lazy v))

-- | The place is where the key is compared with others.
data MapKey = MapKey Place [Rank]

instance H.Eq MapKey where
  x == y = H.compare x y H.== EQ

instance H.Ord MapKey where
  compare (MapKey at xs) (MapKey _ ys) = H.mconcat (H.zipWith (compareRanks at) xs ys)

instance (Value k, Value v) => Value (Map k v) where
  view !entries = Constructed Tabled 0 [field (ready (mapToList entries))]
  orderStyle _ = Compared

mapEmpty :: Map k v
mapEmpty = Map Table.empty

mapSize :: Map k v -> Integer
mapSize (Map entries) = H.toInteger (Table.size entries)

mapToList :: Map k v -> List (Lazy k, Lazy v)
mapToList (Map entries) = listOf (Table.elems entries)

mapLookupMin :: Map k v -> Maybe (Lazy (Lazy k, Lazy v))
mapLookupMin (Map entries) = H.fmap (ready H.. H.snd) (Table.lookupMin entries)

mapLookupMax :: Map k v -> Maybe (Lazy (Lazy k, Lazy v))
mapLookupMax (Map entries) = H.fmap (ready H.. H.snd) (Table.lookupMax entries)

cast :: forall a b. (Value a, Value b) => Lazy (Rep a) -> Lazy (Rep b) -> Lazy a -> Lazy (Maybe (Lazy b))
cast _ _ x = ready (H.cast x)
