--- Computations that read and replace a state. Each step runs before the next, so one that fails
--- or chooses does so even if its result is not used. The state itself is not evaluated; for that,
--- Control.Monad.Trans.State.Strict has `modify'`.
module Control.Monad.Trans.State
  ( StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , State, runState, evalState, execState, mapState, withState
  , state, get, gets, put, modify, modifyM
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

--- From the state before, it computes a result and the state after.
newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

--- A computation with a state and no other effect.
type State s = StateT s Identity

instance Monad m => Functor (StateT s m) where
  fmap f step = step >>= \x -> return (f x)

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  first <*> second = ap first second
  -- Unlike the default, this runs `forever` in constant space.
  first *> second = first >> second

instance Monad m => Monad (StateT s m) where
  step >>= next = StateT (\s -> runStateT step s >>= \(x, after) -> runStateT (next x) after)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadTrans (StateT s) where
  lift inner = StateT (\s -> inner >>= \x -> return (x, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)

--- A step from a function that gives its result and the next state.
state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (\s -> return (f s))

--- The state.
get :: Monad m => StateT s m s
get = state (\s -> (s, s))

--- A function of the state.
gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))

--- Replaces the state.
put :: Monad m => s -> StateT s m ()
put s = state (\_ -> ((), s))

--- Applies a function to the state, lazily.
modify :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))

--- Replaces the state by the result of a computation in the inner monad.
modifyM :: Monad m => (s -> m s) -> StateT s m ()
modifyM f = StateT (\s -> f s >>= \after -> return ((), after))

--- Runs from a state, and gives the result.
evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT step s = fmap fst (runStateT step s)

--- Runs from a state, and gives the last state.
execStateT :: Monad m => StateT s m a -> s -> m s
execStateT step s = fmap snd (runStateT step s)

--- Changes the inner computation, with its result and last state.
mapStateT :: (Monad m, Monad n) => (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f step = StateT (\s -> f (runStateT step s))

--- Runs the computation, and then applies a function to the state. Haskell's applies it first.
withStateT :: Monad m => (s -> s) -> StateT s m a -> StateT s m a
withStateT f step = step >>= \x -> state (\s -> (x, f s))

--- Runs from a state, and gives the result and the last state.
runState :: State s a -> s -> (a, s)
runState step s = runIdentity (runStateT step s)

--- Runs from a state, and gives the result.
evalState :: State s a -> s -> a
evalState step s = fst (runState step s)

--- Runs from a state, and gives the last state.
execState :: State s a -> s -> s
execState step s = snd (runState step s)

--- Changes the result and the last state.
mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f step = mapStateT (fmap f) step

--- Runs the computation, and then applies a function to the state. Haskell's applies it first.
withState :: (s -> s) -> State s a -> State s a
withState f step = withStateT f step
