data Tree a = Leaf | Node (Tree a) a (Tree a)

depth :: Tree a -> Int
depth Leaf    = 0
depth (_ : _) = 1

isZero :: Num a => a -> Bool
isZero 0 = True
