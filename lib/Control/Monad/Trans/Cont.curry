--- Computations that are given their continuation: the function that does all the rest.
module Control.Monad.Trans.Cont
  ( ContT (..), evalContT, mapContT, withContT, resetT, shiftT, liftLocal
  , Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

--- From a continuation for its own result, it computes the final answer `r`.
newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

--- A computation with a continuation and no other effect.
type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f step = ContT (\rest -> runContT step (\x -> rest (f x)))

instance Applicative (ContT r m) where
  pure x = ContT (\rest -> rest x)
  first <*> second = ap first second
  first *> second = first >> second

instance Monad (ContT r m) where
  step >>= next = ContT (\rest -> runContT step (\x -> runContT (next x) rest))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift inner = ContT (\rest -> inner >>= rest)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)

--- Runs a computation whose result is the final answer.
evalContT :: Monad m => ContT r m r -> m r
evalContT step = runContT step return

--- Changes the final answer.
mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f step = ContT (\rest -> f (runContT step rest))

--- Changes the continuation that the computation gets.
withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f step = ContT (\rest -> runContT step (f rest))

--- Marks where the continuation of a `shiftT` within the computation ends.
resetT :: Monad m => ContT r m r -> ContT r' m r
resetT step = lift (evalContT step)

--- Takes the continuation up to the nearest `resetT`, and runs the function in its place.
shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (\rest -> evalContT (f rest))

--- Runs a computation in a changed environment of the inner monad, given how that monad reads and
--- changes it. The continuation gets the old environment back.
liftLocal :: Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a
          -> ContT r m a
liftLocal current within change step = ContT (\rest ->
  current >>= \outer -> within change (runContT step (\x -> within (const outer) (rest x))))

--- A step from a function of its continuation.
cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\rest -> Identity (f (\x -> runIdentity (rest x))))

--- Runs with a last continuation.
runCont :: Cont r a -> (a -> r) -> r
runCont step rest = runIdentity (runContT step (\x -> Identity (rest x)))

--- Runs a computation whose result is the final answer.
evalCont :: Cont r r -> r
evalCont step = runCont step id

--- Changes the final answer.
mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f step = mapContT (fmap f) step

--- Changes the continuation that the computation gets.
withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f step = cont (\rest -> runCont step (f rest))

--- Marks where the continuation of a `shift` within the computation ends.
reset :: Cont r r -> Cont r' r
reset step = resetT step

--- Takes the continuation up to the nearest `reset`, and runs the function in its place.
shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = cont (\rest -> evalCont (f rest))
