--- Computations that read an environment, which all their steps share.
module Control.Monad.Trans.Reader
  ( ReaderT (..), mapReaderT, withReaderT, Reader, runReader, reader, ask, asks
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

--- From the environment, it computes a result.
newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }

--- A computation with an environment and no other effect.
type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f step = mapReaderT (fmap f) step

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  first <*> second = ReaderT (\r -> runReaderT first r <*> runReaderT second r)
  first *> second = ReaderT (\r -> runReaderT first r *> runReaderT second r)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  first <|> second = ReaderT (\r -> runReaderT first r <|> runReaderT second r)

instance Monad m => Monad (ReaderT r m) where
  step >>= next = ReaderT (\r -> runReaderT step r >>= \x -> runReaderT (next x) r)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = lift (fail message)

instance MonadTrans (ReaderT r) where
  lift inner = ReaderT (\_ -> inner)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)

--- A step from a function of the environment.
reader :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\r -> return (f r))

--- The environment.
ask :: Monad m => ReaderT r m r
ask = ReaderT return

--- A function of the environment.
asks :: Monad m => (r -> a) -> ReaderT r m a
asks f = reader f

--- Runs a computation in a changed environment.
withReaderT :: (s -> r) -> ReaderT r m a -> ReaderT s m a
withReaderT f step = ReaderT (\s -> runReaderT step (f s))

--- Changes the inner computation.
mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f step = ReaderT (\r -> f (runReaderT step r))

--- Runs in an environment.
runReader :: Reader r a -> r -> a
runReader step r = runIdentity (runReaderT step r)
