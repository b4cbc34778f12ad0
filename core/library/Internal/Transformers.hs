-- All the transformers, for the classes that lift through them.
module Internal.Transformers
  ( lift, ContT (..), ExceptT (..), MaybeT (..), ReaderT (..), runExceptT, mapExceptT, mapMaybeT, mapReaderT
  ) where

import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
