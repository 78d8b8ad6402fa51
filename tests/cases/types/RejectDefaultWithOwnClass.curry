-- A class of the program keeps a number from getting a default type.
class Size a where
  size :: a -> Int

instance Size Int where
  size = id

one :: Int
one = size 1 -- REJECT ambiguous Size
