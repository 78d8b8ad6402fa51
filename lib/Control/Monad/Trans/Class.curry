--- Monad transformers, which add an effect to any monad.
module Control.Monad.Trans.Class (MonadTrans (..)) where

class MonadTrans t where
  --- Runs a computation of the inner monad, without the added effect.
  lift :: Monad m => m a -> t m a
