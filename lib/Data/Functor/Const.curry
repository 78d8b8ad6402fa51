--- The functor that holds a value of a fixed type, which `fmap` leaves alone.
module Data.Functor.Const (Const (..)) where

newtype Const a _ = Const { getConst :: a }
  deriving (Eq, Ord, Show, Read)

instance Functor (Const a) where
  fmap _ (Const x) = Const x
