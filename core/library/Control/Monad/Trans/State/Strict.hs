{-# LANGUAGE CPP #-}
#define PAIR(a, b) (a, b)
module Control.Monad.Trans.State.Strict
#include "../../../../Internal/State.h"
