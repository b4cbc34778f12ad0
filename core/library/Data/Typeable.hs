module Data.Typeable (Typeable, cast, Proxy (..)) where

import Prelude
import Data.Proxy

class Typeable a

instance Typeable a

cast :: (Typeable a, Typeable b) => a -> Maybe b
cast x = primCast x
