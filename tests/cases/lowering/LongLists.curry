-- The elements of a long list stay lazy, and each is evaluated once, although they are made from a table.
coin :: Num a => a
coin = 0 ? 1

long :: Num a => (a -> a -> a) -> a -> a -> [a]
long f n shared =
  [ 0, -1, f 2 1, shared, 4, coin, f 6 1, failed, 8, let k = 2 in k * k
  , f 10 1, (\k -> k + 1) 1, 12, -13, f 14 1, n + 15, 16, -17, f 18 1, n + 19
  , 20, -21, f 22 1, n + 23, 24, -25, f 26 1, n + 27, 28, -29
  , f 30 1, n + 31, 32, -33, f 34 1, n + 35, 36, -37, f 38 1, n + 39
  , 40, -41, f 42 1, n + 43, 44, -45, f 46 1, n + 47, 48, -49
  , f 50 1, n + 51, 52, -53, f 54 1, n + 55, 56, -57, f 58 1, n + 59
  , 60, -61, f 62 1, n + 63, 64, -65, f 66 1, n + 67, 68, -69
  , shared, n + 71, 72, -73, f 74 1, n + 75, 76, -77, f 78 1, n + 79 ]

at :: [Int] -> [a] -> [a]
at places xs = map (xs !!) places

-- >>> at [0, 1, 2, 9, 11, 76, 77, 78, 79] (long (-) 1000 failed)
-- [0,-1,1,4,2,76,-77,77,1079]

-- >>> at [3, 70, 5, 5] (long (-) 0 (7 ? 8)) :: [Float]
-- [7.0,7.0,0.0,0.0]
-- [7.0,7.0,1.0,1.0]
-- [8.0,8.0,0.0,0.0]
-- [8.0,8.0,1.0,1.0]

-- >>> at [2, 2, 6] (long (?) 0 0)
-- [2,2,6]
-- [2,2,1]
-- [1,1,6]
-- [1,1,1]

-- >>> length (long failed failed failed :: [Int])
-- 80
