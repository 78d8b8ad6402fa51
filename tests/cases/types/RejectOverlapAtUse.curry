-- Two instances may overlap, but no use may fit both.
{-# LANGUAGE FlexibleInstances #-}
class Name a where
  name :: a -> String

instance Name (Int, a) where
  name _ = "left"

instance Name (a, Int) where
  name _ = "right"

both :: (Int, Int) -> String
both = name -- REJECT Name more
