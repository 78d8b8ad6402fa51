--- Monads that are built on `IO`.
module Control.Monad.IO.Class (MonadIO (..)) where

class Monad m => MonadIO m where
  --- Runs an action, through any number of transformers.
  liftIO :: IO a -> m a

instance MonadIO IO where
  liftIO action = action
