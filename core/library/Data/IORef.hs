module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef, atomicModifyIORef'
  , atomicWriteIORef
  ) where

import Base

instance Eq (IORef a) where
  a == b = primSame a b

newIORef :: a -> IO (IORef a)
newIORef x = primNewIORef x

readIORef :: IORef a -> IO a
readIORef ref = primReadIORef ref

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef ref x = primWriteIORef ref x
atomicWriteIORef ref x = primWriteIORef ref x

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \x -> writeIORef ref (f x)
modifyIORef' ref f = readIORef ref >>= \x -> writeIORef ref $! f x

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = readIORef ref >>= \x -> case f x of (y, result) -> writeIORef ref y >> return result
atomicModifyIORef' ref f = readIORef ref >>= \x -> case f x of (!y, !result) -> writeIORef ref y >> return result
