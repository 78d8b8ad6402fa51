--- All of Control.Monad.Trans.State, and a change of the state that is not postponed.
module Control.Monad.Trans.State.Strict (module Control.Monad.Trans.State, modify') where

import Control.Monad.Trans.State

--- Applies a function to the state, and evaluates the new state up to its constructor.
modify' :: Monad m => (s -> s) -> StateT s m ()
modify' f = get >>= \s -> put $! f s
