--- Computations that write an output beside their result. The outputs of the steps are joined
--- with `mappend`. Each step runs before the next.
module Control.Monad.Trans.Writer
  ( WriterT (..), execWriterT, mapWriterT, Writer, runWriter, execWriter, writer, tell, listen
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

--- It computes a result and an output.
newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

--- A computation with an output and no other effect.
type Writer w = WriterT w Identity

instance Functor m => Functor (WriterT w m) where
  fmap f step = mapWriterT (fmap (\(x, output) -> (f x, output))) step

instance (Applicative m, Monoid w) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  first <*> second = WriterT (liftA2 both (runWriterT first) (runWriterT second))
   where both (f, early) (x, late) = (f x, mappend early late)

instance (Alternative m, Monoid w) => Alternative (WriterT w m) where
  empty = WriterT empty
  first <|> second = WriterT (runWriterT first <|> runWriterT second)

instance (Monad m, Monoid w) => Monad (WriterT w m) where
  step >>= next = WriterT (runWriterT step >>= \(x, early) ->
                           runWriterT (next x) >>= \(y, late) -> return (y, mappend early late))

instance (MonadFail m, Monoid w) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance Monoid w => MonadTrans (WriterT w) where
  lift inner = WriterT (inner >>= \x -> return (x, mempty))

instance (MonadIO m, Monoid w) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

--- A step with this result and output.
writer :: Monad m => (a, w) -> WriterT w m a
writer outcome = WriterT (return outcome)

--- Writes an output.
tell :: Monad m => w -> WriterT w m ()
tell output = writer ((), output)

--- Runs a computation, and adds its output to its result.
listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen step = mapWriterT (fmap (\(x, output) -> ((x, output), output))) step

--- Runs, and gives the output.
execWriterT :: Monad m => WriterT w m a -> m w
execWriterT step = fmap snd (runWriterT step)

--- Changes the inner computation, with its result and output.
mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f step = WriterT (f (runWriterT step))

--- Runs, and gives the result and the output.
runWriter :: Writer w a -> (a, w)
runWriter step = runIdentity (runWriterT step)

--- Runs, and gives the output.
execWriter :: Writer w a -> w
execWriter step = snd (runWriter step)
