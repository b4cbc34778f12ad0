-- The classes that a monad transformer has instances of.
module Internal.Transformer
  ( MonadTrans (..), MonadIO (..), MonadFix (..), Alternative (..), MonadPlus (..), Identity (..)
  ) where

import Control.Monad.Fix
import Control.Monad.Trans
import Data.Functor.Identity
import Internal.Alternative
