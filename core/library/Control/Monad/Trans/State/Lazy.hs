{-# LANGUAGE CPP #-}
#define PAIR(a, b) ~(a, b)
module Control.Monad.Trans.State.Lazy
#include "../../../../Internal/State.h"
