module Data.Bool (Bool (..), (&&), (||), not, otherwise, bool) where

import Prelude

bool :: a -> a -> Bool -> a
bool no yes b = if b then yes else no
