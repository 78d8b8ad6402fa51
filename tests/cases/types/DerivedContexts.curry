-- A derived instance asks only for what its fields need, also through mutual recursion.
data Forest a b = Forest [Tree a b] deriving (Eq, Show)

data Tree a b = Leaf a | Branch (Forest a b) deriving (Eq, Show)

functions :: Forest Char (Int -> Int)
functions = Forest [Leaf 'a', Branch (Forest [])]

-- >>> (show functions, functions == functions, functions === Forest [])
-- ("Forest [Leaf 'a',Branch (Forest [])]",True,False)
