-- A constraint with several types does not keep a number from getting its default type.
{-# LANGUAGE MultiParamTypeClasses #-}
class Holds f a where
  held :: f a -> String

instance Holds [] Int where
  held _ = "integers"

instance Holds [] Float where
  held _ = "floats"

both :: [String]
both = [held [1], held [1.5]]

-- >>> both
-- ["integers","floats"]
