--- Loops and combinators for monads.
module Control.Monad
  ( Functor (..), Applicative (..), Monad (..)
  , (>=>), (<=<), join, void, liftM3, when, unless, forever
  , forM, forM_, replicateM, replicateM_, filterM, foldM, foldM_, zipWithM, zipWithM_, mapAndUnzipM
  ) where

import Control.Applicative

infixr 1 >=>, <=<

--- Composes two functions with effects, the left one first.
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
f >=> g = \x -> f x >>= g

--- Composes two functions with effects, the right one first.
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(<=<) = flip (>=>)

--- Runs an action, and then the action that it yields.
join :: Monad m => m (m a) -> m a
join = \outer -> outer >>= id

--- Drops the result.
void :: Functor f => f a -> f ()
void = fmap (const ())

--- Applies a function to the results of three actions.
liftM3 :: Monad m => (a -> b -> c -> d) -> m a -> m b -> m c -> m d
liftM3 f mx my mz = mx >>= \x -> liftM2 (f x) my mz

--- Runs the action if the condition does not hold.
unless :: Applicative f => Bool -> f () -> f ()
unless condition action = if condition then pure () else action

--- Repeats an action without end.
forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop

--- `mapM` with the list first.
forM :: Monad m => [a] -> (a -> m b) -> m [b]
forM = \xs f -> mapM f xs

--- `mapM_` with the list first.
forM_ :: Monad m => [a] -> (a -> m b) -> m ()
forM_ = \xs f -> mapM_ f xs

--- Runs an action so many times, and collects the results.
replicateM :: Applicative f => Int -> f a -> f [a]
replicateM n action = if n <= 0 then pure [] else liftA2 (:) action (replicateM (n - 1) action)

--- Runs an action so many times.
replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ n action = if n <= 0 then pure () else action *> replicateM_ (n - 1) action

--- `filter` with a test that has effects.
filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM test = foldr keep (pure [])
 where keep x rest = liftA2 (\passes xs -> if passes then x : xs else xs) (test x) rest

--- `foldl` with a step that has effects.
foldM :: Monad m => (b -> a -> m b) -> b -> [a] -> m b
foldM _    z []       = return z
foldM step z (x : xs) = step z x >>= \next -> foldM step next xs

--- `foldM` without its result.
foldM_ :: Monad m => (b -> a -> m b) -> b -> [a] -> m ()
foldM_ step z xs = foldM step z xs >> return ()

--- `zipWith` with a function that has effects.
zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)

--- `zipWithM` without its results.
zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)

--- Runs an action for each element, and collects the two halves of the results apart.
mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM f xs = fmap unzip (sequenceA (map f xs))
