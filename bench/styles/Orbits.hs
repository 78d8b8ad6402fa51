-- Twin of Orbits.curry.

data Vector = Vector Double Double Double

data Body = Body { mass :: Double, place :: Vector, speed :: Vector }

plus :: Vector -> Vector -> Vector
plus (Vector a b c) (Vector x y z) = Vector (a + x) (b + y) (c + z)

scale :: Double -> Vector -> Vector
scale k (Vector x y z) = Vector (k * x) (k * y) (k * z)

square :: Vector -> Double
square (Vector x y z) = x * x + y * y + z * z

pull :: Body -> Body -> Vector
pull a b = scale (mass b / (softened * sqrt softened)) way
  where
    way      = plus (place b) (scale (-1.0) (place a))
    softened = square way + 0.01

advance :: [Body] -> [Body]
advance bodies = map move bodies
  where
    move a = Body (mass a) (plus (place a) (scale 0.001 v)) v
      where v = plus (speed a) (scale 0.001 (foldr (plus . pull a) (Vector 0.0 0.0 0.0) bodies))

energy :: [Body] -> Double
energy bodies = sum [mass b * square (speed b) + square (place b) | b <- bodies]

simulate :: Int -> [Body] -> Double
simulate n bodies
  | n == 0 || e < 0.0 = e
  | otherwise         = simulate (n - 1) (advance bodies)
  where e = energy bodies

start :: [Body]
start = [Body k (Vector k (k * k / 7.0) (1.0 / k)) (Vector (0.5 / k) (-0.25) (k / 20.0)) | k <- map fromIntegral [1 .. 6 :: Int]]

escape :: Double -> Double -> Int
escape a b = go 0 0.0 0.0
  where go :: Int -> Double -> Double -> Int
        go n x y | n == 200 || x * x + y * y > 4.0 = n
                 | otherwise                       = go (n + 1) (x * x - y * y + a) (2.0 * x * y + b)

bench :: Int -> (Int, Int)
bench n = (floor (simulate (100 * n) start), sum [escape (at i - 0.5) (at j) | i <- [1 .. n], j <- [1 .. n]])
  where at k = 3.0 * fromIntegral k / fromIntegral n - 1.5

main :: IO ()
main = print (bench 1000)
