--- Mutable references.
module Data.IORef (IORef, newIORef, readIORef, writeIORef, modifyIORef) where

--- A cell that actions can read and write. What it holds is not evaluated for that.
external data IORef _

-- Only an action makes a reference, so there are none to enumerate.
instance Data a => Data (IORef a) where
  x === y = sameIORef x y
  aValue = failed

newIORef :: a -> IO (IORef a)
newIORef x = builtinNewIORef x

readIORef :: IORef a -> IO a
readIORef reference = builtinReadIORef reference

writeIORef :: IORef a -> a -> IO ()
writeIORef reference x = builtinWriteIORef reference x

--- Applies a function to what a reference holds, lazily. In a long loop that never reads the
--- reference, `readIORef r >>= \x -> writeIORef r $! f x` takes less memory.
modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef reference f = readIORef reference >>= \x -> writeIORef reference (f x)

sameIORef :: IORef a -> IORef a -> Bool
sameIORef external

builtinNewIORef :: a -> IO (IORef a)
builtinNewIORef external

builtinReadIORef :: IORef a -> IO a
builtinReadIORef external

builtinWriteIORef :: IORef a -> a -> IO ()
builtinWriteIORef external
