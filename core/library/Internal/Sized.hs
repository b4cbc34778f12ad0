{-# LANGUAGE CPP #-}
module Internal.Sized (Int8, Int16, Int32, Int64, Word8, Word16, Word32, Word64) where

import Base

wrapped :: Integer -> Integer -> Integer -> Integer
wrapped least mask n = if least == 0 then primIntegerAnd n mask else primIntegerAnd (n - least) mask + least

notAbove :: Integer -> Integer -> Integer
notAbove most n = if n > most then error "arithmetic overflow" else n

#define SIZED Int8
#define NAME "Int8"
#define LEAST (-128)
#define MASK 0xFF
#include "Sized.h"

#define SIZED Int16
#define NAME "Int16"
#define LEAST (-32768)
#define MASK 0xFFFF
#include "Sized.h"

#define SIZED Int32
#define NAME "Int32"
#define LEAST (-2147483648)
#define MASK 0xFFFFFFFF
#include "Sized.h"

#define SIZED Int64
#define NAME "Int64"
#define LEAST (-9223372036854775808)
#define MASK 0xFFFFFFFFFFFFFFFF
#include "Sized.h"

#define SIZED Word8
#define NAME "Word8"
#define LEAST 0
#define MASK 0xFF
#include "Sized.h"

#define SIZED Word16
#define NAME "Word16"
#define LEAST 0
#define MASK 0xFFFF
#include "Sized.h"

#define SIZED Word32
#define NAME "Word32"
#define LEAST 0
#define MASK 0xFFFFFFFF
#include "Sized.h"

#define SIZED Word64
#define NAME "Word64"
#define LEAST 0
#define MASK 0xFFFFFFFFFFFFFFFF
#include "Sized.h"
