{-# LANGUAGE CPP #-}
#define PAIR(a, b) (a, b)
module Control.Monad.Trans.Writer.Strict
#include "../../../../Internal/Writer.h"
