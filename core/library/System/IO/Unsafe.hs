module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO) where

import Base

unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafePerformIO action = primRunIO action
unsafeDupablePerformIO action = primRunIO action
