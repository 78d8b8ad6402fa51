--- All of Data.IORef, and a change that is not postponed.
module Data.IORef.Strict (module Data.IORef, modifyIORef') where

import Data.IORef

--- Applies a function to what a reference holds, and evaluates the result up to its constructor.
modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' reference f = readIORef reference >>= \x -> writeIORef reference $! f x
