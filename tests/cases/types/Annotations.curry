-- An annotation may be polymorphic and have a context, which each use then has to meet.
doubled :: (Int, Float)
doubled = (((\x -> x + x) :: Num a => a -> a) 2, (1 + 1 :: Num a => a))

-- >>> (doubled, ([] :: [a]) ++ "x")
-- ((4,2.0),"x")

pair :: (Int, String)
pair = (n, s)
  where s :: String
        n :: Int
        (n, s) = (1, [])

-- >>> pair
-- (1,"")
