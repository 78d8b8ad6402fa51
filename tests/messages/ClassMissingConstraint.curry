insert :: a -> [a] -> [a]
insert x []       = [x]
insert x (y : ys) | x == y    = y : ys
                  | x < y     = x : y : ys
                  | otherwise = y : insert x ys

data Box a = Box a

instance Show (Box a) where
  show (Box x) = show x

lastOf :: [a] -> a
lastOf (_ ++ [x]) = x
