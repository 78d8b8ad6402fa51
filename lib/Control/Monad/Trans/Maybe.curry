--- Computations that may stop without a result. Only `>>=` and `>>` skip what follows a stop.
--- Unlike in Haskell, `<*>` and `*>` run the inner effects of both sides, so `forever` never ends.
module Control.Monad.Trans.Maybe (MaybeT (..), mapMaybeT) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class

--- It computes `Nothing` if it has stopped. `empty` and `fail` stop it.
newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

instance Monad m => Functor (MaybeT m) where
  fmap f step = mapMaybeT (fmap (fmap f)) step

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  first <*> second = MaybeT (runMaybeT first >>= \f -> fmap (f <*>) (runMaybeT second))

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  first <|> second = MaybeT (runMaybeT first >>= maybe (runMaybeT second) (return . Just))

instance Monad m => Monad (MaybeT m) where
  step >>= next = MaybeT (runMaybeT step >>= maybe (return Nothing) (runMaybeT . next))

instance MonadFail m => MonadFail (MaybeT m) where
  fail _ = empty

instance MonadTrans MaybeT where
  lift inner = MaybeT (fmap Just inner)

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)

--- Changes the inner computation.
mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f step = MaybeT (f (runMaybeT step))
