module Internal.MArray (MArray (..), STArray (..), STUArray (..), IOArray, IOUArray) where

import Internal.Array
import Internal.ST
import Internal.Unboxed
import Prelude

newtype STArray s i e = STArray (Array i e)
newtype STUArray s i e = STUArray (Array i e)
newtype IOArray i e = IOArray (Array i e)
newtype IOUArray i e = IOUArray (Array i e)

class Monad m => MArray a e m where
  -- These run an action on an array, and one that makes an array. Each is told how the elements are stored.
  using :: a i e -> (Storage e -> Array i e -> IO b) -> m b
  making :: (Storage e -> IO (Array i e)) -> m (a i e)

unset :: Storage e
unset = Storage False (error "MArray: undefined array element")

instance MArray (STArray s) e (ST s) where
  using (STArray whole) act = ST (act unset whole)
  making make = ST (make unset >>= \whole -> return $! STArray whole)

instance Unboxed e => MArray (STUArray s) e (ST s) where
  using (STUArray whole) act = ST (act unboxed whole)
  making make = ST (make unboxed >>= \whole -> return $! STUArray whole)

instance MArray IOArray e IO where
  using (IOArray whole) act = act unset whole
  making make = make unset >>= \whole -> return $! IOArray whole

instance Unboxed e => MArray IOUArray e IO where
  using (IOUArray whole) act = act unboxed whole
  making make = make unboxed >>= \whole -> return $! IOUArray whole

isSame :: Array i e -> Array i e -> Bool
isSame (Array _ _ _ cells) (Array _ _ _ others) = primSame cells others

instance Eq (STArray s i e) where STArray a == STArray b = isSame a b
instance Eq (STUArray s i e) where STUArray a == STUArray b = isSame a b
instance Eq (IOArray i e) where IOArray a == IOArray b = isSame a b
instance Eq (IOUArray i e) where IOUArray a == IOUArray b = isSame a b
