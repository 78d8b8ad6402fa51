factorial :: Integer -> Integer
factorial n = if n == 0 then 1 else n * factorial (n - 1)

area :: Float -> Double
area r = pi * r * r

later :: Int
later = undefined

main :: IO ()
main = print (area 2, factorial 5)
