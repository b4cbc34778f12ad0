{-# LANGUAGE CPP #-}
#define PAIR(a, b) ~(a, b)
module Control.Monad.Trans.Writer.Lazy
#include "../../../../Internal/Writer.h"
