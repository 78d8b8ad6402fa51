--- Operations on applicative functors.
module Control.Applicative (Applicative (..), liftA, liftA3, sequenceA, sequenceA_, when) where

--- `fmap` by means of `pure` and `<*>`.
liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f xs = pure f <*> xs

--- Applies a function to the results of three actions.
liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f xs ys zs = liftA2 f xs ys <*> zs

--- Runs actions from left to right, and collects their results.
sequenceA :: Applicative f => [f a] -> f [a]
sequenceA []              = pure []
sequenceA (action : rest) = fmap (:) action <*> sequenceA rest

--- Runs actions from left to right.
sequenceA_ :: Applicative f => [f a] -> f ()
sequenceA_ = runAll

runAll :: Applicative f => [f a] -> f ()
runAll []              = pure ()
runAll (action : rest) = action *> runAll rest

--- Runs the action if the condition holds.
when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()
