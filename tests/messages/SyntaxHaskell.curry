-- Extensions of Haskell that Curry does not have.
import Data.List qualified as L

isEmpty = \case [] -> True

pairs = map (,True) [1, 2]

identity :: forall a . a -> a

data Strict = Strict !Int !Int

data Term where
  Zero :: Term

strict = \ !x -> x

foreign import ccall "sin" sine :: Float -> Float

name (Person { name }) = name

both :: Eq a => Show a => a -> String

typed (x :: Int) = x
