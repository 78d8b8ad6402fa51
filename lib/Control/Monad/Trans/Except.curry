--- Computations that may stop with an exception, which is an ordinary value.
module Control.Monad.Trans.Except
  ( ExceptT (..), mapExceptT, withExceptT, Except, runExcept, mapExcept, withExcept
  , except, throwE, catchE
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

--- It computes an exception on the `Left`, or a result on the `Right`.
newtype ExceptT e m a = ExceptT { runExceptT :: m (Either e a) }

--- A computation with exceptions and no other effect.
type Except e = ExceptT e Identity

instance Monad m => Functor (ExceptT e m) where
  fmap f step = mapExceptT (fmap (fmap f)) step

instance Monad m => Applicative (ExceptT e m) where
  pure x = except (Right x)
  first <*> second = ap first second
  -- Unlike the default, this runs `forever` in constant space.
  first *> second = first >> second

-- If both sides stop, their exceptions are joined.
instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = first `catchE` \problem -> withExceptT (mappend problem) second

instance Monad m => Monad (ExceptT e m) where
  step >>= next = ExceptT (runExceptT step >>= either (return . Left) (runExceptT . next))

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance MonadTrans (ExceptT e) where
  lift inner = ExceptT (fmap Right inner)

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

--- A step with this exception or result.
except :: Monad m => Either e a -> ExceptT e m a
except outcome = ExceptT (return outcome)

--- Stops with an exception.
throwE :: Monad m => e -> ExceptT e m a
throwE problem = except (Left problem)

--- Runs a computation, and a handler if it stops with an exception. It catches no `IOError`.
catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE step handler = ExceptT (runExceptT step >>= either (runExceptT . handler) (return . Right))

--- Changes the inner computation.
mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f step = ExceptT (f (runExceptT step))

--- Changes the exception, if there is one.
withExceptT :: Monad m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT f step = mapExceptT (fmap (either (Left . f) Right)) step

--- Runs, and gives the exception or the result.
runExcept :: Except e a -> Either e a
runExcept step = runIdentity (runExceptT step)

--- Changes the exception or the result.
mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept f step = mapExceptT (fmap f) step

--- Changes the exception, if there is one.
withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept f step = withExceptT f step
