module Data.Proxy (Proxy (..), asProxyTypeOf) where

import Prelude

data Proxy a = Proxy deriving (Eq, Ord, Show, Read, Enum, Bounded)

instance Functor Proxy where
  fmap _ _ = Proxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x
