-- Instances that need each other must not make the search endless.
{-# LANGUAGE FlexibleInstances #-}
class Hen a where
  hen :: a

class Egg a

instance Egg a => Hen a where
  hen = failed

instance Hen a => Egg a

first :: Int
first = hen -- REJECT Hen circle
