module Control.DeepSeq (NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf) where

import Base
import Data.Complex (Complex)
import Data.IntMap (IntMap)
import Data.IntSet (IntSet)
import qualified Data.Map as Map
import Data.Sequence (Seq)
import Data.Set (Set)
import Data.Tree (Tree)
import Internal.Array (Array)
import Internal.Sized

infixr 0 $!!
infixl 4 <$!!>

class NFData a where
  rnf :: a -> ()

rwhnf :: a -> ()
rwhnf x = x `seq` ()

deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = deepseq x (f x)

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \x -> return $!! f x

each :: (Foldable t, NFData a) => t a -> ()
each xs = foldr deepseq () xs

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData IntSet where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData a => NFData [a] where rnf = each
instance NFData a => NFData (Maybe a) where rnf = each
instance NFData a => NFData (NonEmpty a) where rnf = each
instance NFData a => NFData (Complex a) where rnf = each
instance NFData a => NFData (Set a) where rnf = each
instance NFData a => NFData (IntMap a) where rnf = each
instance NFData a => NFData (Seq a) where rnf = each
instance NFData a => NFData (Tree a) where rnf = each
instance NFData a => NFData (Array i a) where rnf = each
instance NFData a => NFData (Ratio a) where rnf (n :% d) = rnf (n, d)
instance (NFData k, NFData a) => NFData (Map.Map k a) where rnf = each . Map.toList
instance (NFData a, NFData b) => NFData (Either a b) where rnf = either rnf rnf
instance (NFData a, NFData b) => NFData (a, b) where rnf (a, b) = a `deepseq` rnf b
instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where rnf (a, b, c) = rnf (a, (b, c))
instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where rnf (a, b, c, d) = rnf (a, (b, c, d))
